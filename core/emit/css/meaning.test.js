// Each test shows Chromium a sheet as it was written and as it was compiled, and compares the computed styles.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import tailwind from "@tailwindcss/postcss";
import postcss from "postcss";
import { compileStyles } from "../../../dist/core/emit/css/index.js";
import { browserTest } from "../../../tests/support/browser.js";
import { PACKAGE_ROOT } from "../../../tests/support/project.js";

const OLD_BROWSERS = ["chrome 80", "firefox 78", "safari 13"];
const SETTINGS = {
  plain: { minify: false },
  minified: { minify: true },
  lowered: { minify: false, browserslist: OLD_BROWSERS },
  "minified and lowered": { minify: true, browserslist: OLD_BROWSERS },
  "for recent browsers": { minify: true, browserslist: ["chrome 120", "firefox 120", "safari 17.2"] },
};

/** Imported, so that it is not scoped. */
function compile(css, settings) {
  const source = '@import "./sheet.css";';
  const host = { resolve: (path) => path, readFile: () => css };
  const input = { source, style: { start: 0, end: source.length }, file: "a.prism", tag: "x-a", nestedTags: [] };
  const report = ({ severity, message }) => assert.equal(severity, "warning", message);
  return compileStyles({ ...input, ...settings, inline: { host, dependencies: new Set() } }, report).code;
}

/** `globalThis.probes` lists what to compare, as `{ element, pseudo, properties, label }`. */
async function assertSameMeaning(page, css) {
  const outputs = Object.entries(SETTINGS).map(([name, settings]) => [name, compile(css, settings)]);
  const { differences, styled } = await page.evaluate(
    ([source, compiled]) => {
      const measure = (text) => {
        document.adoptedStyleSheets = [new CSSStyleSheet()];
        document.adoptedStyleSheets[0].replaceSync(text);
        return globalThis.probes.map(({ element, pseudo, properties }) => {
          // The map needs no layout.
          const style = pseudo ? getComputedStyle(element, pseudo) : element.computedStyleMap();
          return properties.map((name) => (pseudo ? style.getPropertyValue(name) : style.getAll(name))).join("; ");
        });
      };
      const [unstyled, expected] = [measure(""), measure(source)];
      const differing = compiled.flatMap(([name, text]) =>
        measure(text).flatMap((value, index) =>
          value === expected[index]
            ? []
            : `${name}: ${globalThis.probes[index].label} gives ${value}, not ${expected[index]}`,
        ),
      );
      document.body.remove();
      const changed = expected.filter((value, index) => value !== unstyled[index]);
      return { differences: [differing.length, ...differing.slice(0, 12)], styled: changed.length / expected.length };
    },
    [css, outputs],
  );
  assert.deepEqual(differences, [0]);
  assert.ok(styled > 0.6, `Only ${styled} of the probes are styled`);
}

const VALUES = `
  1.2345678px | 2147483647 | 7px 9px | -50% -50% | 100dvh | 3 | 0.123456789 | 30deg | 2s | 10% | calc(1px / 3 + 2%) |
  oklch(60% 0.3 20) | rgb(1 2 3 / 0.175) | #AABBCC | light-dark(red, tan) | color-mix(in srgb, red 33%, blue) |
  scale(2) | translate(1px, 2px) rotate(0.1turn) | blur(4px) | linear-gradient(red 0 50%, lab(50% 9 9)) | url(#a) |
  entry exit | scroll() | --a | a 1s | opacity 1s allow-discrete | mask 1s | "a" | 2px dotted red | 1px 2px 3px red |
  italic 12px / 2 a | underline 10% | 1 1 0 | 1fr / 2fr | span 2 | bold | center | end | space-between | column | wrap |
  dashed | text | hidden | clip | both | reverse | paused | ease-in | cover | no-repeat | content-box | fixed | stretch |
  small-caps | tabular-nums | inside | square | flex | sticky | vertical-rl | rtl | contain | exclude | inline-size |
  normal | auto | none | 0 | var(--unset, 4px) | inherit`
  .split("|")
  .map((value) => value.trim());

/** Runs in the page. Gives the declaration blocks to try, each with the longhands that it sets. */
function relatedPairs(values) {
  const { style } = document.createElement("p");
  const names = new Set();
  for (const key in style) names.add(key.replace(/^webkit|[A-Z]/g, (part) => `-${part.toLowerCase()}`));
  const properties = [...names].filter((name) => name !== "all" && CSS.supports(name, "inherit"));
  const described = properties.map((name) => {
    style.cssText = `${name}: inherit`;
    const longhands = [...style];
    // Those that share no longhand may still belong together: by their first word, or as the logical and the physical.
    const family = name
      .replace(/^-webkit-|(min|max)-/g, "")
      .replace(/^(translate|rotate|scale)$/, "transform")
      .replace(/^(top|right|bottom|left)$/, "inset")
      .replace(/^(width|height|(inline|block)-size)$/, "size")
      .split("-")[0];
    return { name, longhands, family, accepted: values.filter((value) => CSS.supports(name, value)) };
  });
  const blocks = [];
  for (const first of described) {
    for (const value of first.accepted) blocks.push([`${first.name}: ${value}`, first.longhands]);
    for (const second of described) {
      if (first.family !== second.family && !first.longhands.some((name) => second.longhands.includes(name))) continue;
      // Each pair takes other values, but never the last few, which say nothing.
      const pick = ({ name, accepted }, turn) => `${name}: ${accepted[turn % Math.max(accepted.length - 3, 1)]}`;
      const longhands = [...new Set([...first.longhands, ...second.longhands])];
      blocks.push([`${pick(first, blocks.length)}; ${pick(second, blocks.length >> 1)}`, longhands]);
    }
  }
  return blocks;
}

const KNOWN_TRAPS = [
  ["translate: -50% -50%; transform: scale(2)", ["translate", "transform"]],
  ["transform: rotate(1deg); scale: 2", ["scale", "transform"]],
  ["backdrop-filter: blur(4px); -webkit-backdrop-filter: blur(4px)", ["backdrop-filter"]],
  ["animation: a 1s; animation-timeline: scroll()", ["animation-name", "animation-timeline"]],
  ["--top: 2147483647; z-index: var(--top)", ["z-index", "--top"]],
  ["height: 100vh; height: 100xvh", ["height"]],
  ["writing-mode: vertical-rl; margin-block: 1px 2px; inset-inline-start: 3px", ["margin-top", "left", "top"]],
  ["--a: oklch(60% 0.3 20); --a: red; color: var(--a) !important; color: blue", ["color"]],
];

browserTest("every property, and every pair of related ones in both orders, means what it did", async (page) => {
  const blocks = [...KNOWN_TRAPS, ...(await page.evaluate(relatedPairs, VALUES))];
  assert.ok(blocks.length > 10_000);
  await page.evaluate((json) => {
    globalThis.probes = JSON.parse(json).map(([label, properties], index) => {
      const element = document.body.appendChild(Object.assign(document.createElement("p"), { id: `p${index}` }));
      return { element, properties, label };
    });
  }, JSON.stringify(blocks));
  await assertSameMeaning(page, blocks.map(([block], index) => `#p${index}{${block}}`).join("\n"));
});

/** Runs in the page. Builds elements that each selector of a sheet is likely to match. */
function probeEachRule(css) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  const rulesIn = ({ cssRules = [] }) => [...cssRules].flatMap((rule) => [rule, ...rulesIn(rule)]);
  const build = (selector) => {
    const opened = selector
      .replace(/:(?:is|where)\(([^,()]*)[^()]*\)/g, "$1")
      .replace(/(?<!\\)::?[\w-]+(\(.*?\)+)?/g, "");
    let element = document.body;
    for (const [, combinator, compound] of opened.matchAll(/([+~]?)\s*((?:\\.|\[.*?\]|[^\s>+~])+)/g)) {
      const parent = combinator ? element.parentElement : element;
      element = parent.appendChild(document.createElement(/^[a-z]\w*/.exec(compound)?.[0] ?? "div"));
      for (const [, name] of compound.matchAll(/\.((?:\\.|[\w-])+)/g)) element.classList.add(name.replaceAll("\\", ""));
      for (const [, name, value = ""] of compound.matchAll(/(?<!\\)\[([\w-]+)(?:\W?="(.*?)")?/g))
        element.setAttribute(name, value);
    }
    return element;
  };
  globalThis.probes = rulesIn(sheet).flatMap((rule) => {
    if (!rule.selectorText || rule.parentRule?.selectorText) return [];
    const properties = [...new Set([rule, ...rulesIn(rule)].flatMap(({ style = [] }) => [...style]))];
    const [label] = rule.selectorText.split(/,(?![^()]*\))/);
    return { element: build(label), pseudo: /::(before|after)/.exec(label)?.[0], properties, label };
  });
}

const UTILITIES = `flex grid-cols-3 -translate-x-1/2 rotate-3 scale-110 backdrop-blur-sm bg-red-500/40 text-sky-700 shadow-lg
  ring-2 transition mx-auto px-4 ps-2 inset-x-1 rounded-ss-lg border-y h-dvh z-[2147483647] bg-linear-to-r from-pink-500
  to-violet-500 mask-b-from-20% select-none line-clamp-2 animate-spin sm:p-8 max-2xl:m-2 before:block not-first:mt-1
  space-x-2 divide-y *:p-1 underline-offset-2 decoration-wavy text-balance aspect-video w-1/3 font-mono bg-clip-text`;

const fromPackage = (path) => readFileSync(join(PACKAGE_ROOT, "node_modules", path), "utf8");

const SHEETS = {
  Bootstrap: () => fromPackage("bootstrap/dist/css/bootstrap.css"),
  Pico: () => fromPackage("@picocss/pico/css/pico.css"),
  "Open Props": () =>
    ["open-props", "normalize", "buttons"].map((name) => fromPackage(`open-props/${name}.min.css`)).join(""),
  async Tailwind() {
    const css = `@import "tailwindcss" source(none); @source inline("${UTILITIES.replace(/\s+/g, " ")}");`;
    return (await postcss([tailwind({ optimize: false })]).process(css, { from: join(PACKAGE_ROOT, "a.css") })).css;
  },
};

for (const [name, read] of Object.entries(SHEETS)) {
  browserTest(`${name} means what it did`, async (page) => {
    // As classes, states can be given to any number of elements.
    const css = (await read()).replace(/(?<!\\):(hover|focus|active)(?![\w-])/g, ".is-$1");
    await page.route("**", (route) => route.abort());
    await page.setContent("<!doctype html><body style='display: none !important'>");
    await page.evaluate(probeEachRule, css);
    await assertSameMeaning(page, css);
  });
}

/** `$` stands for a declaration that only its own case uses. */
const RULES = [
  "div { $ p { $ } > b { $ } .on & { $ } & + & { $ } :not(&) > i { $ } }",
  "#a, b { i { $ } } div div i { $ }",
  "p { $ & { $ } $ } p { @media screen { $ } $ }",
  "div p { .on > & { $ } &.on, b& { $ } }",
  "div { @scope (& > p) to (i) { $ b { & + i { $ } $ } } }",
  "@scope (div) { > p { b { $ } .on > & { $ } } }",
  ":dir(rtl) { $ } :lang(ar) b { $ }",
  ":is(#z, p) { $ } p.on { $ } :is(p, b) { $ } div p { $ }",
  ":not(p, b) { $ } p, :unknown { $ } b, ::-moz-selection { $ } i, :is(:unknown) { $ }",
  "p, b:focus-visible { $ } :nth-child(2 of p) { $ } p/**/.on { $ }",
  "@layer a { p { $ } } @media screen { @layer a { p { $ } b { $ } } } @layer a { p { $ } }",
  "@layer c {} @layer b { i { $ } } @layer c { i { $ } }",
  "@media (width > 1280px) { p { $ } } @media (1px < width <= 1280px) { b { $ } } @media (width < 1280.0001px) { i { $ } }",
  "@media not print { p { $ } } @media screen and (width >= 1280px), (resolution > 9x) { b { $ } }",
  "@supports (backdrop-filter: none) and (not (top: 1)) { p { $ } } @supports not selector(a :unknown) { b { $ } }",
  "p { --n: 0.50 } @container style(--n: 0.50) { b { $ } } @container anchored(fallback: none) { i { $ } }",
];

browserTest("nesting, selectors, conditions and layers pick the rules that they did", async (page) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.setContent(`<!doctype html><div class="on" dir="rtl"><p id="a"><b></b><i></i></p><p class="on"><b></b></p>
    <div lang="ar" dir="ltr"><b><i></i></b></div><div><p></p></div></div>`);
  let count = 0;
  const css = RULES.map((rule, index) => rule.replaceAll("$", () => `--case-${index}: ${++count};`)).join("\n");
  await page.evaluate((rules) => {
    globalThis.probes = [...document.querySelectorAll("body *")].map((element, index) => {
      return { element, properties: rules.map((_, rule) => `--case-${rule}`), label: `element ${index}` };
    });
    for (const name of globalThis.probes[0].properties) CSS.registerProperty({ name, inherits: false });
  }, RULES);
  await assertSameMeaning(page, css);
});
