import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { rollup } from "rollup";
import webpack from "webpack";
import { component } from "../support/components.js";
import { createProject } from "../support/project.js";

const manual = readFileSync(new URL("../../docs/routing.md", import.meta.url), "utf8");
const samples = Object.fromEntries(
  [...manual.matchAll(/```js\n\/\/ (\S+)\n([^]*?)```/g)].map(([, file, code]) => [file, code]),
);

const builders = {
  async webpack(configs) {
    const stats = await promisify(webpack)(configs.map((config) => ({ ...config, mode: "production" })));
    assert.equal(stats.toString("errors-only"), "");
    return "dist/server.cjs";
  },
  async rollup(configs) {
    for (const config of configs) await (await rollup(config)).write(config.output);
    return "dist/server.js";
  },
};

for (const [name, build] of Object.entries(builders)) {
  test(`the manual's ${name} set-up serves a page with its files`, async (t) => {
    const page = component("UserPage", {
      head: '@Page("/user/:name")',
      template: "<h1>{name}</h1>",
      style: "h1 { color: red }",
    });
    const project = createProject(t, {
      ...samples,
      "package.json": '{ "type": "module" }',
      "src/pages/user.prism": page,
    });
    const load = async (file) => (await import(pathToFileURL(project.path(file)))).default;
    const folder = process.cwd();
    process.chdir(project.root);
    try {
      const server = await load(await build(await load(`${name}.config.js`)));
      const html = await (await (server.default ?? server)(new Request("http://localhost/user/ann"))).text();
      assert.match(html, /<h1>ann<\/h1>/);
      const linked = [...html.matchAll(/(?:href|src)="(.*?)"/g)]
        .map(([, url]) => project.read(`dist/public${url}`))
        .join();
      for (const text of ["popstate", "<h1>", "user-page h1"]) assert.ok(linked.includes(text), text);
    } finally {
      process.chdir(folder);
    }
  });
}
