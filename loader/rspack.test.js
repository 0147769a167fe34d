import assert from "node:assert/strict";
import { test } from "node:test";
import { promisify } from "node:util";
import { SizeReportPlugin } from "prism-sfc/size-report";
import { readOutput } from "../tests/support/bundlers.js";
import { component, runInJsdom } from "../tests/support/components.js";
import { createProject } from "../tests/support/project.js";

const card = (tag) => component("Card", { head: `@TagName("${tag}")`, style: "p { order: 1 }" });
const FILES = {
  "package.json": '{ "sideEffects": false }',
  "main.js": 'import "prism-sfc/pages"; import "./main.prism";',
  "main.prism": component("MainView", { template: "<Card />", head: 'import { Card } from "./card.prism";' }),
  "card.prism": card("small-card"),
  "pages #1/home.prism": component("HomePage", { head: '@Page("/")', style: "p { order: 2 }" }),
};

for (const name of ["@rspack/core", "rspack-oldest"]) {
  async function build(project, rule = { sideEffects: true }, settings = {}) {
    const { rspack } = await import(name);
    const options = { pages: "pages #1", lazyPages: true };
    const compiler = rspack({
      mode: "production",
      context: project.root,
      entry: "./main.js",
      ...settings,
      optimization: { minimize: false },
      output: { path: project.path("out"), publicPath: "/" },
      experiments: name === "rspack-oldest" ? { css: true } : {},
      module: {
        rules: [
          { test: /\.prism$/, loader: "prism-sfc/loader", options, ...rule },
          { test: /\.css$/, type: "css" },
        ],
      },
    });
    const stats = await promisify(compiler.run).call(compiler);
    await promisify(compiler.close).call(compiler);
    return { ...readOutput(project.path("out")), errors: stats.toString("errors-only") };
  }

  test(`${name} keeps components and their styles, lists the assets and checks the whole build`, async (t) => {
    const project = createProject(t, FILES);
    let report;
    const plugins = [new SizeReportPlugin({ terminal: false, onReport: (given) => (report = given) })];
    const { files, errors } = await build(project, undefined, { plugins, devtool: "hidden-source-map" });
    assert.equal(errors, "");
    assert.ok(runInJsdom(files["main.js"]).querySelector("main-view small-card p"));
    const { scripts, styles, pages } = JSON.parse(files["prism-assets.json"]);
    assert.deepEqual([scripts, styles], [["/main.js"], ["/main.css"]]);
    assert.deepEqual(pages, { "home-page": { styles: ["/home-page.css"], preloads: ["/home-page.js"] } });
    assert.match(files["main.css"] + files["home-page.css"], /order: ?1[^]*order: ?2/);
    assert.ok(report.components.find(({ tag }) => tag === "small-card").js > 0);

    // One release loads a bare import, so that the loader can keep it, and the other does not.
    const bare = await build(project, {});
    if (name === "rspack-oldest") assert.match(bare.errors + bare.files["main.js"], /^(?!ERROR)[^]*small-card/);
    else assert.match(bare.errors, /main\.js:1:35 error dropped-import[^]*sideEffects: true/);

    project.write({
      "main.js": `${FILES["main.js"]} import "./twin.prism"; import { key } from "./key.server.js"; alert(key);`,
      "twin.prism": card("small-card"),
      "key.server.js": "export const key = 1;",
      "pages #1/hooks.server.js": "export const handle = (visit, next) => next();",
    });
    assert.match((await build(project)).errors, /^(?=[^]*duplicate-tag)(?=[^]*server-only-import)/);
    await assert.rejects(build(project, {}, { plugins }), /SizeReportPlugin needs source maps/);
  });
}
