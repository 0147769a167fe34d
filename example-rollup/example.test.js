import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { browserTest } from "../tests/support/browser.js";
import { fitsPhone, watchForErrors } from "../tests/support/page-checks.js";

const here = (path) => new URL(path, import.meta.url);
const SCRIPTS = ["bill-splitter.js", "packing-list.js", "star-rating.js"];

let printed;
before(async () => {
  rmSync(here("dist"), { recursive: true, force: true });
  const command = [createRequire(import.meta.url).resolve("rollup/dist/bin/rollup"), "--config", "--failAfterWarnings"];
  printed = (await promisify(execFile)(process.execPath, command, { cwd: fileURLToPath(here(".")) })).stderr;
});

test("each component is one file, and its size is printed", () => {
  assert.deepEqual(readdirSync(here("dist")).sort(), [...SCRIPTS, "size-report.html", "size-report.json"].sort());
  for (const script of SCRIPTS) {
    const bytes = readFileSync(here(`dist/${script}`)).length.toLocaleString("en-US");
    assert.match(printed, new RegExp(`${script} +${bytes} B +[\\d,]+ B +[\\d,]+ B`));
  }
});

test("a file holds only the runtime that its component uses", () => {
  const { outputs } = JSON.parse(readFileSync(here("dist/size-report.json"), "utf8"));
  const holding = (pattern) => outputs.filter(({ runtime }) => runtime.some(({ name }) => pattern.test(name)));
  const names = (pattern) => holding(pattern).map(({ files }) => files[0].name);
  assert.deepEqual(names(/^blocks\/list$/), ["packing-list.js", "star-rating.js"]);
  assert.deepEqual(names(/^blocks\/branch$/), ["bill-splitter.js", "packing-list.js"]);
  assert.deepEqual(names(/^(hydrate(?!\/history$)|router)\//), []);
  // All that is left of it is a function that reads an attribute.
  const history = outputs.flatMap(({ runtime }) => runtime.filter(({ name }) => name === "hydrate/history"));
  assert.ok(history.every(({ bytes }) => bytes < 40));
});

browserTest("the components work on a plain page, opened from the disk", async (page) => {
  const errors = watchForErrors(page);
  await page.goto(here("index.html").href);

  assert.equal(await page.locator("star-rating .lit").count(), 3);
  await page.getByRole("button", { name: "5 of 5" }).click();
  assert.equal(await page.locator("star-rating .lit").count(), 5);
  assert.equal(await page.textContent("#heard"), "The page heard a rate event: 5.");

  const share = page.locator("bill-splitter output");
  assert.equal(await share.textContent(), "€30.80");
  await page.getByLabel("People").fill("4");
  await page.getByLabel("Tip").fill("25");
  assert.equal(await share.textContent(), "€26.25");
  assert.equal(await share.evaluate((output) => getComputedStyle(output).fontSize), "32px");

  await page.getByLabel("Thing to pack").fill("<b>Map</b>");
  await page.keyboard.press("Enter");
  await page.getByRole("checkbox", { name: "Coffee" }).check();
  await page.getByRole("button", { name: "Remove Tent" }).click();
  const labels = await page.locator("packing-list li label").allInnerTexts();
  assert.deepEqual(
    labels.map((label) => label.trim()),
    ["Head torch", "Coffee", "<b>Map</b>"],
  );
  assert.equal(await page.textContent("packing-list p"), "2 of 3 left to pack");

  assert.ok(await fitsPhone(page));
  await page.getByRole("link", { name: "See where the bytes go" }).click();
  await page.getByRole("heading", { name: "dist/star-rating.js" }).waitFor();
  assert.deepEqual(errors, []);
});
