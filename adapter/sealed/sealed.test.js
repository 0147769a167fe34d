import assert from "node:assert/strict";
import { utimesSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { describe, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import prism from "prism-sfc/rollup";
import { createServer } from "vite";
import webpack from "webpack";
import { buildWithRollup, buildWithWebpack, bundlers, webpackConfig } from "../../tests/support/bundlers.js";
import { eventually } from "../../tests/support/cli.js";
import { component, runInJsdom } from "../../tests/support/components.js";
import { createProject } from "../../tests/support/project.js";
import { watchers } from "../../tests/support/watch.js";

const row = (handler) =>
  component("ScoreRow", { type: "{ score: number }", template: `<b>{score}</b><button ${handler}>up</button>` });
const FILES = {
  "main.js": 'import "./list.prism";',
  "server.js": 'export * from "./list.prism";',
  "list.prism": component("ScoreList", {
    head: 'import { ScoreRow } from "./row.prism"; import { Total } from "./total.prism";',
    type: "{ entry: { score: number } }",
    template: '<ScoreRow $data="entry" /><Total $data="entry" />',
  }),
  "row.prism": row(""),
  // It neither imports the row nor is imported by it.
  "total.prism": component("Total", {
    type: "{ score: number }",
    template: "<output>{score * 4321}</output>",
    style: "output { order: 3 }",
  }),
};
const LIVE = { "row.prism": row('@click="score++"') };
const optionsFor = (project) => ({ sealed: [project.path("list.prism")] });
const followsScore = ({ js }) => js.includes("4321");

const webpackCache = (project) => ({
  cache: { type: "filesystem", cacheDirectory: project.path("cache") },
  snapshot: { module: { hash: true }, resolve: { hash: true } },
});

/** Each makes a function that builds with whatever its last call left behind. */
const builders = {
  "Rollup's cache"(project) {
    let cache;
    return async () => {
      const build = await buildWithRollup(project, { cache, options: optionsFor(project) });
      cache = JSON.parse(JSON.stringify(build.cache));
      return build;
    };
  },
  "webpack's cache": (project) => () =>
    buildWithWebpack(project, { options: optionsFor(project), ...webpackCache(project) }),
  "thread-loader"(project) {
    const threads = { loader: "thread-loader", options: { workers: 1, poolTimeout: 2000 } };
    const use = [threads, { loader: "prism-sfc/loader", options: optionsFor(project) }];
    return () => buildWithWebpack(project, { module: { rules: [{ test: /\.prism$/, use }] } });
  },
};

describe("an edit in one file makes another's binding live, and dead again", () => {
  for (const [name, builderFor] of Object.entries(builders)) {
    test(`with ${name}`, async (t) => {
      const project = createProject(t, FILES, { packages: ["thread-loader"] });
      const build = builderFor(project);
      const still = await build();
      assert.doesNotMatch(still.js, /4321|customElements|addEventListener/);
      assert.match(still.css, /order: ?3/);
      project.write(LIVE);
      assert.ok(followsScore(await build()));
      project.write(FILES);
      assert.equal((await build()).js, still.js);
    });
  }

  for (const [name, watch] of Object.entries(watchers)) {
    test(`while ${name} watches`, async (t) => {
      const project = createProject(t, FILES);
      const body = async (until) => {
        await until((build) => build.css && !followsScore(build));
        project.write(LIVE);
        await until(followsScore);
        project.write(FILES);
        await until((build) => !build.error && !followsScore(build));
      };
      await watch(project, body, optionsFor(project));
    });
  }
});

test("webpack compiles only the components that an edit matters to", async (t) => {
  const project = createProject(t, FILES);
  // webpack does not trust what it has read of a file that had only just been written.
  for (const name of Object.keys(FILES)) utimesSync(project.path(name), 1e9, 1e9);
  const snapshot = { module: { hash: true } };
  const compiler = webpack(webpackConfig(project, { cache: true, snapshot, options: optionsFor(project) }));
  t.after(() => promisify(compiler.close).call(compiler));
  const compiledAfter = async (files) => {
    project.write(files);
    compiler.purgeInputFileSystem();
    const { modules, builtModules } = (await promisify(compiler.run).call(compiler)).compilation;
    const all = [...modules].flatMap((module) => module.modules ?? module);
    const compiled = all.filter((module) => module.buildInfo.prismClaim && builtModules.has(module));
    return [...new Set(compiled.map(({ resource }) => basename(resource, ".prism")))].sort().join();
  };
  assert.equal(await compiledAfter({}), "list,row,total");
  assert.equal(await compiledAfter({ "row.prism": row("hidden") }), "list,row");
  assert.equal(await compiledAfter(LIVE), "list,row,total");
});

async function serveWithVite(t, more) {
  const project = createProject(t, { ...FILES, "maker.js": "" });
  const server = await createServer({
    root: project.root,
    configFile: false,
    logLevel: "silent",
    plugins: [prism({ sealed: ["list.prism", "maker.js"] })],
    server: { middlewareMode: true, ws: false, preTransformRequests: false, ...more },
  });
  t.after(() => server.close());
  const isGuarded = async () => (await server.transformRequest("/total.prism")).code.includes("guardCreation");
  assert.ok(await isGuarded());
  return { project, server, isGuarded };
}

test("Vite's development server compiles a component again when another file opens it", async (t) => {
  const { project, server, isGuarded } = await serveWithVite(t);
  const updated = [];
  server.environments.client.hot.send = ({ type, updates = [] }) =>
    updated.push(type, ...updates.map(({ path }) => path));
  await eventually(async () => {
    project.write({ "maker.js": 'import { Total } from "./total.prism"; document.body.append(new Total());' });
    assert.ok(updated.includes("/total.prism"));
  });
  assert.ok(!(await isGuarded()));
});

test("Vite's development server sees all of a save of which it is told only the start", async (t) => {
  const { project, server, isGuarded } = await serveWithVite(t, { watch: null });
  project.write({ "list.prism": "" });
  await Promise.all([
    setTimeout(45).then(() => project.write({ "list.prism": FILES["list.prism"] })),
    server.environments.client.pluginContainer.watchChange(project.path("list.prism"), { event: "update" }),
  ]);
  assert.ok(await isGuarded());
});

for (const [name, build] of Object.entries(bundlers)) {
  test(`${name}: a component outside the roots is open, and may not render a sealed one`, async (t) => {
    const stray = (template, head) => component("MainView", { template, head: `${head} @Default({ n: 5 })` });
    const project = createProject(t, {
      ...FILES,
      "main.js": 'import "./list.prism"; import "./stray.prism";',
      "stray.prism": stray("<i>{n}</i>", ""),
    });
    const options = optionsFor(project);
    assert.equal(runInJsdom((await build(project, { options })).js).querySelector("i").textContent, "5");

    project.write({ "stray.prism": stray('<Total $data-score="n" />', 'import { Total } from "./total.prism";') });
    await assert.rejects(build(project, { options }), /stray\.prism:3:1 error sealed-child: .*total\.prism[^]*@Open/);
    project.write({ "total.prism": FILES["total.prism"].replace("export class", "@Open export class") });
    assert.equal(runInJsdom((await build(project, { options })).js).querySelector("output").textContent, "21605");
  });

  test(`${name}: the two sides agree, though each is built by itself`, async (t) => {
    const project = createProject(t, { ...FILES, ...LIVE });
    const options = optionsFor(project);
    const { js } = await build(project, { options });
    await build(project, { entry: "server.js", outDir: "server", options: { ...options, target: "server" } });
    const { renderScoreListComponent: render } = await import(pathToFileURL(project.path("server/main.mjs")));
    const document = runInJsdom(
      `document.body.innerHTML = ${JSON.stringify(render({ entry: { score: 1 } }))};${js}`,
      "p",
    );
    await new Promise((resolve) => document.defaultView.addEventListener("load", resolve));
    document.querySelector("button").click();
    assert.equal(document.querySelector("output").textContent, "8642");
  });

  test(`${name}: a mistake in the option is named`, async (t) => {
    const project = createProject(t, { ...FILES, "notes.txt": "" });
    const mistakes = [
      [true, /"sealed" is true, which covers "pages", but that is not set/],
      ["list.prism", /"sealed" must be true, false, or a list of root files .*, not "list\.prism"/],
      [[], /"sealed" must be .*, not \[\]/],
      [[project.path("lost.prism")], /"sealed" names .*lost\.prism, which does not exist/],
      [
        [project.path("notes.txt")],
        /notes\.txt, which is neither a \.prism file, a script, a style sheet nor a folder/,
      ],
    ];
    for (const [sealed, message] of mistakes) await assert.rejects(build(project, { options: { sealed } }), message);
  });
}

for (const [name, build] of Object.entries(bundlers)) {
  test(`${name}: a script that asks for a tag gets a warning, until it is a root`, async (t) => {
    const project = createProject(t, {
      ...FILES,
      "main.js": `${FILES["main.js"]} customElements.whenDefined("score-row");`,
    });
    const warningsWith = async (...roots) =>
      (await build(project, { options: { sealed: roots.map((root) => project.path(root)) } })).warnings.join();
    assert.match(await warningsWith("list.prism"), /undefined-tag: main\.m?js asks whether <score-row>/);
    assert.equal(await warningsWith("list.prism", "main.js"), "");
  });
}

test("webpack: a sheet with :defined gets a warning, until it is a root", async (t) => {
  const project = createProject(t, {
    ...FILES,
    "main.js": `${FILES["main.js"]} import "./site.css";`,
    "site.css": ":not(:defined) { visibility: hidden }",
  });
  const buildWith = (...roots) =>
    buildWithWebpack(project, { options: { sealed: roots.map((root) => project.path(root)) } });
  assert.match((await buildWith("list.prism")).warnings.join(), /undefined-tag: main\.css asks whether/);
  const { js, warnings } = await buildWith("list.prism", "site.css");
  assert.deepEqual(warnings, []);
  const { customElements } = runInJsdom(js, "p").defaultView;
  assert.ok(["score-list", "score-row"].every((tag) => customElements.get(tag)));
});

test("a package stays on the server unless something in it may differ in the browser", async (t) => {
  const packaged = (name, code, more) => ({
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, type: "module", main: "index.js", ...more }),
    [`node_modules/${name}/index.js`]: code,
  });
  const project = createProject(
    t,
    {
      ...FILES,
      ...packaged("ago", 'import { now } from "now"; export const ago = (time) => `${now() - time} ago`;'),
      ...packaged("now", "export const now = () => Date.now();"),
      "text.js":
        'import { marked } from "marked"; marked.use({ breaks: true }); export const render = (text) => marked.parse(text);',
      "list.prism": component("ScoreList", {
        head: 'import { ago } from "ago"; import { render } from "./text.js";',
        type: "{ text: string; time: number; score: number }",
        template: '<div #html="render(text)"></div>{ago(time)}<button @click="score++">{score}</button>',
      }),
    },
    { packages: ["marked"] },
  );
  const { js } = await buildWithWebpack(project, { options: optionsFor(project) });
  assert.match(js, / ago/);
  assert.doesNotMatch(js, /blockquote|breaks/);
});

const REWRITE = 'module.exports = (source) => source.replace("__NAME__", "a name that moves the rest");';
const rewriters = {
  rollup: (project, isFirst) => {
    const rewrite = { name: "rewrite", transform: createRequire(import.meta.url)(project.path("rewrite.cjs")) };
    return { plugins: [isFirst ? { ...rewrite, transform: { order: "pre", handler: rewrite.transform } } : rewrite] };
  },
  webpack: (project, isFirst) => ({
    rules: [{ test: /\.prism$/, enforce: isFirst ? "pre" : "post", loader: project.path("rewrite.cjs") }],
  }),
};

for (const [name, build] of Object.entries(bundlers)) {
  test(`${name}: a component that another tool has rewritten is an error, and one with other line ends is not`, async (t) => {
    const total = FILES["total.prism"].replace("<output>", "__NAME__\n<output>");
    const project = createProject(t, {
      ...FILES,
      ...LIVE,
      "rewrite.cjs": REWRITE,
      "total.prism": `\ufeff${total.replaceAll("\n", "\r\n")}`,
    });
    const buildWith = (isFirst) =>
      build(project, { options: optionsFor(project), ...rewriters[name](project, isFirst) });
    await assert.rejects(buildWith(true), /total\.prism:1:1 error rewritten-source/);
    assert.ok(followsScore(await buildWith(false)));
    project.write({ "total.prism": total.replace("export class", "@Open export class") });
    assert.match((await buildWith(true)).js, /moves the rest/);
  });
}

test("a package opens the component whose tag it names, and all of them where it takes the data of a found element", async (t) => {
  const project = createProject(t, {
    ...FILES,
    "node_modules/tool/package.json": '{ "name": "tool", "type": "module", "main": "index.js" }',
    "node_modules/tool/index.js": 'export { use } from "./use.js";',
    "row.prism": component("ScoreRow", {
      head: 'import { use } from "tool";',
      template: '<button @click="use(this.nextElementSibling)">up</button>',
    }),
  });
  const opensTotal = async (body) => {
    project.write({ "node_modules/tool/use.js": `export const use = (element) => ${body};` });
    return followsScore(await buildWithWebpack(project, { options: optionsFor(project) }));
  };
  assert.ok(!(await opensTotal("element.focus()")));
  assert.ok(await opensTotal("element.data.score++"));
  assert.ok(await opensTotal('document.createElement("total-component")'));
});
