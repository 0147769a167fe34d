import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { describe, test } from "node:test";
import { CLI, node, prism, succeed } from "../../tests/support/cli.js";
import { runInJsdom } from "../../tests/support/components.js";
import { createProject, readFolder } from "../../tests/support/project.js";

const APP = {
  "views/feed.page.prism": `<template><div #for="const post of posts"><PostCard $data="post" /></div></template>
    <script>
      import { PostCard } from "./parts/post-card.prism";
      @Page("/") @Title("Feed")
      export class FeedPage extends Component<{ posts: { title: string }[] }> {}
    </script>
    <style>div { order: 1 }</style>`,
  "views/parts/post-card.prism": `<template><button @click="like">{title}</button></template>
    <script>
      export class PostCard extends Component<{ title: string }> {
        like(): void {
          // A remark in a method
          const exclamationMark: string = "!";
          this.data.title += exclamationMark;
        }
      }
    </script>
    <style>button { order: 2 }</style>`,
};
const ABOUT = {
  "views/about.page.prism": `<template><a relative href="/">About</a></template>
    <script>@Page("/about") export class AboutPage extends Component {}</script><style>a { order: 3 }</style>`,
};
const SHELL = `<!doctype html>\n<html>\n  <head>\n    <slot for="meta"></slot>\n  </head>
  <body>\n    <!-- A remark in the shell -->\n    <b title="a  b">x</b>\n    <i>y</i><pre>1\n  2</pre>\n    <slot for="content"></slot>\n  </body>\n</html>\n`;

async function build(t, files, flags = "") {
  const project = createProject(t, files);
  const stdout = await succeed(project, "compile-app", ...flags.split(" ").filter(Boolean));
  return { project, stdout, out: readFolder(project.path("out")) };
}

/** Renders the feed in a process of its own, as a user's server would. */
async function renderFeed(project, folder = "out/server", load = "require") {
  const script = `Promise.resolve(${load}("./${folder}/feed.page.prism${load === "import" ? ".js" : ""}"))
    .then((page) => console.log(page.renderFeedPagePage({ posts: [{ title: "First" }] })))`;
  const { stdout, stderr } = await node(project, "-e", script);
  assert.equal(stderr, "");
  return stdout;
}

describe("compile-app", { concurrency: 2 }, () => {
  test("by default: hashed files, a shell, and server modules that need no package", async (t) => {
    const { project, out, stdout } = await build(t, { ...APP, "package.json": '{ "type": "commonjs" }' });
    assert.match(stdout, /^Built \d+ files in out\n$/);
    rmSync(project.path("node_modules"), { recursive: true });
    const html = await renderFeed(project);
    assert.equal(await renderFeed(project, "out/server", "import"), html);
    assert.match(html, /<title>Feed<\/title>.*<button disabled[^>]*>First</);
    for (const page of [html, out["shell.html"]]) {
      const [, css, js] = /href="\/(bundle\.[\w-]{8}\.css)".*src="\/(bundle\.[\w-]{8}\.js)"/.exec(page);
      assert.match(out[css], /post-card button \{\n {2}order: 2;/);
      assert.match(out[js], /exclamationMark/);
      assert.match(out[js], /popstate/);
      assert.doesNotMatch(out[js], /A remark/);
    }
    assert.ok(out["server/parts/post-card.prism.js"]);
  });

  test("two builds in different folders give the same bytes, with no path in them", async (t) => {
    const [first, second] = [await build(t, { ...APP, ...ABOUT }), await build(t, { ...ABOUT, ...APP })];
    assert.deepEqual(first.out, second.out);
    assert.ok(!JSON.stringify(first.out).includes(first.project.root));
  });

  test("projectPath, assetPath, outputPath, serverOutputPath and buildTimings", async (t) => {
    const config = {
      projectPath: "src",
      assetPath: "static",
      outputPath: "public",
      serverOutputPath: "ssr-templates",
      buildTimings: true,
    };
    const { project, stdout } = await build(t, {
      ...Object.fromEntries(Object.entries(APP).map(([name, text]) => [name.replace("views", "src"), text])),
      "prism.config.json": JSON.stringify({ ...config, versioning: false }),
      "static/img/logo.svg": "<svg/>",
      "static/.env": "SECRET=1",
      "static/styles/site.css": "body { order: 9 }",
      "static/scripts/site.ts": "const greet = (name: string) => `Hello ${name}`;",
    });
    const out = readFolder(project.path("public"));
    assert.deepEqual(Object.keys(out), [".prism-app.json", "bundle.css", "bundle.js", "img/logo.svg", "shell.html"]);
    assert.match(out["bundle.css"], /order: 9[^]*order: 2/);
    assert.match(out["bundle.js"], /globalThis, "greet"/);
    assert.match(await renderFeed(project, "ssr-templates"), /src="\/bundle.js"/);
    assert.match(stdout, /Browser modules +\d+ ms[^]*Total +\d+ ms/);
  });

  test("templatePath and minify", async (t) => {
    const { project, out } = await build(
      t,
      { ...APP, "shell.html": SHELL },
      "--templatePath shell.html --minify --versioning false",
    );
    assert.match(
      await renderFeed(project),
      /^<!doctype html><html><head><link.*<b title="a {2}b">x<\/b> <i>y<\/i><pre>1\n {2}2<\/pre> <router/,
    );
    assert.doesNotMatch(out["shell.html"], /A remark/);
    assert.doesNotMatch(out["bundle.js"], /exclamationMark|\n./);
    assert.match(out["bundle.css"], /post-card button\{order:2\}/);
  });

  test("comments, relativeBasePath, disableEventElements and clientSideRouting", async (t) => {
    const flags = "--comments --relativeBasePath /app --disableEventElements false --clientSideRouting false";
    const { project, out } = await build(
      t,
      { ...APP, "shell.html": SHELL },
      `${flags} --templatePath shell.html --versioning false`,
    );
    assert.match(await renderFeed(project), /src="\/app\/bundle.js"[^]*A remark in the shell[^]*<button>First/);
    assert.match(out["bundle.js"], /A remark in a method/);
    assert.doesNotMatch(out["bundle.js"], /popstate/);
  });

  test("lazyPages gives each page its code and styles, and context client needs no server", async (t) => {
    const lazy = await build(t, { ...APP, ...ABOUT }, "--versioning false");
    assert.match(lazy.stdout, /^Built .*\n$/);
    assert.match(lazy.out["feed.page.js"], /exclamationMark/);
    assert.match(lazy.out["about.page.css"], /order: 3/);
    assert.match(await renderFeed(lazy.project), /href="\/feed.page.css"/);
    const { out } = await build(t, { ...APP, ...ABOUT }, "--versioning false --lazyPages false --context client");
    assert.deepEqual(Object.keys(out), [".prism-app.json", "bundle.css", "bundle.js", "index.html"]);
    assert.doesNotMatch(out["bundle.js"], /"ssr"/);
    assert.match(lazy.out["bundle.js"] + lazy.out["feed.page.js"], /"ssr"/);
  });

  test("declarativeShadowDOM, and deno, which takes packages into the output", async (t) => {
    const files = {
      "views/feed.page.prism": `<template>{platform}</template><script>import { platform } from "where";
        @Page("/") @Shadow @Title(platform) export class FeedPage extends Component<{}> {}</script>`,
      "node_modules/where/package.json":
        '{ "type": "module", "exports": { "deno": "./deno.js", "default": "./other.js" } }',
      "node_modules/where/deno.js": 'export const platform = "on Deno";',
      "node_modules/where/other.js": 'export const platform = "elsewhere";',
    };
    const { project, out } = await build(t, files, "--declarativeShadowDOM --deno");
    assert.match(await renderFeed(project), /<template shadowrootmode="open">on Deno/);
    const specifiers = Object.values(out).flatMap((code) =>
      [...code.matchAll(/^(?:import|export) .*from "(.*)";$/gm)].map((found) => found[1]),
    );
    assert.ok(specifiers.length > 0 && specifiers.every((name) => /^\.\.?\/.*\.js$/.test(name)), `${specifiers}`);
    await succeed(project, "compile-app");
    assert.match(project.read("out/server/feed.page.prism.js"), /from "where"/);
    assert.match(await renderFeed(project), /<title>elsewhere<.*<feed-page routed ssr='\w{4}'><\/feed-page>/);
  });

  test("backendLanguage", async (t) => {
    const { project, out } = await build(t, APP, "--backendLanguage ts");
    assert.match(out["server/feed.page.prism.ts"], /title: string[^]*renderFeedPagePage/);
    await succeed(project, "compile-app", "--backendLanguage", "rust");
    assert.match(project.read("out/server/feed_page_prism.rs"), /pub fn render_feed_page_page/);
    assert.ok(!existsSync(project.path("out/server/feed.page.prism.ts")));
  });

  test("server modules beside the user's own scripts take their format", async (t) => {
    const { project } = await build(t, { ...APP, "server/app.js": "module.exports = 1;" }, "--serverOutputPath server");
    assert.ok(!existsSync(project.path("server/package.json")));
    assert.equal(await renderFeed(project, "server"), await renderFeed(project, "server", "import"));
  });

  test("a failed build changes nothing, and a good one removes only its own leftovers", async (t) => {
    const { project } = await build(t, { ...APP, ...ABOUT, "views/assets/a.txt": "a", "views/assets/b.txt": "b" });
    project.write({ "out/mine.txt": "mine", "out/b.txt": "edited" });
    mkdirSync(project.path("out/z.txt"));
    const before = readFolder(project.path("out"));
    for (const [change, message] of [
      [{ "views/about.page.prism": "<template>{1 +}</template>" }, /^views.about.page.prism:1:\d+ error /],
      [
        {
          "views/about.page.prism":
            '<template></template><script>import "missing"; class A extends Component {}</script>',
        },
        /imports "missing"/,
      ],
      [
        { "views/about.page.prism": "<template>New</template>", "views/assets/z.txt": "z" },
        /would overwrite out.b.txt, out.z.txt/,
      ],
    ]) {
      project.write(change);
      const { code, stderr } = await prism(project, "compile-app");
      assert.equal(code, 1);
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /^ +at /m);
      assert.deepEqual(readFolder(project.path("out")), before);
    }
    for (const path of ["views/about.page.prism", "views/assets"]) rmSync(project.path(path), { recursive: true });
    // The second build drops the hashed files that the first one keeps.
    for (let round = 0; round < 2; round++) await succeed(project, "compile-app");
    const after = readFolder(project.path("out"));
    assert.deepEqual([after["mine.txt"], after["b.txt"], after["a.txt"]], ["mine", "edited", undefined]);
    assert.deepEqual(
      Object.keys(after).filter((name) => name.includes("about")),
      [],
    );
  });

  test("the output never replaces a source", async (t) => {
    const project = createProject(t, { ...APP, "shell.html": SHELL });
    const { stderr } = await prism(project, "compile-app", "--templatePath", "shell.html", "--outputPath", ".");
    assert.match(stderr, /^The build would overwrite shell.html/);
    assert.equal(project.read("shell.html"), SHELL);
  });

  test(
    "a terminal gets progress and sizes",
    { skip: !existsSync("/usr/bin/script") || process.platform !== "linux" },
    (t) => {
      const options = {
        cwd: createProject(t, APP).root,
        encoding: "utf8",
        env: { ...process.env, TERM: "xterm", NODE: process.execPath, CLI },
      };
      const shown = execFileSync("script", ["-qec", '"$NODE" "$CLI" compile-app', "/dev/null"], options);
      assert.match(shown, /Browser modules…[^]*gzip[^]*bundle\.[\w-]+\.js[^]*Built \d+ files/i);
    },
  );
});

describe("compile-component and size", { concurrency: 2 }, () => {
  const COUNTER = `<template><button @click="count++">{twice(count)}</button></template>
    <script>import twice from "twice"; @Default({ count: 0 }) export class Counter extends Component<{ count: number }> {}</script>
    <style>button { order: 1 }</style>`;
  const FILES = {
    "a/counter.prism": COUNTER,
    "node_modules/twice/index.js": "module.exports = (n) => process.env.NODE_ENV && 2 * n;",
  };

  test("componentPath gives a classic script and its styles, with CommonJS packages inside", async (t) => {
    const project = createProject(t, FILES);
    await succeed(project, "compile-component", "--componentPath", "a/counter.prism");
    const button = runInJsdom(project.read("out/component.js"), "counter-component").querySelector("button");
    button.click();
    assert.equal(button.textContent, "2");
    assert.match(project.read("out/component.css"), /counter-component button/);
  });

  test("size reports without building, and fails over budget", async (t) => {
    const project = createProject(t, { ...FILES, ...APP });
    assert.match(await succeed(project, "size", "--json", "size.json"), /bundle\.[^]*post-card/);
    assert.ok(JSON.parse(project.read("size.json")).outputs[0].total.gzip > 0);
    assert.ok(!existsSync(project.path("out")));
    const { code, stdout, stderr } = await prism(project, "size", "a/counter.prism", "--budget", "100");
    assert.equal(code, 1);
    assert.match(stdout, /component\.js/);
    assert.match(stderr, /budget/i);
  });
});
