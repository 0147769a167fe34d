import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { settle, shows, startSite, visit } from "./site.js";

const site = await startSite("webpack", { context: "client", pages: ["pages/home.prism", "pages/deep"] });

browserTest("in the client context the router shows the first page", async (page) => {
  const seen = await visit(page, site, "/user/ann?tab=1#end");
  await page.locator("#end:target").waitFor();
  assert.deepEqual(await page.locator("h1, #query, #visitor").allTextContents(), [
    "from the browser",
    "User ann",
    "?tab=1",
  ]);
  assert.equal(await page.title(), "(3) ann - Site");
  await page.click("#home");
  await shows(page, "Home");
  assert.deepEqual([await page.title(), seen.documents, seen.errors], ['Plain "site"', 1, []]);
});

browserTest("a first page that fails to load is reported, and not loaded for ever", async (page) => {
  let documents = 0;
  page.on("request", (request) => (documents += request.isNavigationRequest()));
  const [error] = await Promise.all([page.waitForEvent("pageerror"), page.goto(`${site.origin}/user/broken`)]);
  await settle(page);
  assert.deepEqual([error.message, documents], ["No such user", 1]);
});

browserTest("a classic script in the head waits for the outlet", async (page) => {
  const body =
    '<!doctype html><script src="/main.js"></script><script src="/slow.js"></script><router-component>Loading</router-component>';
  await page.route("**/user/early", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.route("**/slow.js", (route) => setTimeout(() => route.fulfill({ body: "" }), 100));
  await page.goto(`${site.origin}/user/early`);
  await shows(page, "User early");
});
