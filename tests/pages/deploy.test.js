import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { component } from "../support/components.js";
import { APP, buildApp, serveApp, textsOf } from "./app.js";
import { goTo, pathOf, settle, shows, visit } from "./site.js";

/** The two builds show the same two numbers in another order. */
function filesOf(version, fields) {
  const parts = (load) => ({
    type: "{ id: number; price: number; quantity: number }",
    template: `<h1>Version ${version}</h1>${fields.map((name) => `<p>{${name}}</p>`).join("")}<b @click="buy">Buy</b>`,
    body: `${load}() { this.data = { price: 250, quantity: 2 }; } buy() { window.bought = [this.data.price, this.data.quantity]; }`,
  });
  return {
    "main.js": APP["main.js"],
    "server.js": 'export { default } from "prism-sfc/pages";',
    "pages/home.prism": component("HomePage", {
      head: '@Page("/")',
      template: '<h1>Home</h1><a relative href="/local">Go</a>',
    }),
    "pages/order.prism": component("OrderPage", { head: '@Page("/order")', ...parts("@Server load") }),
    "pages/local.prism": component("LocalPage", { head: '@Page("/local")', ...parts("load") }),
    "pages/part.prism": component("OrderPart", { head: '@RenderFromEndpoint("/part/:id")', ...parts("load") }),
    "pages/holder.prism": component("HolderPage", {
      head: 'import { OrderPart } from "./part.prism"; @Page("/holder") @Default({ id: 1 })',
      template: '<OrderPart $data-id="id" /><i @click="id++">Next</i>',
    }),
  };
}

/** As a build with no hashes in its names would be: only the markup tells one from the next. */
const unversioned = (build) => ({
  ...build,
  files: { "main.js": build.files[build.assets.scripts[0].slice(1)] },
  assets: { scripts: ["/main.js"] },
});

const sources = [filesOf(1, ["price", "quantity"]), filesOf(2, ["quantity", "price"])];
const [lazy, whole] = [[], []];
for (const files of sources) {
  lazy.push(await buildApp("rollup", files));
  whole.push(unversioned(await buildApp("rollup", files, { lazyPages: false })));
}
const site = await serveApp(lazy[0]);

async function assertWorks(page) {
  await shows(page, "Version 2");
  await page.locator(":is(order-page, local-page, order-part):defined").waitFor();
  await page.click("b");
  assert.deepEqual(await page.evaluate(() => window.bought), [250, 2]);
}
const htmlOf = async (build, path) => {
  site.build = build;
  return (await fetch(site.origin + path)).text();
};
const cache = (page, path, body, options) =>
  page.route(site.origin + path, (route) => route.fulfill({ contentType: "text/html", body }), options);

for (const [what, [before, next], path, go] of [
  ["a chunk that is gone, after a link", lazy, "/local", (page) => page.dispatchEvent("a", "click")],
  ["a chunk that is gone, in goTo", lazy, "/local", (page) => page.evaluate(() => void window.Router.goTo("/local"))],
  [
    "a page whose old chunk is still there",
    [lazy[0], { ...lazy[1], files: { ...lazy[0].files, ...lazy[1].files } }],
    "/order",
  ],
  ["a page with no hashes in its links", whole, "/order"],
]) {
  browserTest(`in a tab that was open during a deploy, ${what} loads the document, once`, async (page) => {
    site.build = before;
    await visit(page, site, "/");
    // A visitor's own reload must not use up the one that is needed.
    await page.reload();
    const seen = { documents: 0, errors: [] };
    page.on("request", (request) => (seen.documents += request.isNavigationRequest()));
    page.on("pageerror", (error) => seen.errors.push(error.message));
    site.build = next;
    await Promise.all([
      page.waitForEvent("load"),
      go?.(page) ?? page.evaluate(() => void window.Router.goTo("/order")),
    ]);
    await assertWorks(page);
    assert.deepEqual([await pathOf(page), seen], [path, { documents: 1, errors: [] }]);
  });
}

browserTest("a chunk that fails with no deploy rejects goTo, and changes nothing", async (page) => {
  site.build = lazy[0];
  const seen = await visit(page, site, "/");
  await page.route("**/local-*.js", (route) => route.abort());
  await assert.rejects(goTo(page, "/local"), /local-/);
  assert.deepEqual([await pathOf(page), seen.documents], ["/", 1]);
});

for (const [what, [before, next]] of Object.entries({
  "newer code": whole,
  "a chunk that is gone": [
    lazy[0],
    {
      ...lazy[1],
      files: {
        ...lazy[1].files,
        [lazy[0].assets.scripts[0].slice(1)]: lazy[0].files[lazy[0].assets.scripts[0].slice(1)],
      },
    },
  ],
})) {
  browserTest(`a cached page with ${what} is loaded afresh`, async (page) => {
    await cache(page, "/order", await htmlOf(before, "/order"), { times: 1 });
    site.build = next;
    await page.goto(`${site.origin}/order`, { waitUntil: "commit" });
    await assertWorks(page);
  });

  browserTest(`one with ${what} that stays cached is not loaded for ever, and says so`, async (page) => {
    await cache(page, "/order", await htmlOf(before, "/order"));
    site.build = next;
    let documents = 0;
    page.on("request", (request) => (documents += request.isNavigationRequest()));
    await Promise.all([page.waitForEvent("pageerror"), page.goto(`${site.origin}/order`, { waitUntil: "commit" })]);
    await page.click("b");
    assert.deepEqual(
      [documents, await page.evaluate(() => window.bought), await textsOf(page, "p")],
      [2, undefined, ["250", "2"]],
    );
  });
}

browserTest(
  "an endpoint's cached content is fetched again, and a newer server's has the document loaded",
  async (page) => {
    await cache(page, "/part/1", await htmlOf(whole[0], "/part/1"), { times: 1 });
    site.build = whole[1];
    let seen = await visit(page, site, "/holder");
    await assertWorks(page);
    assert.deepEqual([seen.documents, seen.errors], [1, []]);

    site.build = whole[0];
    seen = await visit(page, site, "/holder");
    await shows(page, "Version 1");
    site.build = whole[1];
    await Promise.all([page.waitForEvent("load"), page.click("i")]);
    await settle(page);
    await assertWorks(page);
    assert.deepEqual([seen.documents, seen.errors], [2, []]);
  },
);
