import assert from "node:assert/strict";
import { renderShell } from "prism-sfc/internal/server/pages/index";
import { browserTest } from "../support/browser.js";
import { component } from "../support/components.js";
import { serve } from "../support/server.js";
import { APP, buildApp, serveApp, textsOf } from "./app.js";
import { goTo, pathOf, settle, shows, visit } from "./site.js";

const FILES = {
  "main.js": APP["main.js"],
  "server.js": 'export { default } from "prism-sfc/pages";',
  "pages/tile.prism": component("FruitTile", {
    head: 'import { redirect } from "prism-sfc/router"; @RenderFromEndpoint("/tile/:id") @Default({ bites: 0 })',
    type: "{ id: number; label: string; bites: number; note?: string }",
    template: '<b>{label}</b><button @click="bites++">{bites}</button>',
    body: `async load({ id }) {
      if (id == 8) redirect("/tile/9");
      if (id == 13) redirect("/login");
      if (id == 6) await new Promise((done) => setTimeout(done, 100));
      this.data.label = (typeof document == "undefined" ? "Fetched " : "Loaded ") + id;
    }`,
  }),
  "pages/bowl.prism": component("BowlPage", {
    head: 'import { FruitTile } from "./tile.prism"; @Page("/")',
    type: "{ fruits: { id: number; label?: string }[] }",
    template: `<h1>Bowl</h1><div #for="const fruit of fruits"><FruitTile $data="fruit" /></div>
      <p id="copy" @click="fruits.push({ ...fruits[0] })">Copy</p>`,
    body: 'load() { this.data.fruits = [{ id: 1, label: "Quince" }, { id: 2 }]; }',
  }),
  "pages/shelf.prism": component("ShelfPage", {
    head: 'import { redirect } from "prism-sfc/router"; @Page("/shelf/:id") @RenderFromEndpoint("/parts/shelf/:id")',
    type: "{ id: number; at: string }",
    template: '<h1>Shelf {id}, page {at}</h1><button @click="id++">Next</button>',
    body: 'load({ id }, { url }) { if (id == 0) redirect("/login"); this.data.at = url.searchParams.get("page"); }',
  }),
  "pages/login.prism": component("LoginPage", { head: '@Page("/login")', template: "<h1>Login</h1>" }),
};
const site = await serveApp(await buildApp("rollup", FILES));
const inClient = await buildApp("rollup", FILES, { context: "client" });
const tilesIn = ({ requests }) => requests.filter((path) => path.startsWith("/tile/"));
const give = (page, index, fruit) =>
  page.$eval("bowl-page", (bowl, [index, fruit]) => void (bowl.data.fruits[index] = fruit), [index, fruit]);
const setId = (page, id) => page.$eval("fruit-tile", (tile, id) => void (tile.data.id = id), id);

browserTest("the server renders a child that is given its data, once, and the owner reads it back", async (page) => {
  const html = await (await fetch(site.origin)).text();
  assert.deepEqual(html.match(/Quince.{4}/g), ["Quince</b>"]);
  const seen = await visit(page, site, "/");
  await shows(page, "Fetched 2", "b");
  await page.click("fruit-tile button");
  await page.click("#copy");
  assert.deepEqual(await textsOf(page, "fruit-tile"), ["Quince1", "Fetched 20", "Quince0"]);
  await give(page, 1, { id: 3, label: "Medlar" });
  await shows(page, "Medlar", "b");
  assert.deepEqual([tilesIn(seen), seen.errors], [["/tile/2"], []]);

  await setId(page, 4);
  await shows(page, "Fetched 4", "b");
});

browserTest("so does the browser, and new data with new parameters fetches nothing", async (page) => {
  const seen = await visit(page, site, "/login");
  await goTo(page, "/");
  await shows(page, "Fetched 2", "b");
  await page.click("fruit-tile button");
  await page.$eval("fruit-tile", (tile) => void (tile.data = { id: 5, label: "Sloe" }));
  await settle(page);
  assert.deepEqual(
    [await textsOf(page, "fruit-tile"), tilesIn(seen), seen.errors],
    [["Sloe1", "Fetched 20"], ["/tile/2"], []],
  );
});

browserTest("a child follows a redirect to other content, and one to a page takes the visitor there", async (page) => {
  await visit(page, site, "/");
  await setId(page, 8);
  await shows(page, "Fetched 9", "b");
  await setId(page, 13);
  await shows(page, "Login");
  assert.deepEqual([await pathOf(page), await page.locator("router-component").count()], ["/login", 1]);
});

browserTest("an endpoint page keeps its query, and its redirect is the router's", async (page) => {
  const seen = await visit(page, site, "/shelf/1?page=3");
  await page.click("button");
  await shows(page, "Shelf 2, page 3");
  await goTo(page, "/shelf/5?page=2");
  await shows(page, "Shelf 5, page 2");
  await page.click("button");
  await shows(page, "Shelf 6, page 2");
  await goTo(page, "/shelf/0");
  assert.deepEqual(
    [await pathOf(page), await textsOf(page, "h1"), await page.locator("router-component").count()],
    ["/login", ["Login"], 1],
  );
  assert.deepEqual([seen.documents, seen.errors], [1, []]);
});

browserTest("in the client context it runs its own load, unless it is given its data", async (page, t) => {
  const origin = await serve(t, { ...inClient.files, "index.html": renderShell({ assets: inClient.assets }) });
  const seen = await visit(page, { origin }, "/");
  await shows(page, "Loaded 2", "b");
  assert.deepEqual(await textsOf(page, "b"), ["Quince", "Loaded 2"]);
  await setId(page, 6);
  await setId(page, 7);
  await page.locator("fruit-tile:first-of-type:not([aria-busy])").waitFor();
  await page.waitForTimeout(150);
  assert.equal(await page.textContent("b"), "Loaded 7");

  await goTo(page, "/shelf/5?page=2");
  assert.equal(await page.textContent("h1"), "Shelf 5, page 2");
  await page.click("button");
  await shows(page, "Shelf 6, page 2");
  assert.deepEqual([tilesIn(seen), seen.errors], [[], []]);
});
