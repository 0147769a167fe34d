// What is found out about a child is kept between compilations, and must never make a result depend on their order.
import assert from "node:assert/strict";
import { test } from "node:test";
import { compile, compileAsync, createCache } from "../../../dist/core/index.js";
import { component } from "../../../tests/support/components.js";
import { createHost } from "../../../tests/support/in-memory.js";

const TYPE = "{ item: { id: number; name: string; parts: { id: number; name: string }[] }; chosen?: { name: string } }";
const using = (name, children, template, head = "") =>
  component(name, {
    template:
      template + children.map((child) => `<${child} $data-item="item" @pick="chosen = event.detail" />`).join(""),
    head: head + children.map((child) => `import { ${child} } from "./${child}.prism";`).join(""),
    type: TYPE,
  });

const createFiles = () => ({
  "Top.prism": using("Top", ["Middle"], "{chosen?.name}"),
  "Middle.prism": using("Middle", ["Picker"], ""),
  "Picker.prism": using("Picker", [], '<b @click="send(this, item)"></b>', 'import { send } from "./send.ts";'),
  "send.ts":
    'export const send = (on, item) => on.dispatchEvent(new CustomEvent("pick", { detail: item, bubbles: true }));',
  "Ring.prism": using("Ring", ["Link", "Picker"], "{chosen?.name}").replace("<Link", '<Link #if="chosen"'),
  "Link.prism": using("Link", ["Ring"], ""),
});

const compileIn = (files, filename, cache) =>
  compile(files[filename], { filename, host: createHost(files), target: "server", cache });

test("a shared cache gives what a fresh one does, in any order and with an asynchronous host", async () => {
  const files = createFiles();
  const names = Object.keys(files).filter((name) => name.endsWith(".prism"));
  const { resolve, readFile } = createHost(files);
  const host = { resolve: async (...request) => resolve(...request), readFile: async (path) => readFile(path) };
  const essentials = ({ code, diagnostics, dependencies }) => ({
    code,
    diagnostics,
    dependencies: dependencies.sort(),
  });
  for (const order of [names, names.toReversed()]) {
    const [cache, asyncCache] = [createCache(), createCache()];
    for (const filename of [...order, ...order]) {
      const expected = essentials(compileIn(files, filename));
      assert.deepEqual(expected.diagnostics, []);
      assert.deepEqual(essentials(compileIn(files, filename, cache)), expected);
      const options = { filename, host, target: "server", cache: asyncCache };
      assert.deepEqual(essentials(await compileAsync(files[filename], options)), expected);
    }
  }
});

test("an owner follows an edit of a grandchild's helper", () => {
  const [files, cache] = [createFiles(), createCache()];
  const carried = () => compileIn(files, "Top.prism", cache).component.carried.map(({ path }) => path);
  assert.ok(compileIn(files, "Top.prism", cache).dependencies.includes("send.ts"));
  assert.ok(!carried().includes("item.parts[]"));
  files["send.ts"] = files["send.ts"].replace("detail: item", "detail: item.parts[0]");
  assert.ok(carried().includes("item.parts[]"));
});
