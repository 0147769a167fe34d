import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { goTo, holdUser, pathOf, settle, shows, startSite, visit } from "./site.js";

const site = await startSite("rollup");
const logOf = (page) => page.evaluate(() => window.log);
const scrollOf = (page) => page.evaluate(() => scrollY);
const scrollTo = (page, top) => page.evaluate((top) => scrollTo({ top }), top).then(() => settle(page));

browserTest("a link changes the page and its title, keeps the layout, and decodes a parameter once", async (page) => {
  const seen = await visit(page, site, "/");
  await page.click("#clicks");
  await page.click("#to");
  await shows(page, "User a/b 100%25?");
  assert.equal(await pathOf(page), "/user/a%2Fb%20100%2525%3F");
  assert.equal(await page.title(), "(3) a/b 100%25? - Site");
  assert.deepEqual(await page.locator("#visitor, #clicks").allTextContents(), ["from the server", "1"]);
  await page.goBack();
  await shows(page, "Home");
  assert.equal(await page.title(), 'Plain "site"');
  await page.click("#befriend");
  assert.equal(await page.getAttribute("#to", "href"), "/user/zo%C3%AB");
  await page.goForward();
  await shows(page, "User a/b 100%25?");
  assert.deepEqual([seen.documents, seen.errors], [1, []]);
});

browserTest(
  "a server-rendered page does not load again, and its title follows data that the markup lacks",
  async (page) => {
    await visit(page, site, "/u/ann");
    assert.deepEqual(await logOf(page), ["connected ann"]);
    await page.click("#notify");
    assert.equal(await page.title(), "(4) ann - Site");
    const left = await page.$("user-page");
    await goTo(page, "/");
    await left.evaluate((element) => element.data.unread++);
    assert.equal(await page.title(), 'Plain "site"');
  },
);

browserTest("a layout comes and goes with its pages, loads when new, and connects its page once", async (page) => {
  await visit(page, site, "/");
  await page.click("#bare");
  await shows(page, "Bare");
  assert.equal(await page.locator("main-layout").count(), 0);
  await goTo(page, "/user/ann");
  assert.equal(await page.textContent("main-layout #visitor"), "from the browser");
  assert.equal(
    await page.locator("main > *").evaluateAll((all) => all.map((element) => element.localName).join()),
    "user-page",
  );
  assert.deepEqual(await logOf(page), ["load ann", "connected ann"]);
});

browserTest("a layout with a shadow root survives navigation too", async (page) => {
  const seen = await visit(page, site, "/shelf");
  const layout = await page.$("shadow-layout");
  await page.click("#again");
  await page.waitForURL("**/shelf?again");
  assert.ok(await layout.evaluate((element) => element.isConnected && !element.firstChild.hasAttribute("ssr")));
  assert.deepEqual([await page.isVisible("#pick"), seen.documents, seen.errors], [true, 1, []]);
});

browserTest("both sides pick the most specific route, and give a page with no load its parameters", async (page) => {
  const seen = await visit(page, site, "/");
  const headings = {
    "/user/me": "Me",
    "/user/me/": "Me",
    "/café": "Me",
    "/caf%c3%a9": "Me",
    "/user/mel": "User mel",
    "/user": "Not found",
    "/user/a/b": "Not found",
    "/files/1/a/b%20c": "Version 2 of a/b c",
  };
  for (const [path, heading] of Object.entries(headings)) {
    await goTo(page, path);
    assert.equal(await page.textContent("h1"), heading, path);
    const html = await (await fetch(site.origin + path)).text();
    assert.equal(/<h1>(.*)<\/h1>/.exec(html)[1].replaceAll("<!---->", ""), heading, path);
  }
  assert.equal(await page.getAttribute("#self", "href"), "/files/1/a/b%20c");
  assert.equal(seen.documents, 1);
});

browserTest("a new query loads the page again, and the same URL adds no history entry", async (page) => {
  await visit(page, site, "/user/ann");
  await goTo(page, "?tab=2");
  assert.deepEqual([await pathOf(page), await page.textContent("#query")], ["/user/ann?tab=2", "?tab=2"]);
  await goTo(page, "?tab=2");
  await page.goBack();
  await page.locator("#query:empty").waitFor({ state: "attached" });
  assert.equal(await pathOf(page), "/user/ann");
});

browserTest("clicks that mean something else are left to the browser", async (page) => {
  await visit(page, site, "/");
  const taken = await page.evaluate(() => {
    let wasTaken;
    // It runs after the router, and keeps the browser from following anything.
    addEventListener("click", (event) => ((wasTaken = event.defaultPrevented), event.preventDefault()));
    const isTaken = (id, init) => {
      document.getElementById(id).dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true, ...init }));
      return wasTaken;
    };
    document.getElementById("slow").port = 1;
    const modified = [{ ctrlKey: true }, { metaKey: true }, { shiftKey: true }, { altKey: true }, { button: 1 }];
    return [
      ...modified.map((init) => isTaken("to", init)),
      ...["plain", "blank", "download", "slow", "bare"].map((id) => isTaken(id)),
    ];
  });
  assert.deepEqual(taken, [...Array(9).fill(false), true]);
});

browserTest("a prevented click goes nowhere, and a link in a shadow root is followed", async (page) => {
  const seen = await visit(page, site, "/");
  await page.click("#prevented");
  await page.click("#shadowed b");
  await shows(page, "User shade");
  assert.deepEqual([await logOf(page), seen.documents], [["load shade", "connected shade"], 1]);
});

browserTest("a slow load is overtaken by a later link, and by Back", async (page) => {
  const seen = await visit(page, site, "/");
  let release = await holdUser(page, "slow");
  await page.click("#slow");
  assert.equal(await pathOf(page), "/");
  await page.click("#bare");
  await shows(page, "Bare");
  await release();
  assert.deepEqual([await pathOf(page), await page.textContent("h1")], ["/bare", "Bare"]);

  release = await holdUser(page, "broken");
  await page.evaluate(() => void window.Router.goTo("/user/broken"));
  await page.goBack();
  await shows(page, "Home");
  await release();
  assert.deepEqual([await pathOf(page), seen.documents, seen.errors], ["/", 1, []]);
});

browserTest("a failing load rejects goTo and changes nothing, while a link falls back to the server", async (page) => {
  const seen = await visit(page, site, "/");
  await assert.rejects(goTo(page, "/user/broken"), /No such user/);
  assert.deepEqual([await pathOf(page), await page.textContent("h1"), seen.documents], ["/", "Home", 1]);
  await page.click("#broken");
  await shows(page, "No such user");
  assert.deepEqual([await pathOf(page), seen.errors], ["/user/broken", ["No such user"]]);
});

browserTest("where the load fails on Back, the server shows the page", async (page) => {
  const seen = await visit(page, site, "/user/ann");
  await goTo(page, "/");
  await page.evaluate(() => void (window.gates = { ann: { then: (_, reject) => reject(Error("Offline")) } }));
  await page.evaluate(() => history.back());
  await shows(page, "User ann");
  assert.deepEqual([seen.documents, seen.errors], [2, ["Offline"]]);
});

browserTest("goTo does not run a javascript: URL", async (page) => {
  await visit(page, site, "/");
  await page.evaluate(() => addEventListener("securitypolicyviolation", () => (window.wasTried = true)));
  await goTo(page, " JavaScript:void 0");
  await settle(page);
  assert.equal(await page.evaluate(() => window.wasTried), undefined);
});

browserTest("a new page starts at the top; Back, Forward and a reload restore the position", async (page) => {
  await visit(page, site, "/");
  await scrollTo(page, 3500);
  await goTo(page, "/user/low");
  assert.equal(await scrollOf(page), 0);
  await scrollTo(page, 700);
  await page.goBack();
  await shows(page, "Home");
  assert.equal(
    await scrollOf(page),
    await page.evaluate(() => Math.min(3500, document.documentElement.scrollHeight - innerHeight)),
  );

  const release = await holdUser(page, "low");
  const before = await scrollOf(page);
  await page.goForward();
  await settle(page);
  assert.equal(await scrollOf(page), before, "the old page stays still while the next one loads");
  await release();
  assert.equal(await scrollOf(page), 700);
  await page.reload();
  await page.waitForFunction(() => scrollY === 700);
});

browserTest("a fragment scrolls, on this page with no load and on another after it", async (page) => {
  const seen = await visit(page, site, "/");
  const home = await page.$("home-page");
  await page.click("#hash");
  await settle(page);
  assert.ok((await scrollOf(page)) > 3000);
  await page.goBack();
  await page.waitForFunction(() => scrollY === 0);
  assert.ok(await home.evaluate((element) => element.isConnected));

  await page.click("#section");
  await page.locator("#end:target").waitFor();
  assert.ok((await scrollOf(page)) > 2000);
  await scrollTo(page, 900);
  await page.goBack();
  await shows(page, "Home");
  await page.goForward();
  await shows(page, "User ann");
  assert.deepEqual([await pathOf(page), await scrollOf(page), seen.documents], ["/user/ann#end", 900, 1]);
});

browserTest("the keyboard starts again at the new page, after Back too, or at its autofocus control", async (page) => {
  await visit(page, site, "/");
  const tab = () => page.keyboard.press("Tab").then(() => page.evaluate(() => document.activeElement.id));
  await page.click("#bottom");
  await shows(page, "User low");
  assert.equal(await tab(), "notify");
  await page.goBack();
  await shows(page, "Home");
  assert.equal(await tab(), "to");
  await goTo(page, "/user/me");
  assert.equal(await page.evaluate(() => document.activeElement.localName), "input");
});

browserTest("links work with JavaScript off", async (page) => {
  const context = await page.context().browser().newContext({ javaScriptEnabled: false });
  const plain = await context.newPage();
  await plain.goto(site.origin);
  await plain.click("#to");
  assert.equal(await plain.textContent("h1"), "User a/b 100%25?");
  await context.close();
});
