// From 5.114 on, webpack does not load a bare import of a module whose package denies side effects.
import assert from "node:assert/strict";
import { test } from "node:test";
import { promisify } from "node:util";
import webpack from "webpack-newest";
import { readOutput, webpackConfig } from "../tests/support/bundlers.js";
import { component, runInJsdom } from "../tests/support/components.js";
import { createProject } from "../tests/support/project.js";

const FILES = {
  "package.json": '{ "sideEffects": false }',
  "main.js": 'import "prism-sfc/pages"; import { MainView } from "./barrel.js"; window.View = MainView;',
  "barrel.js": 'export { MainView } from "./main.prism"; export { Unused } from "./unused.prism";',
  "main.prism": component("MainView", {
    template: "<small-card></small-card>",
    head: 'import "./card.prism"; import "./plain.css";',
  }),
  "card.prism": component("SmallCard", { style: "p { order: 1 }" }),
  "unused.prism": component("Unused"),
  "plain.css": "b { order: 3 }",
  "pages/home.prism": component("HomePage", { head: '@Page("/")', style: "p { order: 2 }" }),
};

async function build(project, rule) {
  const config = webpackConfig(project, { options: { pages: "pages" } });
  Object.assign(config.module.rules[0], rule);
  const stats = await promisify(webpack)(config);
  return { ...readOutput(project.path("out")), problems: stats.toString("errors-warnings") };
}

test(`webpack ${webpack.version} keeps components and their styles, lists the assets and checks the build`, async (t) => {
  const project = createProject(t, FILES);
  const { files, js, css, problems } = await build(project);
  assert.match(problems, /compiled successfully/);
  assert.ok(runInJsdom(js).querySelector("main-view small-card p"));
  assert.deepEqual(css.match(/(?<=order: ?)\d/g), ["2", "1", "3"]);
  assert.deepEqual(JSON.parse(files["prism-assets.json"]).styles, ["/main.css"]);

  project.write({
    "main.js": `${FILES["main.js"]}\nimport "./twin.prism";`,
    "twin.prism": component("SmallCard"),
  });
  assert.match((await build(project)).problems, /main\.js:2:9 error dropped-import[^]*sideEffects: true/);

  project.write({
    "main.js": `${FILES["main.js"]} import "./twin.prism"; import { key } from "./key.server.js"; alert(key);`,
    "key.server.js": "export const key = 1;",
    "pages/hooks.server.js": "export const handle = (visit, next) => next();",
  });
  const kept = await build(project, { sideEffects: true });
  assert.match(kept.problems, /^(?=[^]*duplicate-tag)(?=[^]*server-only-import)/);
});
