import assert from "node:assert/strict";
import { describe, test } from "node:test";
import alias from "@rollup/plugin-alias";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { bundlers } from "../tests/support/bundlers.js";
import { component, parentOf, runInJsdom } from "../tests/support/components.js";
import { createProject } from "../tests/support/project.js";

const MAIN = { "main.js": 'import "./main.prism";' };
const CARD = component("Card", { head: '@TagName("far-card")' });
const POST = "export interface Post { votes: number }";
const manifest = (name, fields) => ({ [`node_modules/${name}/package.json`]: JSON.stringify({ name, ...fields }) });

const withAliases = {
  rollup: (entries) => ({ plugins: [alias({ entries }), nodeResolve()] }),
  webpack: (entries) => ({ resolve: { alias: entries } }),
};

const COMPONENT_IMPORTS = {
  "an alias": ["~/card.prism", { "src/card.prism": CARD }],
  "a barrel file": ["./ui.js", { "ui.js": 'export { Card } from "~/card.prism";', "src/card.prism": CARD }],
  "an exports map": [
    "kit/card",
    { ...manifest("kit", { exports: { "./card": "./lib/card.prism" } }), "node_modules/kit/lib/card.prism": CARD },
  ],
  "the import condition of a package's barrel": [
    "kit",
    {
      ...manifest("kit", { exports: { require: "./none.cjs", import: "./index.js" }, sideEffects: false }),
      "node_modules/kit/index.js": 'export * from "./card.prism";',
      "node_modules/kit/card.prism": CARD,
    },
  ],
};

const TYPE_IMPORTS = {
  "no extension": ["./types", { "types.ts": POST }],
  "a .js extension": ["./types.js", { "types.ts": POST }],
  "a folder's declaration file": ["./types", { "types/index.d.ts": POST }],
  "an alias for a folder": ["~/types", { "src/types.d.ts": POST }],
  "an alias for a file": ["model", { "src/model.ts": POST }],
  "tsconfig paths": [
    "@app/types",
    { "tsconfig.json": '{ "compilerOptions": { "paths": { "@app/*": ["./app/*"] } } }', "app/types.ts": POST },
  ],
  "a types condition": [
    "api",
    {
      ...manifest("api", { exports: { types: "./api.d.ts", default: "./index.js" } }),
      "node_modules/api/api.d.ts": POST,
      "node_modules/api/index.js": "export {};",
    },
  ],
  "@types": ["api", { ...manifest("@types/api", { types: "api.d.ts" }), "node_modules/@types/api/api.d.ts": POST }],
};

for (const [name, build] of Object.entries(bundlers)) {
  const buildFiles = (t, files) => {
    const project = createProject(t, { ...MAIN, ...files });
    return build(project, withAliases[name]({ "~": project.path("src"), model: project.path("src/model") }));
  };

  describe(name, () => {
    for (const [route, [specifier, files]] of Object.entries(COMPONENT_IMPORTS)) {
      test(`finds a component through ${route}`, async (t) => {
        const { js } = await buildFiles(t, { ...files, "main.prism": parentOf("Card", specifier) });
        assert.equal(runInJsdom(js).querySelector("main-view far-card p").textContent, "Card");
      });
    }

    test("finds a type wherever TypeScript or an alias would", async (t) => {
      const codeFor = async ([specifier, files]) => {
        const head = `import type { Post } from "${specifier}";`;
        const main = component("MainView", { template: "<p>{votes}</p>", type: "Post", head });
        return (await buildFiles(t, { ...files, "main.prism": main })).js;
      };
      const [typed, ...others] = await Promise.all(Object.values(TYPE_IMPORTS).map(codeFor));
      assert.notEqual(typed, await codeFor(["./types", { "types.ts": "export type Post = any;" }]));
      assert.deepEqual(
        Object.keys(TYPE_IMPORTS)
          .slice(1)
          .filter((_, index) => others[index] !== typed),
        [],
      );
    });
  });
}
