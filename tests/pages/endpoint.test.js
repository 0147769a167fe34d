import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { goTo, settle, shows, startSite, visit } from "./site.js";

const site = await startSite("rollup", { relativeBasePath: "/app/" });
const fetched = ({ requests }) => requests.filter((path) => path.includes("/fragments/"));

for (const [how, open] of Object.entries({
  "a server-rendered page": (page) => visit(page, site, "/app/read/1"),
  "a page made in the browser": (page) =>
    visit(page, site, "/app/").then((seen) => goTo(page, "/read/1").then(() => seen)),
})) {
  browserTest(`in ${how}, content is fetched, hydrated, and fetched again for another id`, async (page) => {
    const seen = await open(page);
    await shows(page, "Story <1>", "h2");
    await page.click("li:last-child");
    await page.click("#vote");
    assert.deepEqual(await page.locator("#vote, #note, li").allTextContents(), ["4", "First", "a", "t1!"]);

    await page.click("#next");
    await shows(page, "Story <2>", "h2");
    await page.click("#vote");
    const data = await page.$eval("story-card", (card) => JSON.parse(JSON.stringify(card.data)));
    assert.deepEqual(data, { id: 2, story: { title: "Story <2>", votes: 3, tags: [{ name: "a" }, { name: "t2" }] } });
    assert.deepEqual(await page.locator("#vote, #note, li").allTextContents(), ["6", "a", "t2"]);
    assert.deepEqual([fetched(seen), seen.errors], [["/app/fragments/story/1", "/app/fragments/story/2"], []]);
  });
}

browserTest("a slow response is overtaken, and a failed one leaves the content as it was", async (page) => {
  const seen = await visit(page, site, "/app/read/10");
  await shows(page, "Story <10>", "h2");
  const held = new Promise((resolve) => page.route("**/story/11", resolve));
  await page.click("#next");
  await page.click("#next");
  await shows(page, "Story <12>", "h2");
  await (await held).continue().catch(() => {});
  await Promise.all([page.waitForEvent("pageerror"), page.click("#next")]);
  await page.click("#vote");
  assert.deepEqual(await page.locator("h2, #vote").allTextContents(), ["Story <12>", "26"]);
  assert.equal(seen.errors.length, 1);
  assert.match(seen.errors[0], /story-card.*\/app\/fragments\/story\/13.*500/);
});

browserTest("an owner's object gives the parameters, and the response leaves it alone", async (page) => {
  const seen = await visit(page, site, "/app/shelf");
  await shows(page, "Story <3>", "h2");
  await page.click("#pick");
  await shows(page, "Story <4>", "h2");
  assert.deepEqual(
    [await page.$eval("shelf-page", (shelf) => ({ ...shelf.data.picked })), seen.errors],
    [{ id: 4 }, []],
  );
});

browserTest("an element made by a script fetches once it has its parameters", async (page) => {
  const seen = await visit(page, site, "/app/bare");
  await page.evaluate(() => document.body.append(document.createElement("story-card")));
  await settle(page);
  assert.deepEqual(fetched(seen), []);
  await page.$eval("story-card", (card) => (card.data = { id: 7 }));
  await shows(page, "Story <7>", "h2");
});

browserTest(
  "a page with an endpoint comes whole from the server, and is fetched before a navigation shows it",
  async (page) => {
    const seen = await visit(page, site, "/app/article/one");
    await page.click("#like");
    assert.deepEqual([await page.textContent("#like"), fetched(seen)], ["12", []]);

    const arrival = () =>
      window.Router.goTo("/article/two").then(() => [document.querySelector("h1").textContent, document.title]);
    assert.deepEqual(await page.evaluate(arrival), ["Article two", "On two - Site"]);
    await page.click("#like");
    await assert.rejects(goTo(page, "/article/gone"), /500/);
    assert.deepEqual(await page.locator("h1, #like").allTextContents(), ["Article two", "12"]);
    assert.deepEqual([fetched(seen), seen.errors], [["/app/fragments/article/two", "/app/fragments/article/gone"], []]);
  },
);
