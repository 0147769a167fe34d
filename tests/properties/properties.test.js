// For a long run, see docs/hydration.md: CASES, BROWSER_CASES, FAMILIES, SEED and ONLY set how many cases run, and which.
import assert from "node:assert/strict";
import { test } from "node:test";
import { JSDOM } from "jsdom";
import { browserTest } from "../support/browser.js";
import { PACKAGE_ROOT } from "../support/project.js";
import { serve } from "../support/server.js";
import { checkProgram } from "./checks/index.js";
import { checkCases } from "./property.js";

const { CASES = 300, BROWSER_CASES = 150, SEED = 1, FAMILIES, ONLY } = process.env;

function report(t, { programs, cases, completed, ...checks }) {
  t.diagnostic(`${cases} cases of ${programs} programs, of which ${completed} ran to their last step`);
  for (const [check, times] of Object.entries(checks).sort()) t.diagnostic(`${check}: ${times}`);
  assert.ok(completed >= cases * 0.75, "too many cases ended early, because their template throws on their data");
}

test("server, client and hydration agree on generated programs, in jsdom", async (t) => {
  const { document } = new JSDOM().window;
  // The server logs what `#try` catches.
  t.mock.method(console, "error", () => {});
  const check = (...parameters) => checkProgram(document, ...parameters);
  report(t, await checkCases({ cases: +CASES, seed: +SEED, families: FAMILIES, only: +ONLY }, check));
});

browserTest("server, client and hydration agree on generated programs, in Chromium", async (page, t) => {
  await page.goto(`${await serve(t, `${PACKAGE_ROOT}/tests`)}/properties/checks/page.html`);
  // As JSON, which is quicker to pass and keeps half a surrogate pair.
  const check = (...parameters) =>
    page.evaluate(
      async (json) => (await import("/properties/checks/index.js")).checkProgram(document, ...JSON.parse(json)),
      JSON.stringify(parameters),
    );
  report(t, await checkCases({ cases: +BROWSER_CASES, seed: +SEED + 1, families: FAMILIES, only: +ONLY }, check));
});
