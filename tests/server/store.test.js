import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { buildWithWebpack } from "../support/bundlers.js";
import { servePrism } from "../support/cli.js";
import { component } from "../support/components.js";
import { createProject } from "../support/project.js";

const page = (name, route, body) =>
  component(name, {
    template: "<output>{cart.items.join()}</output>",
    head: `import { cart } from "./cart.ts";\n@Page("${route}")`,
    body,
  });
const files = {
  "prism.config.json": "{}",
  "views/cart.ts": `import { store } from "prism-sfc/runtime";
    export const cart = store({ items: [] as string[] });
    cart.items.push("initial");`,
  "views/home.prism": page("HomePage", "/"),
  "views/leak.prism": page("LeakPage", "/leak", 'async load() { await 0; cart.items.push("private"); }'),
};

for (const command of [["dev"], ["compile-app", "--run"]]) {
  test(`prism ${command.join(" ")}: a write to a store fails its request, and reaches no other`, async (t) => {
    const { url } = await servePrism(t, createProject(t, files), ...command);
    const get = (path) => fetch(new URL(path, url), { headers: { accept: "text/html" } });
    assert.equal((await get("/leak")).status, 500);
    assert.match(await (await get("/")).text(), /<output>initial<\/output>/);
  });
}

test("a server that webpack builds for development loads a store with no DOM", async (t) => {
  const project = createProject(t, {
    "cart.js": 'import { store } from "prism-sfc/runtime";\nexport const cart = store({ n: 3 });',
    "main.prism": component("Main", { template: "{cart.n}", head: 'import { cart } from "./cart.js";' }),
  });
  const { dir } = await buildWithWebpack(project, {
    entry: "main.prism",
    mode: "development",
    options: { target: "server" },
  });
  const { renderMainComponent } = await import(pathToFileURL(`${dir}/main.mjs`));
  assert.match(renderMainComponent({}), />3</);
});
