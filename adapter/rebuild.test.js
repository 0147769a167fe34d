import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { buildWithRollup, buildWithWebpack, bundlers } from "../tests/support/bundlers.js";
import { component, parentOf } from "../tests/support/components.js";
import { createProject } from "../tests/support/project.js";
import { watchers } from "../tests/support/watch.js";

const card = (tag, parts) => component("Card", { head: `@TagName("${tag}")`, ...parts });
const FILES = {
  "main.js": 'import "./main.prism";',
  "main.prism": component("MainView", {
    template: "<p>{votes}</p><Card></Card>",
    head: 'import { Card } from "./card.prism"; import type { Post } from "./types";',
    type: "Post",
    style: '@import "./base.css"; p { order: 2 }',
  }),
  "card.prism": card("old-card"),
  "types.ts": "export interface Post { votes: number }",
  "base.css": "b { order: 1 }",
};
const EDITS = [
  { "card.prism": card("new-card") },
  { "types.ts": "export interface Post { votes: string }" },
  { "base.css": "b { order: 0 }" },
];

const output = ({ js, css }) => js + css;

/** Each makes a function that builds with whatever its last call cached. */
const cachedBuilders = {
  rollup(project) {
    let cache;
    return async () => {
      const build = await buildWithRollup(project, { cache });
      cache = JSON.parse(JSON.stringify(build.cache));
      return build;
    };
  },
  webpack: (project) => () =>
    buildWithWebpack(project, { cache: { type: "filesystem", cacheDirectory: project.path("cache") } }),
};

for (const [name, build] of Object.entries(bundlers)) {
  const watch = watchers[name];
  const fresh = async (project) => output(await build(project, { outDir: "fresh" }));

  describe(name, () => {
    test("a cached build follows a child's tag, an imported type and an imported stylesheet", async (t) => {
      const project = createProject(t, FILES);
      const rebuild = cachedBuilders[name](project);
      let previous = output(await rebuild());
      assert.equal(output(await rebuild()), previous);
      for (const edit of EDITS) {
        project.write(edit);
        const current = output(await rebuild());
        assert.notEqual(current, previous);
        assert.equal(current, await fresh(project));
        previous = current;
      }
    });

    test("a cached build finds one tag in two files that are both in the cache", async (t) => {
      const project = createProject(t, { "a.prism": card("a-b"), "b.prism": card("a-b") });
      project.write({ "main.js": 'import "./a.prism";' });
      const rebuild = cachedBuilders[name](project);
      await rebuild();
      project.write({ "main.js": 'import "./b.prism";' });
      await rebuild();
      project.write({ "main.js": 'import "./a.prism"; import "./b.prism";' });
      await assert.rejects(rebuild(), /duplicate-tag/);
    });

    test("watch mode follows the same edits", async (t) => {
      const project = createProject(t, FILES);
      await watch(project, async (until) => {
        assert.match((await until(({ error }) => !error)).js, /old-card/);
        for (const edit of EDITS) {
          project.write(edit);
          const expected = await fresh(project);
          await until((built) => output(built) === expected);
        }
      });
    });

    test("watch mode recovers as missing files appear and errors are fixed", async (t) => {
      const main = parentOf("Card", "./card.prism", { style: "p { background: url(./dot.png) }" });
      const project = createProject(t, { "main.js": FILES["main.js"], "main.prism": main });
      await watch(project, async (until) => {
        await until(({ error }) => error?.includes("card.prism"));
        project.write({ "card.prism": card("old-card") });
        await until(({ error }) => error?.includes("dot.png"));
        project.write({ "dot.png": "dot" });
        await until(({ error }) => !error);
        project.write({ "card.prism": card("new-card", { template: "{nope}", type: "{ a: 1 }" }) });
        await until(({ error }) => error?.includes("nope"));
        project.write({ "card.prism": card("new-card") });
        assert.doesNotMatch((await until(({ error, js }) => !error && js.includes("new-card"))).js, /old-card/);
      });
    });

    test("watch mode picks up a file of types that is created later", async (t) => {
      const { "types.ts": types, ...others } = FILES;
      const project = createProject(t, others);
      await watch(project, async (until) => {
        const before = await until(() => true);
        project.write({ "types.ts": types });
        const expected = await fresh(project);
        assert.notEqual(output(before), expected);
        await until((built) => output(built) === expected);
      });
    });
  });
}
