// The manual's samples with the real libraries, in a minified bundle, where no class has its name.
import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import terser from "@rollup/plugin-terser";
import { browserTest } from "./support/browser.js";
import { buildWithRollup } from "./support/bundlers.js";
import { component } from "./support/components.js";
import { filesOf } from "./support/docs.js";
import { createProject } from "./support/project.js";
import { serve } from "./support/server.js";

const NAMES = ["receipt", "basket", "plans", "trip"];

const files = {
  ...filesOf("docs/instances.md"),
  "units.js": `import { ObjectId } from "bson";
    import { transport } from "prism-sfc/runtime";
    export class Metres { constructor(n) { this.metres = n; } show() { return this.metres + " m"; } }
    export class Grams { constructor(n) { this.grams = n; } show() { return this.grams + " g"; } }
    export class Stones { constructor(n) { this.grams = n; } show() { return this.grams + " st"; } }
    for (const Unit of [Metres, Grams, Stones])
      transport(Unit, { encode: (unit) => unit.metres ?? unit.grams, decode: (n) => new Unit(n) });
    transport(ObjectId, { encode: (id) => id.toHexString(), decode: (hex) => new ObjectId(hex) });`,
  "trip.prism": component("TripLog", {
    head: 'import type { ObjectId } from "bson";\nimport "./units.js";',
    type: "{ id: ObjectId; units: { show(): string }[]; note: string }",
    template: `<button @click="note = units.map((unit) => unit.show()) + ' ' + id.getTimestamp().getTime()">{note}</button>`,
  }),
  "main.js": NAMES.map((name) => `import "./${name}.prism";`).join("\n"),
  "receipt.js": 'export * from "./receipt.prism";',
  "server.js": `${NAMES.slice(1)
    .map((name) => `export * from "./${name}.prism";`)
    .join("\n")}\nexport * from "./units.js";`,
};

browserTest("instances of decimal.js, bson and look-alike classes are shown, or travel", async (page, t) => {
  const [{ Decimal }, { ObjectId }] = await Promise.all([import("decimal.js"), import("bson")]);
  const project = createProject(t, files, { packages: ["bson", "decimal.js"] });
  const buildServer = async (entry) => {
    const outDir = `server-${entry}`;
    await buildWithRollup(project, { entry, outDir, options: { target: "server" }, external: ["bson", "decimal.js"] });
    return import(pathToFileURL(project.path(`${outDir}/main.mjs`)));
  };
  const [id, price] = [new ObjectId("65ab00000000000000000001"), new Decimal("0.105")];

  // Before any transport is known.
  const receipt = (await buildServer("receipt.js")).renderOrderReceiptComponent({ id, price, likes: 1 });
  assert.equal(receipt.split("65ab").length, 2);
  const server = await buildServer("server.js");
  const units = [new server.Stones(1), new server.Metres(2), new server.Grams(3)];
  const html = [
    receipt,
    server.renderBasketLineComponent({ price, count: 1 }),
    server.renderPlanPickerComponent(),
    server.renderTripLogComponent({ id, units, note: "" }),
  ];
  const client = await buildWithRollup(project, {
    plugins: [nodeResolve({ browser: true }), terser({ compress: false })],
  });
  assert.doesNotMatch(client.js, /Metres/);
  const index = `<!doctype html>${html.join("")}<script type="module" src="/main.js"></script>`;
  await page.goto(await serve(t, { ...client.files, "index.html": index }));

  for (const tag of ["order-receipt", "basket-line", "trip-log"]) await page.click(`${tag} button`);
  await page.evaluate(() => document.querySelector("plan-picker").data);
  assert.deepEqual(await page.locator("a, p, .chosen, order-receipt button, trip-log").allTextContents(), [
    ...["0.11", "2", "0.21", "Pro"],
    `1 st,2 m,3 g ${id.getTimestamp().getTime()}`,
  ]);
  assert.equal(await page.getAttribute("a", "href"), `/orders/${id}`);
});
