import assert from "node:assert/strict";
import { compileStyles } from "../../../dist/core/emit/css/index.js";
import { browserTest } from "../../../tests/support/browser.js";

/** Current browsers, and ones that need nesting lowered and lack `@scope`. */
const TARGETS = [undefined, ["chrome 100"]];

function compile(css, { isolated = false, ...options }) {
  const style = { start: 0, end: css.length, isolated };
  const defaults = { file: "a.prism", tag: "x-a", shadow: false, nestedTags: [], minify: true, sourceMap: false };
  return compileStyles({ source: css, style, ...defaults, ...options }, ({ message }) => assert.fail(message)).code;
}

/** Checks which ids each rule styles. `$` stands for the declaration, and a lone selector gets a block. */
async function assertMatches(page, html, options, cases, targets = TARGETS) {
  await page.setContent(`<!doctype html><html id="root" class="night"><body id="body">${html}`);
  for (const browserslist of targets) {
    const sources = Object.keys(cases).map((rule) => (rule.includes("$") ? rule : `${rule} { $ }`));
    const sheets = sources.map((css) => compile(css.replaceAll("$", "order: 7;"), { ...options, browserslist }));
    const matched = await page.evaluate((all) => {
      const root = globalThis.document.querySelector("x-a").shadowRoot ?? globalThis.document;
      const elements = [
        ...new Set([...globalThis.document.querySelectorAll("[id]"), ...root.querySelectorAll("[id]")]),
      ];
      const isStyled = (element) =>
        [null, "::after"].some((part) => globalThis.getComputedStyle(element, part).order > 0);
      return all.map((css) => {
        root.adoptedStyleSheets = [new globalThis.CSSStyleSheet()];
        root.adoptedStyleSheets[0].replaceSync(css);
        return elements
          .filter(isStyled)
          .map(({ id }) => id)
          .join(" ");
      });
    }, sheets);
    assert.deepEqual(Object.fromEntries(Object.keys(cases).map((rule, index) => [rule, matched[index]])), cases);
  }
}

browserTest("styles are scoped to the tag", async (page) => {
  const html = `<div class="dark"><p id="out"></p><x-a id="host" class="on">
    <p id="top"></p><div id="box" class="box"><p id="boxed"></p><x-b><p id="deep"></p></x-b></div>
  </x-a><p id="next"></p></div>`;
  await assertMatches(
    page,
    html,
    {},
    {
      p: "top boxed deep",
      "&": "host",
      "& > p::after": "top",
      "& + p": "next",
      ":host(.on) > p, :host(.off) div": "top",
      ":host-context(.dark), :host-context(.on) > p, :host-context(.off) div": "host top",
      ".dark &": "host",
      ".dark p": "",
      ":global(.dark) p": "top boxed deep",
      ":global(.on) > p": "top",
      ":global(.on) div": "box",
      ":global(.box) p": "boxed deep",
      ":global(.dark) > p": "",
      ":global(.dark > p)": "out next",
      "div :global(x-b p)": "deep",
      ".box:global(div)": "box",
      "p:not(:global(.box *))": "top",
      ":is(:global(.dark), .off) p": "top boxed deep",
      ":is(:host, .dark, .box) > p": "top boxed",
      ":where(&) > p": "top",
      ":is(p, div):not(&)": "top box boxed deep",
      ":root, body": "root body",
      "html.night p": "top boxed deep",
      ":global(.dark) { p { $ } }": "top boxed deep",
      "body { @media screen { div { $ } } }": "box",
      "div { > p { $ } .dark & { $ } }": "box boxed",
      "p { :host(.on) > & { $ } }": "top",
      ":host { &.on { $ } }": "host",
      "@scope (div) to (x-b) { p { $ } }": "boxed",
      "@scope (:global(.dark)) to (.box) { p { $ } }": "top",
      "@scope { :scope > p { $ } }": "top",
    },
  );
});

browserTest("isolated styles stop at each nested component", async (page) => {
  const html = `<div class="dark"><p id="out"></p><x-a id="host" class="on"><p id="own"></p>
    <x-b id="child"><p id="theirs"></p><x-a id="again"><p id="inner"></p></x-a></x-b>
    <div><x-a id="self"><p id="recursed"></p></x-a></div>
  </x-a><p id="next"></p></div>`;
  await assertMatches(
    page,
    html,
    { isolated: true, nestedTags: ["x-b", "x-a"] },
    {
      p: "own inner recursed",
      "p::after": "own inner recursed",
      "x-b, x-a": "child self",
      "x-b p, div p": "",
      "&": "host again self",
      ":host(.on) p": "own",
      ":host(.on) { $ p { $ } }": "host own",
      ":host(.on) + p": "next",
      ":global(.dark) p": "own inner recursed",
      ":global(.on) p": "own inner recursed",
      "x-b > :global(p)": "theirs",
      "x-b { $ p { $ } }": "child",
      "x-b { > :global(p) { $ } }": "theirs",
      "body, x-b": "body child",
      "@media screen { p { $ } }": "own inner recursed",
      "@scope (x-b) { :scope, p { $ } }": "child",
      "p { $ } p { order: 0 }": "",
    },
  );
});

browserTest("without @scope, isolated styles still stop", async (page) => {
  const css = compile("p { order: 7 }", { isolated: true, nestedTags: ["x-b", "x-a"], browserslist: ["safari 16"] });
  const html = "<x-a><p></p><x-b><p></p></x-b><x-a><p></p></x-a></x-a>";
  await page.setContent(`<style>${css.replaceAll("@scope", "@unknown")}</style>${html}`);
  const orders = await page.$$eval("p", (all) => all.map((each) => globalThis.getComputedStyle(each).order));
  assert.deepEqual(orders, ["7", "0", "7"]);
});

browserTest("shadow styles reach the host through :host", async (page) => {
  const html = `<div class="dark"><p id="out"></p><x-a id="host" class="on"><template shadowrootmode="open">
    <p id="top"></p><div class="box"><p id="boxed"></p></div><slot></slot>
  </template><p id="slotted"></p></x-a></div>`;
  await assertMatches(
    page,
    html,
    { shadow: true },
    {
      p: "top boxed",
      "&": "host",
      "&.on::after": "host",
      "&.off": "",
      ":host.on > p": "top",
      ":host(.on):not(.off)": "host",
      ":host { &.on { $ } &.off p { $ } }": "host",
      ":host(.on) { div p { $ } }": "boxed",
      "p { &#top { $ } }": "top",
      "p { :host(.on) > & { $ } }": "top",
      ".dark &": "host",
      ":global(.dark) p": "top boxed",
      ":global(.box) p": "boxed",
      ":global(.dark) { p { $ } }": "top boxed",
      ":global(.off), :global(.dark) { $ & div p { $ } }": "boxed",
      ":global(.box) { p { $ } }": "boxed",
      ":global(.off) { p { $ } }": "",
      "html.night p": "top boxed",
      "::slotted(p)": "slotted",
    },
  );
});

browserTest("two components run their own keyframes of one name", async (page) => {
  const sheet = (tag, order) =>
    compile(`& { --d: 99s; animation: k var(--d) } @keyframes k { from, to { order: ${order} } }`, { tag });
  await page.setContent(`<style>${sheet("x-a", 1)}${sheet("x-b", 2)}</style><x-a></x-a><x-b></x-b>`);
  const orders = await page.$$eval("body > *", (all) => all.map((each) => globalThis.getComputedStyle(each).order));
  assert.deepEqual(orders, ["1", "2"]);
});
