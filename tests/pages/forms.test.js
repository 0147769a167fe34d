import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { beforeEach } from "node:test";
import { browserTest } from "../support/browser.js";
import { eventually } from "../support/cli.js";
import { buildApp, entriesOf, focusOf, hold, isSame, scrollOf, serveApp, textsOf } from "./app.js";
import { goTo, pathOf, shows, visit } from "./site.js";

const build = await buildApp("webpack");
const site = await serveApp(build, { maxBodySize: 5000 });
const { db } = build;
beforeEach(() => db.reset());

const FILE = { name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("Attached") };

browserTest(
  "an action's result is shown in place: the position, the focus, the query and the history stay",
  async (page) => {
    const seen = await visit(page, site, "/notes?sort=new#add");
    await page.fill("#search", "typed");
    await page.fill("#text", "no");
    const [top, entries] = [await scrollOf(page), await entriesOf(page)];
    assert.ok(top > 2000);
    await page.press("#text", "Enter");
    await shows(page, "Too short", "#problem");
    assert.deepEqual([await page.inputValue("#text"), await focusOf(page), await scrollOf(page)], ["no", "text", top]);

    await page.fill("#text", "second");
    await page.setInputFiles("#file", FILE);
    await page.click("#save");
    await shows(page, "second", "li");
    assert.deepEqual([await page.inputValue("#text"), await focusOf(page)], ["", "save"]);
    assert.ok((await scrollOf(page)) > 2000);
    assert.deepEqual(db.posts.at(-1), { how: "plain", file: "Attached", query: "?sort=new" });
    assert.deepEqual([await pathOf(page), await entriesOf(page)], ["/notes?sort=new#add", entries]);
    assert.deepEqual([await page.inputValue("#search"), seen.documents, seen.errors], ["typed", 1, []]);
  },
);

browserTest("the same form posts its file, its button and the query with no script", async (page) => {
  const context = await page.context().browser().newContext({ javaScriptEnabled: false });
  const plain = await context.newPage();
  await plain.goto(`${site.origin}/notes?sort=new`);
  await plain.fill("#text", "no");
  await plain.click("#save");
  await shows(plain, "Too short", "#problem");
  await plain.fill("#text", "second");
  await plain.setInputFiles("#file", FILE);
  await plain.click("#save");
  await shows(plain, "second", "li");
  assert.deepEqual(
    [db.posts.at(-1), plain.url()],
    [{ how: "plain", file: "Attached", query: "?sort=new" }, `${site.origin}/notes?sort=new`],
  );
  await context.close();
});

browserTest("a form is busy until its result shows, and a second press does not post twice", async (page) => {
  await visit(page, site, "/notes");
  const release = hold(db);
  await page.fill("#text", "second");
  await page.click("#save");
  await page.click("#save");
  await page.press("#text", "Enter");
  assert.deepEqual(
    [await page.getAttribute("#add", "aria-busy"), await page.evaluate(() => window.Router.isLoading)],
    ["true", true],
  );
  release();
  await shows(page, "second", "li");
  assert.deepEqual([db.posts.length, await page.locator("[aria-busy]").count()], [1, 0]);
});

browserTest(
  "a redirect leads to a new page under fresh layouts, and a layout's own form follows the query",
  async (page) => {
    const seen = await visit(page, site, "/notes");
    const frame = await page.$("main-frame");
    await page.fill("#text", "ann");
    await page.click("#enter");
    await shows(page, "Doc a");
    assert.deepEqual(
      [await textsOf(page, "#user, h2"), await pathOf(page), await scrollOf(page)],
      [["ann", "Members"], "/docs/a", 0],
    );

    await goTo(page, "/docs/b?page=2");
    await page.click("#leave");
    await shows(page, "nobody", "#user");
    await page.click("#clicks");
    assert.deepEqual([await textsOf(page, "#clicks, h1"), await pathOf(page)], [["1", "Doc b"], "/docs/b?page=2"]);
    assert.deepEqual([await isSame(frame), seen.documents, seen.errors], [true, 1, []]);
  },
);

browserTest("a hand-written form reaches an action from a shadow root, and from another page", async (page) => {
  const seen = await visit(page, site, "/");
  await page.click("#elsewhere");
  await shows(page, "from home", "li");
  assert.equal(await pathOf(page), "/notes");
  await page.click("#shaded");
  await shows(page, "shaded", "li");
  assert.deepEqual([seen.documents, seen.errors], [1, []]);
});

browserTest("an error and a refusal are shown, and a lost connection keeps what was typed", async (page) => {
  const seen = await visit(page, site, "/notes");
  await page.click("#refuse");
  await shows(page, "403: Not yours");

  await goTo(page, "/notes");
  await page.fill("#text", "kept");
  await page.route(/\?\/add/, (route) => route.abort(), { times: 1 });
  await Promise.all([page.waitForEvent("pageerror"), page.click("#save")]);
  assert.deepEqual([await page.inputValue("#text"), await page.locator("[aria-busy]").count()], ["kept", 0]);

  await page.route(
    /\?\/add/,
    (route) => route.fulfill({ status: 502, contentType: "text/plain", body: "<b>Down</b>" }),
    { times: 1 },
  );
  await page.click("#save");
  await shows(page, "<b>Down</b>", "main-frame [role=alert]");
  await goTo(page, "/notes");
  await shows(page, "Notes");
  assert.deepEqual([db.posts, seen.documents], [[], 1]);
});

browserTest("a file that an action returns is downloaded, and the page stays", async (page) => {
  await visit(page, site, "/notes");
  await page.fill("#text", "kept");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#export")]);
  assert.deepEqual([download.suggestedFilename(), readFileSync(await download.path(), "utf8")], ["notes.csv", "first"]);
  assert.equal(await page.inputValue("#text"), "kept");
});

browserTest("a post that a link overtakes still lands, and the page then catches up", async (page) => {
  const seen = await visit(page, site, "/notes");
  const release = hold(db);
  await page.fill("#text", "second");
  await page.click("#save");
  await eventually(() => assert.equal(db.posts.length, 1));
  await goTo(page, "/notes?again");
  assert.deepEqual(await textsOf(page, "li"), ["first"]);
  release();
  await shows(page, "second", "li");
  assert.deepEqual([await pathOf(page), seen.errors], ["/notes?again", []]);
});

browserTest("a relative form is a navigation, and on its own page keeps the focus", async (page) => {
  const seen = await visit(page, site, "/");
  await page.fill("#q", "a&b c");
  await page.click("#find");
  await shows(page, "Found ?q=a%26b+c&action=x&by=date");
  await page.fill("#again", "d");
  await page.press("#again", "Enter");
  await shows(page, "Found ?q=d");
  assert.deepEqual([await focusOf(page), seen.documents, seen.errors], ["again", 1, []]);
});
