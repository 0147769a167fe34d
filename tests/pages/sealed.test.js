// What a sealed site loads, and when.
import assert from "node:assert/strict";
import { test } from "node:test";
import { browserTest } from "../support/browser.js";
import { component } from "../support/components.js";
import { watchForErrors } from "../support/page-checks.js";
import { APP, buildApp, isSame, page as pageFile, serveApp } from "./app.js";
import { shows } from "./site.js";

const FILES = {
  "main.js": 'import "prism-sfc/pages";',
  "server.js": APP["server.js"],
  "pages/db.server.ts": APP["pages/db.server.ts"],
  "pages/MainFrame.prism": component("MainFrame", {
    head: 'import { db } from "./db.server.ts"; @Layout',
    type: "{ user: string }",
    template: `<b id="user">{user}</b><input id="search"><a id="home" relative href="/">Home</a>
      <a id="live" relative href="/live">Live</a><a id="plain" relative href="/plain/7">Plain</a><slot></slot>`,
    style: "b { color: rgb(1, 1, 1) }",
    body: "@Server load() { this.data.user = db.user; }",
  }),
  "pages/home.prism": pageFile(
    "HomePage",
    "/",
    '<h1>Home</h1><form #action="enter"><button id="enter" name="who" value="ann">In</button></form>',
    {
      body: '@Action enter(form: FormData) { db.posts.push(db.user = form.get("who")); }',
    },
  ),
  "pages/plain.prism": pageFile("PlainPage", "/plain/:id", "<h1>Plain {id}</h1>", {
    type: "{ id: number }",
    style: "h1 { color: rgb(2, 2, 2) }",
  }),
  "pages/live.prism": pageFile(
    "LivePage",
    "/live",
    '<h1>Live</h1><button id="count" @click="count++">{count}</button>',
    {
      more: "@Default({ count: 0 })",
      type: "{ count: number }",
    },
  ),
  "pages/waiting.prism": pageFile(
    "WaitingPage",
    "/waiting",
    '<h1>At {Router.url.hash}</h1><form @submit="$event.preventDefault(); sent++"><button id="send">{sent}</button></form>',
    { more: "@Default({ sent: 0 })", type: "{ sent: number }" },
  ),
};

const colourOf = (page, selector) => page.$eval(selector, (element) => getComputedStyle(element).color);

/** Opens a page with no pointer near it, and gives what it goes on to ask for. */
async function open(page, site, path) {
  const seen = { scripts: [], documents: 0, errors: watchForErrors(page) };
  page.on("request", (request) => {
    if (request.url().endsWith(".js")) seen.scripts.push(request.url().split("/").pop());
    seen.documents += request.isNavigationRequest();
  });
  site.build.db.reset();
  await page.goto(site.origin + path);
  return seen;
}

// Before any test starts: Node runs the `after` hooks as soon as the tests that it knows of have ended.
const sites = {};
for (const bundler of ["rollup", "webpack"])
  sites[bundler] = await serveApp(await buildApp(bundler, FILES, { sealed: true }));

for (const [bundler, site] of Object.entries(sites)) {
  const isNavigator = (url) => site.build.files[url.pathname.slice(1)]?.includes("Too many redirects");

  browserTest(`${bundler}: a click that comes before the router's code is followed all the same`, async (page) => {
    const seen = await open(page, site, "/");
    assert.deepEqual(
      seen.scripts.map((name) => name.slice(0, 4)),
      ["main"],
    );
    await page.dispatchEvent("#plain", "click");
    await shows(page, "Plain 7");
    assert.deepEqual([await colourOf(page, "b"), await colourOf(page, "h1")], ["rgb(1, 1, 1)", "rgb(2, 2, 2)"]);
    await page.click("#live");
    await page.click("#count");
    await shows(page, "1", "#count");
    assert.equal(await page.evaluate(() => customElements.get("live-page")), undefined, "the page is a lone leaf");
    await page.goBack();
    await shows(page, "Plain 7");
    await page.goForward();
    await page.click("#count");
    await shows(page, "1", "#count");
    await page.reload();
    await page.goBack();
    await shows(page, "Plain 7");
    assert.deepEqual([seen.documents, seen.errors], [2, []]);
  });

  browserTest(`${bundler}: a form posts once with its button, and a layout with no code is renewed`, async (page) => {
    const seen = await open(page, site, "/");
    const layout = await page.$("main-frame");
    await page.$eval("#enter", (button) => [button.click(), button.click()]);
    await shows(page, "ann", "#user");
    await page.fill("#search", "typed");
    await Promise.all([
      page.waitForResponse((response) => response.request().method() == "GET" && response.url().endsWith("/")),
      page.click("#enter"),
    ]);
    await page.locator("form:not([aria-busy])").waitFor();
    assert.equal(await page.inputValue("#search"), "typed", "an unchanged layout is left alone");
    assert.deepEqual(
      [site.build.db.posts, seen.documents, seen.errors, await isSame(layout)],
      [["ann", "ann"], 1, [], true],
    );
  });

  browserTest(`${bundler}: where the router's code is gone, the browser takes the link and the form`, async (page) => {
    await page.route(isNavigator, (route) => route.abort());
    const seen = await open(page, site, "/plain/1");
    await page.click("#home");
    await shows(page, "Home");
    await page.waitForLoadState();
    await page.click("#enter");
    await shows(page, "ann", "#user");
    assert.deepEqual([site.build.db.posts, seen.documents], [["ann"], 4]);
  });

  browserTest(`${bundler}: code that only follows the router or a form comes when either needs it`, async (page) => {
    const seen = await open(page, site, "/waiting");
    assert.equal(seen.scripts.length, 1);
    await page.evaluate(() => history.pushState(null, "", "#part"));
    await shows(page, "At #part");

    await page.goto(`${site.origin}/waiting?again`);
    await page.$eval("#send", (button) => [button.click(), button.click()]);
    await shows(page, "2", "#send");
    assert.deepEqual([seen.documents, seen.errors], [2, []]);
  });

  for (const lazyPages of [true, false]) {
    const files = Object.fromEntries(Object.entries(FILES).filter(([name]) => !name.includes("waiting")));
    const build = (more) =>
      buildApp(bundler, { ...files, ...more }, { sealed: true, clientSideRouting: false, lazyPages });

    browserTest(
      `${bundler}: with no router and lazyPages ${lazyPages}, only a live page has a script`,
      async (page) => {
        const unrouted = await serveApp(await build());
        const seen = await open(page, unrouted, "/plain/3");
        assert.doesNotMatch(await page.content(), /<script|preload/);
        assert.deepEqual([await colourOf(page, "b"), await colourOf(page, "h1")], ["rgb(1, 1, 1)", "rgb(2, 2, 2)"]);
        await page.click("#live");
        await page.click("#count");
        await shows(page, "1", "#count");
        // Only webpack needs its entry to run a chunk.
        assert.deepEqual([seen.scripts.length, seen.errors], [bundler == "webpack" && lazyPages ? 2 : 1, []]);
      },
    );

    if (lazyPages) continue;
    test(`${bundler}: an entry with code of its own is linked from every page`, async () => {
      const { assets } = await build({
        "main.js": `${FILES["main.js"]} import "./count.js";`,
        "count.js": "fetch('/seen');",
      });
      assert.match(assets.scripts.join(), /^\/main-/);
    });
  }
}
