// Runs the samples of docs/interop.md, with the real libraries.
import assert from "node:assert/strict";
import { transformSync } from "oxc-transform";
import { browserTest } from "./support/browser.js";
import { buildWithRollup, buildWithWebpack } from "./support/bundlers.js";
import { filesOf } from "./support/docs.js";
import { createProject } from "./support/project.js";
import { serve } from "./support/server.js";
import { buildSite } from "./support/site.js";

const samples = filesOf("docs/interop.md");
const compileJsx = (code, importSource) => transformSync("review.jsx", code, { jsx: { importSource } }).code;

let standalone;
async function buildStandalone(t) {
  const options = { context: "client", css: "inline" };
  return (standalone ??= (await buildWithRollup(createProject(t, samples), { entry: "star-rating.prism", options }))
    .js);
}

async function visit(page, t, files) {
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(await serve(t, files));
  return errors;
}

/** Each star's label, with `*` where it is lit. */
const stars = (page) =>
  page
    .locator("star-rating button")
    .evaluateAll((all) => all.map(({ title, ariaPressed }) => title + (ariaPressed == "true" ? "*" : "")).join());

async function rate(page) {
  await page.waitForSelector("star-rating button");
  assert.equal(await stars(page), "Poor*,Fair*,Good");
  await page.getByTitle("Good").click();
  await page.waitForSelector("output:text-is('3')");
  assert.equal(await stars(page), "Poor*,Fair*,Good*");
}

browserTest("plain HTML gives attributes and properties, and hears events", async (page, t) => {
  const errors = await visit(page, t, {
    "index.html": samples["plain.html"],
    "star-rating.js": await buildStandalone(t),
  });
  await rate(page);
  const rating = page.locator("star-rating");
  assert.deepEqual(await rating.evaluate(({ value, maxStars }) => [value, maxStars]), [3, 3]);
  await rating.evaluate((element) => {
    element.setAttribute("value", "1");
    element.removeAttribute("max-stars");
    element.labels = ["a", "b"];
  });
  assert.equal(await stars(page), "a*,b,,,");
  assert.deepEqual(errors, []);
});

browserTest("properties that were set before the script loaded are kept", async (page, t) => {
  const early = `<star-rating></star-rating>
    <script>Object.assign(document.querySelector("star-rating"), { maxStars: 2, data: { labels: ["a", "b"] }, value: 1 })</script>
    <script type="module" src="star-rating.js"></script>`;
  await visit(page, t, { "index.html": early, "star-rating.js": await buildStandalone(t) });
  assert.equal(await stars(page), "a*,b");
});

const frameworks = {
  React: {
    packages: ["react", "react-dom"],
    review: compileJsx(samples["review.jsx"], "react"),
    start: `import { StrictMode, createElement as h } from "react"; import { createRoot } from "react-dom/client";
      createRoot(root).render(h(StrictMode, null, h(Review)));`,
  },
  Preact: {
    packages: ["preact"],
    review: compileJsx(samples["review.jsx"].replace('"react"', '"preact/hooks"'), "preact"),
    start: 'import { h, render } from "preact"; render(h(Review), root);',
  },
  Vue: {
    packages: ["vue"],
    review: samples["review.js"],
    start: 'import { createApp } from "vue"; createApp(Review).mount(root);',
    resolve: { alias: { vue$: "vue/dist/vue.esm-browser.prod.js" } },
  },
};

for (const [name, { packages, review, start, resolve }] of Object.entries(frameworks)) {
  browserTest(`${name} gives data to a standalone component, and hears its events`, async (page, t) => {
    const files = {
      "star-rating.js": await buildStandalone(t),
      "review.js": review,
      "main.js": `import { Review } from "./review.js"; ${start}`,
    };
    const { js } = await buildWithWebpack(createProject(t, files, { packages }), { resolve, performance: false });
    const errors = await visit(page, t, {
      "index.html": '<div id="root"></div><script src="main.js"></script>',
      "main.js": js,
    });
    await rate(page);
    await page.getByText("Clear").click();
    await page.waitForSelector("output:text-is('0')");
    assert.equal(await stars(page), "Poor,Fair,Good");
    assert.deepEqual(errors, []);
  });
}

browserTest("a Lit element in a template takes properties and sends events, hydrated or not", async (page, t) => {
  const { server, open } = await buildSite(t, samples, {
    entry: "paint-shop.prism",
    packages: ["lit"],
    build: buildWithWebpack,
  });
  const data = { heading: "Paint", colours: ["red", "teal"] };
  const inBrowser = `<paint-shop></paint-shop><script>document.querySelector("paint-shop").data = ${JSON.stringify(data)}</script>`;
  for (const body of [server.renderPaintShopComponent(data), inBrowser]) {
    const messages = await open(page, body);
    await page.getByRole("button", { name: "teal" }).click();
    assert.equal(await page.textContent("output"), "teal");
    await page.locator("paint-shop").evaluate(({ data }) => void (data.colours.push("ochre"), (data.heading = "Dye")));
    await page.getByRole("button", { name: "ochre" }).click();
    assert.deepEqual([await page.textContent("h2"), await page.textContent("output")], ["Dye", "ochre"]);
    assert.deepEqual(messages, []);
  }
});

browserTest("a component takes part in a native form, hydrated or not", async (page, t) => {
  const { server, open } = await buildSite(t, samples, { entry: "seat-count.prism" });
  const state = () => page.locator("form").evaluate((form) => [new FormData(form).get("seats"), form.checkValidity()]);
  const rendered = server.renderSeatCountComponent({ seats: 2 }).replace("<seat-count", '$& name="seats"');
  for (const [element, seats] of [
    [rendered, 2],
    ['<seat-count name="seats"></seat-count>', 0],
  ]) {
    const messages = await open(page, `<form>${element}<input type="reset"><input type="submit"></form>`);
    assert.deepEqual(await state(), [`${seats}`, seats > 0]);
    await page.getByText("More").click();
    assert.deepEqual(await state(), [`${seats + 1}`, true]);
    await page.click("[type=reset]");
    assert.deepEqual([await state(), await page.textContent("output")], [["0", false], "0"]);
    await page.getByText("More").click();
    assert.deepEqual(messages, []);
    await page.click("[type=submit]");
    await page.waitForURL(/\?seats=1$/);
  }
});
