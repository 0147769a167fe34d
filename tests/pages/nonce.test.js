// Each response has a nonce of its own, and the policy that counts is that of the first document.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { browserTest } from "../support/browser.js";
import { component } from "../support/components.js";
import { APP, buildApp, serveApp } from "./app.js";
import { goTo, shows, visit } from "./site.js";

const files = {
  "main.js": APP["main.js"],
  "server.js": 'export { default } from "prism-sfc/pages";',
  "pages/tint.prism": component("TintBox", { head: "@Shadow", template: "<q>Tinted</q>", style: "q { order: 7 }" }),
  "pages/frame.prism": component("TintFrame", {
    head: "@Layout @Shadow",
    type: "{ clicks: number }",
    template: '<button @click="clicks++">{clicks}</button><slot></slot>',
    style: "button { order: 8 }",
    body: "@Server load() { this.data.clicks = 0; }",
  }),
  "pages/part.prism": component("TintPart", {
    head: 'import { TintBox } from "./tint.prism"; @RenderFromEndpoint("/part/:id")',
    type: "{ id: string; html: string }",
    template: '<div #html="html"></div><TintBox />',
    body: `load() { this.data.html = '<u>Plain</u><style nonce="guess">u { order: 9 }</style>'; }`,
  }),
  "pages/home.prism": component("HomePage", { head: '@Page("/")', template: "<h1>Home</h1>" }),
  "pages/tinted.prism": component("TintedPage", {
    head: `import { TintBox } from "./tint.prism"; import { TintFrame } from "./frame.prism";
      import { TintPart } from "./part.prism"; @Page("/tinted") @UseLayout(TintFrame)`,
    template: "<TintBox /><TintPart $data-id=\"'a'\" />",
  }),
};

const site = await serveApp(await buildApp("rollup", files, { declarativeShadowDOM: true }), {
  context() {
    const nonce = randomUUID();
    return { nonce, headers: { "content-security-policy": `style-src 'self' 'nonce-${nonce}'` } };
  },
});

const ordersOf = (page) =>
  page.locator("button, q, u").evaluateAll((all) => all.map((each) => getComputedStyle(each).order).sort());

browserTest("the server's shadow styles apply in a fetched page and in an endpoint's content", async (page) => {
  const seen = await visit(page, site, "/");
  await goTo(page, "/tinted");
  await shows(page, "Tinted", "tint-part q");
  assert.deepEqual([await ordersOf(page), seen.documents, seen.errors], [["0", "7", "7", "8"], 1, []]);
});

browserTest("another nonce is no reason to renew a layout", async (page) => {
  await visit(page, site, "/tinted");
  await page.click("button");
  await page.evaluate(() => window.Router.refresh());
  assert.equal(await page.textContent("button"), "1");
});
