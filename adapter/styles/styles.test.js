import assert from "node:assert/strict";
import { describe, test } from "node:test";
import MiniCssExtractPlugin from "mini-css-extract-plugin";
import { compile } from "prism-sfc";
import { createTransformer } from "prism-sfc/jest";
import prismPlugin from "prism-sfc/rollup";
import { build as buildWithVite, createLogger } from "vite";
import { buildWithRollup, buildWithWebpack, readOutput } from "../../tests/support/bundlers.js";
import { prism } from "../../tests/support/cli.js";
import { component } from "../../tests/support/components.js";
import { createProject } from "../../tests/support/project.js";
import { watchers } from "../../tests/support/watch.js";
import { originIn } from "../../tests/support/source-maps.js";

const scss = (name, style, parts) => component(name, { style, ...parts }).replace("<style>", '<style lang="scss">');

/** Adds one to each order, so that a second run shows. It also mirrors a float, and makes a rule of `@note`. */
const CONFIG = `module.exports = { plugins: [{
  postcssPlugin: "count",
  Once(root) {
    root.walkDecls("order", (found) => { found.value = String(Number(found.value) + 1); });
    root.walkDecls("float", ({ parent }) => { parent.selector = "[dir=rtl] " + parent.selector; });
    root.walkAtRules("note", (found) => { found.replaceWith("aside { top: 0 }"); });
    root.walkDecls("bad", (found) => { throw found.error("No such property"); });
  },
}] };`;

const FILES = {
  "package.json": "{}",
  "postcss.config.cjs": CONFIG,
  "main.js": 'import "./views/main.prism"; import "./views/shadow.prism"; import "./views/plain.css";',
  "views/main.prism": scss(
    "MainView",
    `@use "../theme/parts"; @use "kit"; // it's Sass
    @import "./imported.css";
    .card { &-title { order: parts.$order; width: kit.$width } }
    & { color: light-dark(red, tan); translate: 1px; transform: scale(2) }
    b { float: left }
    @note;`,
    { head: 'import "./plain.css"; import "./shadow.prism";' },
  ),
  "views/shadow.prism": scss("ShadowView", "$n: 40; u { order: $n }", { head: "@Shadow" }),
  "views/imported.css": "/*! first licence */ em { order: 20 }",
  "views/plain.css": '/*! second licence */ s { order: 30; *zoom: 1; mask: image-set("./mask.png" 1x) var(--m) }',
  "views/mask.png": "mask",
  "theme/_parts.scss": "$order: 10;\nhr { background: url(dot.png) }",
  "theme/dot.png": "dot",
  "node_modules/kit/package.json": '{ "exports": { "sass": "./_kit.scss", "default": "./kit.js" } }',
  "node_modules/kit/_kit.scss": "$width: 7px;",
  "node_modules/kit/kit.js": "",
};

const PACKAGES = ["sass", "sass-loader", "postcss-loader", "css-loader", "tailwindcss", "@tailwindcss/postcss"];
const projectOf = (t, files) => createProject(t, files, { packages: PACKAGES });

async function vite(project, { build, ...config } = {}) {
  const warnings = [];
  const customLogger = { ...createLogger("silent"), warn: (message) => warnings.push(message) };
  const own = { assetsInlineLimit: 0, rollupOptions: { input: project.path("main.js") }, ...build };
  await buildWithVite({
    root: project.root,
    configFile: false,
    logLevel: "warn",
    customLogger,
    plugins: [prismPlugin()],
    build: own,
    ...config,
  });
  return { ...readOutput(project.path("dist")), warnings };
}

const BUILDERS = {
  rollup: (project) => buildWithRollup(project, { output: { sourcemap: true } }),
  webpack: (project) => {
    const use = [
      MiniCssExtractPlugin.loader,
      { loader: "css-loader", options: { importLoaders: 1 } },
      "postcss-loader",
    ];
    const plugins = [new MiniCssExtractPlugin()];
    return buildWithWebpack(project, { rules: [{ test: /\.css$/, use }], plugins, devtool: "source-map" });
  },
  vite,
  async command(project) {
    const { code, stderr } = await prism(project, "compile-app", "--minify");
    assert.equal(code, 0, stderr);
    return { ...readOutput(project.path("out")), warnings: stderr ? [stderr] : [] };
  },
};

/** Without the spaces that only some builds have. */
const tight = (css) =>
  css
    .replace(/\s*([{};,])\s*/g, "$1")
    .replace(/: /g, ":")
    .replaceAll(";}", "}");

function assertHolds(text, parts) {
  for (const part of parts) assert.ok(text.includes(part), `${part} is not in ${text}`);
}

function originOf({ files }, text) {
  const name = Object.keys(files).find((file) => file.endsWith(".css"));
  return originIn(files, name, text);
}

for (const [name, build] of Object.entries(BUILDERS)) {
  describe(name, () => {
    test("runs Sass, then PostCSS once, then scoping, and keeps what is written", async (t) => {
      const output = await build(projectOf(t, FILES));
      const css = tight(output.css);
      assert.deepEqual(output.warnings, []);
      assertHolds(css, [
        "main-view .card-title{order:11;width:7px}",
        "main-view aside{top:0}",
        "[dir=rtl] main-view b",
      ]);
      assertHolds(css, ["main-view{color:light-dark(red,tan);translate:1px;transform:scale(2)}", "order:31;*zoom:1"]);
      assertHolds(css, ["first licence", "second licence", "em{order:21}"]);
      assert.doesNotMatch(css, /main-view em|prism-|url\("?dot\.png/);
      assertHolds(output.js, ["u{order:41}"]);
      for (const content of ["dot", "mask"]) assert.ok(Object.values(output.files).includes(content), content);
      if (name === "rollup" || name === "webpack") assert.equal(originOf(output, "main-view hr"), "_parts.scss:2");
      // css-loader shifts the columns that follow a url(), and does not correct its map.
      if (name !== "rollup") return;
      const origins = ["main-view .card-title", "[dir=rtl]"].map((text) => originOf(output, text));
      assert.deepEqual(origins, ["main.prism:9", "main.prism:11"]);
    });

    test("runs Tailwind", async (t) => {
      const style = `@import "tailwindcss" source(none); @source inline("animate-spin p-3");
        & { @apply m-2 } @layer components { p { @apply flex hover:underline } }`;
      // In production it prints the sheet anew, and joins the layers.
      const options = name === "rollup" ? "{ optimize: true }" : "{}";
      const { css } = await build(
        projectOf(t, {
          "postcss.config.mjs": `export default { plugins: { "@tailwindcss/postcss": ${options} } };`,
          "main.js": 'import "./views/main.prism";',
          "views/main.prism": component("MainView", { style }),
        }),
      );
      assertHolds(tight(css), ["main-view{margin:calc(", "main-view p{display:flex", "@keyframes spin{", "}.p-3{"]);
      assert.doesNotMatch(css, /@apply|prism-|main-view \.p-3/);
    });
  });
}

test("styles in the module, and those of a declarative shadow root, are preprocessed too", async (t) => {
  const project = projectOf(t, FILES);
  const { js } = await buildWithWebpack(project, { options: { css: "inline" } });
  assertHolds(js, ["em{order:21}", "main-view .card-title{order:11", "u{order:41}"]);
  const options = { target: "server", declarativeShadowDOM: true };
  assertHolds((await buildWithRollup(project, { entry: "views/shadow.prism", options })).js, ["u{order:41}"]);
});

test("a CSS rule keeps its sass-loader, and the plugins in postcss-loader's own options", async (t) => {
  const project = projectOf(t, {
    "postcss.config.cjs": CONFIG,
    "main.prism": component("MainView", {
      style: "p { order: 1; top: percentage(0.5); translate: 1px; transform: none }",
    }),
  });
  const tenfold = (root) => root.walkDecls("order", (found) => void (found.value += "0"));
  const postcssLoader = { loader: "postcss-loader", options: { postcssOptions: () => ({ plugins: [tenfold] }) } };
  const rules = [{ test: /\.s?css$/, use: [MiniCssExtractPlugin.loader, "css-loader", postcssLoader, "sass-loader"] }];
  const { css } = await buildWithWebpack(project, {
    entry: "main.prism",
    rules,
    plugins: [new MiniCssExtractPlugin()],
  });
  assertHolds(css, ["main-view p{order:20;top:50%;translate:1px;"]);
});

test("a cached build notices a PostCSS config that is added", async (t) => {
  const project = projectOf(t, {
    "package.json": "{}",
    "main.prism": component("MainView", { style: "p { order: 1 }" }),
  });
  const { cache } = await buildWithRollup(project, { entry: "main.prism" });
  project.write({ "postcss.config.cjs": CONFIG });
  assert.equal((await buildWithRollup(project, { entry: "main.prism", cache })).css, "main-view p{order:2}");
});

test("a package's name means its style sheet", async (t) => {
  const project = projectOf(t, {
    "main.js": 'import "./main.prism";',
    "main.prism": component("MainView", { style: '@import "kit";' }),
    "node_modules/kit/package.json": '{ "exports": { "style": "./kit.css", "default": "./kit.js" } }',
    "node_modules/kit/kit.css": "i { order: 1 } ..broken { top: 0 }",
    "node_modules/kit/kit.js": "export {};",
  });
  assertHolds((await buildWithRollup(project)).css, ["i{order:1}"]);
  assertHolds((await buildWithWebpack(project, { options: { css: "inline" } })).js, ["i{order:1}"]);
});

test("Vite's own settings for Sass, PostCSS and its targets apply, and a choice of lightningcss gets a warning", async (t) => {
  const project = projectOf(t, {
    "main.js": 'import "./main.prism"; import "./nested.css";',
    "main.prism": scss("MainView", '@use "~/sizes"; p { order: $given + sizes.$size }'),
    "nested.css": "a { b { inset: 0 } }",
    "theme/_sizes.scss": "$size: 2;",
  });
  const double = (root) => root.walkDecls("order", (found) => void (found.value *= 2));
  const css = {
    postcss: { plugins: [double] },
    preprocessorOptions: { scss: { additionalData: "// note\n$given: 1;" } },
  };
  const config = { css, resolve: { alias: { "~": project.path("theme") } } };
  const lowered = await vite(project, { ...config, build: { cssTarget: "chrome80" } });
  assertHolds(lowered.css, ["main-view p{order:6}", "a b{top:0;"]);
  const { warnings } = await vite(project, { ...config, build: { cssMinify: "lightningcss" } });
  assert.match(warnings.join(), /changes the meaning/);
});

describe("a tool that cannot wait", () => {
  const config = { moduleDirectories: ["node_modules"], moduleFileExtensions: ["js"], moduleNameMapper: [] };
  const transform = (project, file) => {
    const options = {
      config: { ...config, moduleNameMapper: [["^ui/(.*)", project.path("theme/$1")]] },
      supportsStaticESM: true,
    };
    return createTransformer({ css: "inline" }).process(project.read(file), project.path(file), options).code;
  };

  test("gets the same styles, by its own aliases", (t) => {
    const project = projectOf(t, {
      ...FILES,
      "a.prism": scss("MainView", '@use "ui/parts"; p { order: parts.$order }'),
    });
    assertHolds(transform(project, "a.prism"), ["main-view p{order:11}"]);
  });

  test("shows each mistake where it was written", (t) => {
    const project = projectOf(t, { ...FILES, "theme/_broken.scss": "\na { top: $none }" });
    for (const [style, expected] of [
      ["p {\n  top: $none }", /a\.prism:8:8 error sass-error: Undefined variable/],
      ['\n@use "theme/broken";', /a\.prism:8:1 error sass-error: In \.\/theme\/_broken\.scss:2:10: Undefined variable/],
      ["$a: 1;\n\np {\n  b { bad: $a } }", /a\.prism:10:7 error postcss-error: count: No such property/],
      ["$a: 1;\n\np:global() { top: $a }", /a\.prism:9:1 error css-empty-global/],
      ['\n@import "./gone.css";', /a\.prism:8:\d+ error postcss-error: .*gone\.css/],
    ]) {
      project.write({ "a.prism": scss("MainView", style) });
      assert.throws(() => transform(project, "a.prism"), expected);
    }
  });

  test("is not left waiting by a plugin that ends the process", (t) => {
    const files = {
      "postcss.config.cjs": "process.exit(1);",
      "a.prism": component("MainView", { style: "p { top: 0 }" }),
    };
    assert.throws(() => transform(projectOf(t, files), "a.prism"), /PostCSS stopped on the styles of .*a\.prism/);
  });
});

test("a missing package is named: Sass is an error, and a config that cannot be loaded a warning", async (t) => {
  const project = createProject(t, {
    ".postcssrc.json": '{ "plugins": ["@acme/postcss-plugin"] }',
    "views/a.prism": component("FirstView", { style: "p { order: 1 }" }),
  });
  const built = await prism(project, "compile-app");
  assert.equal(built.code, 0);
  assert.match(built.stderr, /\.postcssrc\.json is not applied[^]*npm install --save-dev @acme\/postcss-plugin/);
  const { css, warnings } = await buildWithRollup(project, { entry: "views/a.prism" });
  assert.equal(css, "first-view p{order:1}");
  assert.match(warnings.join(), /warning postcss-config[^]*npm install --save-dev @acme\/postcss-plugin/);

  project.write({ "views/b.prism": scss("SecondView", "p { top: 0 }") });
  assert.match(
    (await prism(project, "compile-app")).stderr,
    /b\.prism:6:\d+ error css-needs-sass[^]*npm install --save-dev sass/,
  );
  const { diagnostics } = compile(project.read("views/b.prism"), { filename: "b.prism" });
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ["css-needs-sass"],
  );
});

for (const [name, watch] of Object.entries(watchers)) {
  test(`${name} follows a partial, through an error, and the PostCSS config`, async (t) => {
    const project = projectOf(t, {
      "postcss.config.cjs": CONFIG,
      "main.js": 'import "./main.prism";',
      "main.prism": scss("MainView", '@use "sizes"; p { order: sizes.$size }'),
      "_sizes.scss": "$size: 1;",
    });
    await watch(project, async (until) => {
      await until(({ css }) => css.includes("order:2"));
      project.write({ "_sizes.scss": "$other: 1;" });
      await until(({ error }) => error?.includes("sass-error"));
      project.write({ "_sizes.scss": "$size: 5;" });
      await until(({ css }) => css.includes("order:6"));
      project.write({ "postcss.config.cjs": CONFIG.replace("+ 1", "+ 2") });
      await until(({ css }) => css.includes("order:7"));
    });
  });
}
