import assert from "node:assert/strict";
import { beforeEach } from "node:test";
import { browserTest } from "../support/browser.js";
import { serve } from "../support/server.js";
import { APP, buildApp, entriesOf, focusOf, hold, isSame, scrollOf, serveApp, textsOf } from "./app.js";
import { goTo, pathOf, settle, shows, visit } from "./site.js";

const build = await buildApp("rollup");
const site = await serveApp(build);
const based = await serveApp(await buildApp("webpack", APP, { relativeBasePath: "/app/" }));
const supplied = await serveApp(build, {
  data: ({ params }) => (params.name === "yes" ? { from: "Option" } : undefined),
});
const animated = await serveApp(
  await buildApp("rollup", APP, { viewTransitions: true, declarativeShadowDOM: true, lazyPages: false }),
);
const { db } = build;
beforeEach(() => db.reset());

const descriptionsOf = (page) => page.$$eval("meta[name=description]", (tags) => tags.map((tag) => tag.content));
const chunkWith = (text) => `/${Object.keys(build.files).find((name) => build.files[name].includes(text))}`;

for (const [bundler, served] of Object.entries({ Rollup: site, "webpack, below a base path": based })) {
  const { base } = served.build;
  browserTest(`${bundler}: a @Server page comes as HTML, hydrates, and leaves its layout alone`, async (page) => {
    const seen = await visit(page, served, `${base}/`);
    await page.click("#clicks");
    await page.evaluate(() => scrollTo(0, 500));
    await page.dispatchEvent("#story", "click");
    await shows(page, "Story 1");
    assert.deepEqual(
      [await pathOf(page), await page.title(), await scrollOf(page)],
      [`${base}/story/1?tab=2`, "Story 1", 0],
    );
    assert.equal(await page.$eval("h1", (heading) => getComputedStyle(heading).color), "rgb(1, 2, 3)");
    await page.click("#vote");
    assert.deepEqual(await textsOf(page, "#clicks, #vote, #tab, #late"), ["1", "4", "2", "Late"]);
    assert.doesNotMatch(await page.content(), /owner-address/);

    await goTo(page, "/story/old");
    assert.deepEqual([await pathOf(page), await descriptionsOf(page)], [`${base}/story/new#end`, ["About Story new"]]);
    await page.locator("#end:target").waitFor();
    await page.goBack();
    await shows(page, "Story 1");
    await page.goBack();
    await shows(page, "Home");
    assert.deepEqual([await page.title(), await scrollOf(page)], ["Site", 500]);
    assert.deepEqual([seen.documents, seen.errors, seen.requests.includes("/no-script.png")], [1, [], false]);
  });
}

browserTest("a page's code starts when the pointer rests on its link, or else beside its HTML", async (page) => {
  const seen = await visit(page, site, "/");
  await Promise.all([page.waitForRequest(`**${chunkWith('"story-page", StoryPage')}`), page.hover("#story")]);
  assert.ok(!seen.requests.includes("/story/1"));

  await page.route("**/notes", () => {});
  await Promise.all([
    page.waitForRequest(`**${chunkWith('"notes-page", NotesPage')}`),
    page.evaluate(() => void window.Router.goTo("/notes")),
  ]);
});

browserTest("the server's errors show its error page, or the * page, at the address", async (page) => {
  const seen = await visit(page, site, "/");
  await page.click("#gone");
  await shows(page, "410: Gone for good");
  assert.deepEqual([await pathOf(page), await page.title()], ["/story/gone", "Error 410"]);
  await goTo(page, "/story/none");
  await shows(page, "Missing");
  await assert.rejects(goTo(page, "/story/loop"), /Too many redirects/);
  assert.deepEqual([seen.documents, seen.errors], [1, []]);
});

browserTest("a redirect to another origin, and a route that outranks a page, load the document", async (page, t) => {
  db.elsewhere = await serve(t, { "index.html": "<h1>Elsewhere</h1>" });
  await visit(page, site, "/");
  await page.click("#away");
  await shows(page, "Elsewhere");
  await visit(page, site, "/");
  await page.evaluate(() => void window.Router.goTo("/guard/route"));
  await shows(page, "Exported", "pre");
});

browserTest("a redirect in a browser's load adds no history entry, and does not trap Back", async (page) => {
  for (const how of ["go", "await", "throw"]) {
    assert.equal(
      (await fetch(`${site.origin}/guard/${how}`, { redirect: "manual" })).headers.get("location"),
      "/item/1",
    );
    const seen = await visit(page, site, "/");
    await page.evaluate(() => (window.isAllowed = true));
    await goTo(page, `/guard/${how}`);
    await goTo(page, "/item/2");
    await page.evaluate(() => (window.isAllowed = false));
    const entries = await entriesOf(page);
    await page.evaluate(() => history.back());
    await shows(page, "Item 1");
    await page.evaluate(() => history.back());
    await shows(page, "Home");
    assert.equal(await entriesOf(page), entries, how);

    await page.evaluate((how) => void window.Router.goTo(`/guard/${how}`), how);
    await shows(page, "Item 1");
    assert.deepEqual([await entriesOf(page), seen.documents, seen.errors], [entries - 1, 1, []], how);
  }
  await assert.rejects(goTo(page, "/guard/loop"), /Too many redirects/);
});

browserTest("error() in a browser's load, and a number that is none, show what the server would", async (page) => {
  const seen = await visit(page, site, "/");
  const cases = {
    "/guard/403": [403, "403: Not for you"],
    "/guard/404": [404, "Missing"],
    "/guard/crash": [500, "500: Internal server error"],
    "/item/-1.5": [200, "Item -1.5"],
    ...Object.fromEntries(["abc", "0x10", "1e999", "%20", "1,0"].map((id) => [`/item/${id}`, [404, "Missing"]])),
  };
  for (const [path, [status, heading]] of Object.entries(cases)) {
    await goTo(page, path);
    assert.deepEqual([await pathOf(page), await page.textContent("main-frame h1")], [path, heading]);
    const response = await fetch(site.origin + path, { headers: { accept: "text/html" } });
    const shown = /<h1>(.*)<\/h1>/.exec(await response.text())[1].replaceAll("<!---->", "");
    assert.deepEqual([response.status, shown], [status, heading], path);
  }
  assert.deepEqual([seen.errors, seen.requests.filter((path) => /guard\/|item\//.test(path))], [["Secret detail"], []]);
});

browserTest("nested layouts each stay while pages inside them change", async (page) => {
  const seen = await visit(page, site, "/");
  await page.click("#clicks");
  await goTo(page, "/docs/a");
  await page.click("#fold");
  await goTo(page, "/docs/b");
  assert.deepEqual(await textsOf(page, "#clicks, main-frame docs-frame :is(h2, h1)"), ["1", "Docs!", "Doc b"]);
  await goTo(page, "/item/1");
  assert.deepEqual(await textsOf(page, "#clicks, h2, h1"), ["1", "Item 1"]);
  await goTo(page, "/search");
  await goTo(page, "/search?q=1");
  assert.deepEqual(await textsOf(page, "nav, status-frame inner-frame :is(#loads, h1)"), ["1", "Found ?q=1"]);
  // Only the layout that had to be made, and is @Server, called for a request.
  assert.deepEqual(
    seen.requests.filter((path) => !path.includes(".")),
    ["/", "/docs/a"],
  );

  await visit(page, site, "/docs/a");
  const frame = await page.$("docs-frame");
  await goTo(page, "/docs/b");
  assert.deepEqual([await isSame(frame), seen.errors], [true, []]);
});

browserTest(
  "refresh gets every level's data again, and keeps the elements of layouts and the position",
  async (page) => {
    const seen = await visit(page, site, "/docs/a");
    const [main, docs] = [await page.$("main-frame"), await page.$("docs-frame")];
    const refresh = () => page.evaluate(() => window.Router.refresh());
    await page.fill("#search", "typed");
    await page.evaluate(() => scrollTo(0, 700));
    const entries = await entriesOf(page);
    await page.dispatchEvent("#clicks", "click");
    db.section = "Guides";
    await refresh();
    assert.deepEqual(
      [await textsOf(page, "#user, #clicks, h2"), await page.inputValue("#search")],
      [["guest", "1", "Guides"], "typed"],
    );
    Object.assign(db, { user: "ann", section: "More" });
    await refresh();
    assert.deepEqual([await scrollOf(page), await focusOf(page), await entriesOf(page)], [700, "search", entries]);
    await page.click("#clicks");
    await page.click("#fold");
    assert.deepEqual(await page.evaluate(() => window.log.slice(2).sort()), ["badge ann", "in", "out"]);
    assert.deepEqual(await textsOf(page, "#user, #clicks, h2, h1"), ["ann", "1", "More!", "Doc a"]);
    assert.deepEqual([await isSame(main), await isSame(docs)], [true, true]);

    await goTo(page, "/search");
    await refresh();
    assert.deepEqual([await page.textContent("#loads"), seen.documents, seen.errors], ["2", 1, []]);
  },
);

browserTest("refresh waits for a navigation under way, and a slow page is overtaken", async (page) => {
  const seen = await visit(page, site, "/");
  let release = hold(db);
  await page.click("#story");
  const refreshed = page.evaluate(() => window.Router.refresh());
  await settle(page);
  release();
  await refreshed;
  await shows(page, "Story 1");

  release = hold(db);
  await page.evaluate(() => void window.Router.goTo("/story/2"));
  await goTo(page, "/item/3");
  release();
  await settle(page);
  assert.deepEqual([await pathOf(page), await page.textContent("h1"), seen.errors], ["/item/3", "Item 3", []]);
});

browserTest("Router.url and isLoading reach a layout that is asleep, and the server has the url", async (page) => {
  const seen = await visit(page, site, "/search?q=a");
  assert.equal(await page.textContent("#at"), "/search?q=a");
  await page.evaluate(() => {
    window.gate = new Promise((resolve) => (window.release = resolve));
    window.Router.goTo("?q=b");
  });
  assert.deepEqual([await page.locator("progress").count(), await page.textContent("#at")], [1, "/search?q=a"]);
  await page.evaluate(() => window.release());
  await shows(page, "/search?q=b", "#at");
  assert.equal(await page.locator("progress").count(), 0);
  await page.evaluate(() => history.replaceState(null, "", "?own"));
  assert.deepEqual([await page.textContent("#at"), seen.errors], ["/search?own", []]);
});

browserTest("goTo can replace the entry, and keep the focus and the position", async (page) => {
  await visit(page, site, "/search?q=tide");
  await page.$eval("#again", (input) => {
    input.focus();
    input.setSelectionRange(1, 3);
    scrollTo(0, 400);
  });
  const entries = await entriesOf(page);
  await page.evaluate(() => window.Router.goTo("?q=tides", { replace: true, keepFocus: true, keepScroll: true }));
  const selection = await page.$eval(":focus", (input) => [input.value, input.selectionStart, input.selectionEnd]);
  assert.deepEqual([selection, await scrollOf(page), await entriesOf(page)], [["tides", 1, 3], 400, entries]);
  await goTo(page, "?q=sea");
  assert.deepEqual([await focusOf(page), await scrollOf(page), await entriesOf(page)], ["", 0, entries + 1]);
});

browserTest(
  "a page comes from the handler's data option where that supplies it, and else loads itself",
  async (page) => {
    const seen = await visit(page, supplied, "/");
    await goTo(page, "/supplied/yes");
    await shows(page, "Option");
    await goTo(page, "/supplied/no");
    await shows(page, "Browser");
    assert.deepEqual([seen.documents, seen.errors], [1, []]);
  },
);

browserTest("with viewTransitions, each change of page happens inside one", async (page) => {
  const seen = await visit(page, animated, "/");
  await page.evaluate(() => {
    const start = document.startViewTransition.bind(document);
    const heading = () => document.querySelector("h1").textContent;
    window.changes = [];
    document.startViewTransition = (change) =>
      start(() => {
        const before = heading();
        change();
        window.changes.push(`${before} > ${heading()}`);
      });
  });
  await goTo(page, "/story/1");
  await goTo(page, "/item/2");
  assert.deepEqual(
    [await page.evaluate(() => window.changes), seen.errors],
    [["Home > Story 1", "Story 1 > Item 2"], []],
  );
});

for (const [kind, served] of Object.entries({ "the browser renders": site, "is declarative": animated })) {
  browserTest(`a layout whose shadow root ${kind} comes as HTML, and is refreshed`, async (page) => {
    const seen = await visit(page, served, "/");
    await goTo(page, "/shaded");
    const frame = await page.$("shadow-frame");
    await page.click("#shout");
    await shows(page, "guest!", "#shout");
    served.build.db.user = "ann";
    await page.evaluate(() => window.Router.refresh());
    await page.keyboard.press("Enter");
    await shows(page, "ann!", "#shout");
    assert.equal(await page.$eval("#shout", (button) => getComputedStyle(button).color), "rgb(4, 5, 6)");
    assert.deepEqual(
      [await isSame(frame), await page.isVisible("h1"), seen.documents, seen.errors],
      [true, true, 1, []],
    );
  });
}
