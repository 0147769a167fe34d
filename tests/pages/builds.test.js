import assert from "node:assert/strict";
import MiniCssExtractPlugin from "mini-css-extract-plugin";
import { browserTest } from "../support/browser.js";
import { goTo, pathOf, shows, startSite, visit } from "./site.js";

const LAZY = { lazyPages: true, relativeBasePath: "/app" };
const extractCss = {
  rules: [{ test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] }],
  plugins: [new MiniCssExtractPlugin({ filename: "[name].[contenthash].css" })],
};
const sites = {
  Rollup: await startSite("rollup", LAZY),
  webpack: await startSite("webpack", LAZY),
  "webpack with extracted CSS": await startSite("webpack", LAZY, extractCss),
};
const unrouted = await startSite("rollup", { clientSideRouting: false, lazyPages: true });

const colourOf = (page, selector) => page.$eval(selector, (element) => getComputedStyle(element).color);

for (const [name, site] of Object.entries(sites)) {
  const filesWith = (text) =>
    Object.keys(site.client.files)
      .filter((file) => site.client.files[file].includes(text))
      .map((file) => `/app/${file}`);

  browserTest(`${name}: a page's code and CSS load when it is first shown, and only then`, async (page) => {
    const seen = await visit(page, site, "/app/bare");
    const userFiles = [...filesWith("No such user"), ...filesWith("user-page h1")];
    assert.equal(userFiles.length, 2);
    assert.deepEqual(
      userFiles.filter((file) => seen.requests.includes(file)),
      [],
    );
    assert.equal(await colourOf(page, "h1"), "rgb(3, 3, 3)");

    // With no pointer, which would come to rest on the next page's link.
    await page.dispatchEvent("#home", "click");
    await shows(page, "Home");
    assert.equal(await colourOf(page, "nav"), "rgb(1, 1, 1)");
    assert.deepEqual(
      userFiles.filter((file) => seen.requests.includes(file)),
      [],
      "#to does not load the page that it names",
    );
    const colourOnArrival = () =>
      window.Router.goTo("/user/ann").then(() => getComputedStyle(document.querySelector("h1")).color);
    assert.equal(await page.evaluate(colourOnArrival), "rgb(2, 2, 2)");
    await goTo(page, "/bare");
    const files = seen.requests.filter((path) => /\.(js|css)$/.test(path));
    assert.deepEqual([files, seen.documents, seen.errors], [[...new Set(files)], 1, []]);
  });

  browserTest(`${name}: a lazy page from the server is linked in the head, and comes alive`, async (page) => {
    const html = await (await fetch(`${site.origin}/app/user/ann`)).text();
    for (const file of [...filesWith("No such user"), ...filesWith("user-page h1")])
      assert.ok(html.includes(`href="${file}"`), file);
    await visit(page, site, "/app/user/ann");
    await page.click("#notify");
    assert.equal(await page.title(), "(4) ann - Site");
  });

  browserTest(
    `${name}: a chunk or stylesheet that fails can be tried again, and a link falls back to the server`,
    async (page) => {
      const seen = await visit(page, site, "/app/");
      await page.route(`**${filesWith("user-page h1")[0]}`, (route) => route.abort(), { times: 1 });
      await assert.rejects(goTo(page, "/user/ann"));
      assert.equal(await page.textContent("h1"), "Home");
      // The code may arrive without its styles.
      if (name === "Rollup") await page.waitForFunction(() => customElements.get("user-page"));
      await goTo(page, "/user/ann");
      assert.equal(await colourOf(page, "h1"), "rgb(2, 2, 2)");

      await page.route(`**${filesWith("<h1>Bare")[0]}`, (route) => route.abort(), { times: 1 });
      await page.click("#bare");
      await shows(page, "Bare");
      assert.equal(seen.documents, 2);
    },
  );
}

browserTest("links and goTo lead below the base path, and /application is not below /app", async (page) => {
  const seen = await visit(page, sites.Rollup, "/app");
  const hrefs = await page
    .locator("#home, #to, #dynamic, #hash, #plain")
    .evaluateAll((all) => all.map((link) => link.getAttribute("href")));
  assert.deepEqual(hrefs, ["/app/", "/app/user/a%2Fb%20100%2525%3F", "/app/user/11", "#bottom", "/user/plain"]);
  for (const [url, path] of [
    ["/bare", "/app/bare"],
    ["/app/user/ann", "/app/user/ann"],
    ["/application", "/app/application"],
  ]) {
    await goTo(page, url);
    assert.equal(await pathOf(page), path);
  }
  assert.equal(seen.documents, 1);
  await page.evaluate(() => void window.Router.goTo(`${location.origin}/application`));
  await shows(page, "Elsewhere");
});

browserTest("with clientSideRouting off, pages hydrate and links load documents", async (page) => {
  const seen = await visit(page, unrouted, "/");
  await page.click("#befriend");
  await page.click("#to");
  await shows(page, "User zoë");
  assert.equal(seen.documents, 2);
  assert.doesNotMatch(unrouted.client.js, /"popstate"/);
});
