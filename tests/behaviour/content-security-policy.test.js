import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { component } from "../support/components.js";
import { openSite } from "./site.js";

const STRICT = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'";
const BLUE = "rgb(0, 0, 255)";

const main = (parts) =>
  component("Main", {
    type: "{ n: number; big: bigint; rows: string[]; tint: string }",
    template: '<button @click="n++; rows.push(`${big}`)">{n * 2}</button><p #for="const row of rows"><b>{row}</b></p>',
    style: `b { color: ${BLUE}; }`,
    ...parts,
  });
const data = { n: 1, big: 7n, rows: ["a"], tint: BLUE };

/** Gives the page's errors, and a function for the directives that it has violated. */
async function openUnder(policy, page, t, site) {
  await page.addInitScript(() => {
    window.violations = new Set();
    addEventListener("securitypolicyviolation", (event) => window.violations.add(event.effectiveDirective), true);
  });
  const errors = await openSite(page, t, { data, headers: { "content-security-policy": policy }, ...site });
  // Violations are reported in a task of their own.
  const violations = () =>
    page.evaluate(() => new Promise((done) => setTimeout(() => done([...window.violations]), 100)));
  return { errors, violations };
}

const shown = (page, selector) =>
  page.locator(selector).evaluateAll((nodes) => nodes.map((node) => [node.textContent, getComputedStyle(node).color]));

for (const css of ["extract", "inline"]) {
  browserTest(
    `it hydrates and updates with no eval, inline script or inline style, where css is ${css}`,
    async (page, t) => {
      const { errors, violations } = await openUnder(STRICT, page, t, {
        files: { "main.prism": main() },
        options: { css },
      });
      await page.click("button");
      assert.equal(await page.textContent("button"), "4");
      assert.deepEqual(await shown(page, "b"), [
        ["a", BLUE],
        ["7", BLUE],
      ]);
      assert.deepEqual([errors, await violations()], [[], []]);
    },
  );
}

browserTest("a shadow root that the browser renders needs no inline style", async (page, t) => {
  const { errors, violations } = await openUnder(STRICT, page, t, {
    files: { "main.prism": main({ head: "@Shadow" }) },
  });
  await page.click("button");
  assert.deepEqual(
    [await shown(page, "b"), errors, await violations()],
    [
      [
        ["a", BLUE],
        ["7", BLUE],
      ],
      [],
      [],
    ],
  );
});

browserTest("a declarative shadow root's style takes the context's nonce", async (page, t) => {
  const site = {
    files: { "main.prism": main({ head: "@Shadow" }) },
    options: { declarativeShadowDOM: true },
    context: { nonce: "abc" },
  };
  const { errors, violations } = await openUnder(STRICT.replace("style-src", "style-src 'nonce-abc'"), page, t, site);
  await page.click("button");
  assert.deepEqual(
    [await shown(page, "b"), errors, await violations()],
    [
      [
        ["a", BLUE],
        ["7", BLUE],
      ],
      [],
      [],
    ],
  );
});

const styled = {
  "main.prism": main({
    template:
      '<button @click="rows.push(`new`)"></button><p #for="const row of rows"><i $style="color: tint">{row}</i></p>',
  }),
};

browserTest("$style needs style-src-attr only in the server's HTML", async (page, t) => {
  const { violations } = await openUnder(STRICT, page, t, { files: styled });
  assert.deepEqual([await violations(), await shown(page, "i")], [["style-src-attr"], [["a", "rgb(0, 0, 0)"]]]);
  await page.evaluate(() => window.violations.clear());
  await page.click("button");
  assert.deepEqual([await violations(), (await shown(page, "i"))[1]], [[], ["new", BLUE]]);
});

browserTest("with style-src-attr, the server's $style applies", async (page, t) => {
  const { violations } = await openUnder(`${STRICT}; style-src-attr 'unsafe-inline'`, page, t, { files: styled });
  assert.deepEqual([await violations(), await shown(page, "i")], [[], [["a", BLUE]]]);
});

const TRUSTED = `${STRICT}; require-trusted-types-for 'script'`;

browserTest("Trusted Types need a default policy, which sees static markup and never data", async (page, t) => {
  const files = {
    "main.prism": main(),
    "policy.js":
      'window.seen = []; trustedTypes.createPolicy("default", { createHTML: (html) => (seen.push(html), html) });',
    "main.js": 'import "./policy.js"; import "./main.prism";',
  };
  const { errors, violations } = await openUnder(`${TRUSTED}; trusted-types default`, page, t, { files });
  await page.click("button");
  assert.deepEqual(
    [await shown(page, "b"), errors, await violations()],
    [
      [
        ["a", BLUE],
        ["7", BLUE],
      ],
      [],
      [],
    ],
  );
  assert.match(await page.evaluate(() => window.seen.join()), /^<b> ?<\/b>$/);
});

browserTest("without that policy, hydration works until new markup is made", async (page, t) => {
  const { violations } = await openUnder(TRUSTED, page, t, { files: { "main.prism": main() } });
  await page.evaluate(() => document.querySelector("main-component").data.n++);
  assert.deepEqual([await page.textContent("button"), await violations()], ["4", []]);
  await page.click("button");
  assert.deepEqual(await violations(), ["require-trusted-types-for"]);
});
