import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { component } from "../support/components.js";
import { APP, buildApp, focusOf, isSame, scrollOf, serveApp } from "./app.js";
import { goTo, pathOf, settle, shows, visit } from "./site.js";

const site = await serveApp(
  await buildApp("rollup", {
    "main.js": APP["main.js"],
    "server.js": 'export { default } from "prism-sfc/pages";',
    "pages/list.prism": component("ListPage", {
      template: `<h1>List</h1><a id="jump" href="#end">End</a><a id="routed" relative href="#end">End</a>
        <a id="top" relative href="#">Top</a><a id="plain-top" href="#">Top</a><a id="bare" relative>None</a>
        <svg><a id="drawn" relative href="/own"><circle r="20" /></a><a id="blank" relative href="/own" target="_blank" /></svg>
        <a id="dots" #to="FilePage('..', 'a/.././b')">Dots</a><a id="commas" #to="FilePage('..,', '.,')">Commas</a>
        <div style="height: 4000px"></div><p id="end">End</p>`,
      head: 'import { FilePage } from "./file.prism"; @Page("/list")',
    }),
    "pages/file.prism": component("FilePage", {
      head: '@Page("/files/:owner/*path")',
      template: "<h1>{owner} {path}</h1>",
    }),
    "pages/own.prism": component("OwnPage", {
      head: '@Page("/own")',
      template: '<h1>Own</h1><input autofocus><input id="mine" #ref="mine"><p id="low">Low</p>',
      body: "connected() { this.mine.focus(); }",
    }),
  }),
);
const press = (page, selector) => page.dispatchEvent(selector, "click").then(() => settle(page));
const back = (page) =>
  page.evaluate(() => new Promise((done) => (addEventListener("popstate", done), history.back())).then(() => {}));

for (const change of ["replaceState", "pushState"]) {
  browserTest(`after the app's own ${change}, fragments keep the page and Back keeps the position`, async (page) => {
    const seen = await visit(page, site, "/list?campaign=1");
    const list = await page.$("list-page");
    await page.evaluate(() => scrollTo(0, 300));
    await settle(page);
    await page.evaluate((change) => history[change](null, "", "/list"), change);
    for (const link of ["#jump", "#routed"]) {
      await press(page, link);
      assert.ok((await scrollOf(page)) > 3000);
      await back(page);
      await page.waitForFunction(() => scrollY === 300);
    }
    await page.evaluate(() => (location.hash = "end"));
    await back(page);
    assert.ok(await isSame(list));

    await page.evaluate((change) => history[change]({ mine: 1 }, "", "/list?filter=a"), change);
    await page.evaluate(() => scrollTo(0, 800));
    await press(page, "#drawn");
    await shows(page, "Own");
    await back(page);
    await shows(page, "List");
    assert.deepEqual(
      [await pathOf(page), await scrollOf(page), await page.evaluate(() => history.state.mine)],
      ["/list?filter=a", 800, 1],
    );
    assert.deepEqual([seen.documents, seen.errors], [1, []]);
  });
}

browserTest("a state of the app's that is no plain object stays as it is", async (page) => {
  await visit(page, site, "/list");
  await page.evaluate(() => history.replaceState(["step", 2], ""));
  await press(page, "#jump");
  await back(page);
  assert.deepEqual(await page.evaluate(() => history.state), ["step", 2]);
});

browserTest('href="#" goes to the top of the same page, and a link with no href goes nowhere', async (page) => {
  const seen = await visit(page, site, "/list");
  const list = await page.$("list-page");
  for (const link of ["#top", "#plain-top", "#top"]) {
    await page.evaluate(() => scrollTo(0, 900));
    await press(page, link);
    assert.equal(await scrollOf(page), 0);
  }
  await press(page, "#bare");
  assert.deepEqual([await isSame(list), seen.documents, seen.errors], [true, 1, []]);
});

browserTest("a link in SVG keeps its target", async (page) => {
  await visit(page, site, "/list");
  await Promise.all([page.context().waitForEvent("page"), press(page, "#blank")]);
  assert.equal(await pathOf(page), "/list");
});

browserTest(":target is back after Back, at the position that was left", async (page) => {
  await visit(page, site, "/list#end");
  await page.evaluate(() => scrollTo(0, 1000));
  await goTo(page, "/own");
  await back(page);
  await page.locator("#end:target").waitFor();
  await settle(page);
  assert.equal(await scrollOf(page), 1000);
  await page.goForward();
  await shows(page, "Own");
});

browserTest("a page's own focus() stands, beside autofocus and a fragment too", async (page) => {
  for (const path of ["/own", "/own#low"]) {
    await visit(page, site, "/list");
    await goTo(page, path);
    await settle(page);
    assert.equal(await focusOf(page), "mine", path);
  }
});

browserTest("#to keeps dots inside their route, and both sides read them back", async (page) => {
  for (const [link, heading] of Object.entries({ "#dots": ".. a/.././b", "#commas": ".., .," })) {
    await visit(page, site, "/list");
    await press(page, link);
    await shows(page, heading);
    await page.reload();
    await shows(page, heading);
  }
});
