import assert from "node:assert/strict";
import { posix } from "node:path";
import { describe, test } from "node:test";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import fc from "fast-check";
import { finishSheet } from "../../../dist/core/emit/css/finish.js";
import { compileStyles, escapeStyleText } from "../../../dist/core/emit/css/index.js";

const BEFORE = "<template></template>\n<style>";

/** Problems come back as `code@line:column`. With `files`, imports are inlined from them. */
function compile(css, { files, isolated = false, ...options } = {}) {
  const source = `${BEFORE}${css}</style>`;
  const style = { start: BEFORE.length, end: BEFORE.length + css.length, isolated };
  const resolve = (specifier, importer) => posix.join(specifier[0] === "." ? `${importer}/..` : "/packages", specifier);
  const inline = files && { host: { resolve, readFile: (path) => files[path] }, dependencies: new Set() };
  const defaults = { file: "/src/a.prism", tag: "x-y", shadow: false, nestedTags: [], minify: true, sourceMap: false };
  const [problems, messages] = [[], []];
  const result = compileStyles({ source, style, inline, ...defaults, ...options }, (problem, at) => {
    const lines = source.slice(0, at.start).split("\n");
    problems.push(`${problem.code}@${lines.length}:${lines.at(-1).length + 1}`);
    messages.push(problem.message);
  });
  return { ...result, problems, messages, dependencies: [...(inline?.dependencies ?? [])] };
}

function table(name, rows, options) {
  describe(name, () => {
    for (const [css, expected] of rows) {
      test(css, () => {
        const { code, problems } = compile(css, options);
        assert.deepEqual({ code, problems }, { code: expected, problems: [] });
      });
    }
  });
}

table("scoping", [
  ["p, a > b { color: var(--c) }", "x-y p,x-y a>b{color:var(--c)}"],
  ["&, :host(.a) p, .b& { top: 0 }", "x-y,x-y.a p,.b:is(x-y){top:0}"],
  [":global(a b), :global(i, u::after), :root, body { top: 0 }", "a b,i,u::after,:root,body{top:0}"],
  ['[title=":global(a), &"], .\\& /* :host, */ b { top: 0 }', 'x-y [title=":global(a), &"],x-y .\\& b{top:0}'],
  ["@layer a { @media print { p { top: 0 } } }", "@layer a{@media print{x-y p{top:0}}}"],
  ["@supports (top: 0) { @starting-style { p { top: 0 } } }", "@supports (top:0){@starting-style{x-y p{top:0}}}"],
  ["@page :first { margin: 0 } p { --block: { a: b } }", "@page :first{margin:0}x-y p{--block:{ a: b }}"],
  ["/*! licence */ /* note */ p { top: 0 }", "/*! licence */\nx-y p{top:0}"],
  ["/* nothing */ p {} @media print { b {} }", ""],
  ["@layer a {} @scope (b) { top: 0 }", "@layer a{}@scope (x-y b){top:0}"],
  ["p { *zoom: 1; color: theme(colors.red.500 / 0.5) }", "x-y p{*zoom:1;color:theme(colors.red.500 / 0.5)}"],
  [
    "p { color: #FF0000; margin: 0px 0px; font-weight: bold; font: 0.5em / 1 a , b ! important; --e: ; top: 10 }",
    "x-y p{color:red;margin:0;font-weight:700;font:.5em/1 a,b!important;--e: ;top:10}",
  ],
  ['@import "./b.css" print; p { background: url(a.png) }', '@import "./b.css" print;x-y p{background:url(a.png)}'],
]);

describe("keyframes", () => {
  const cases = [
    ["animation: k var(--d)", "animation:x-y_k var(--d)"],
    ["animation-name: other, 'k'", "animation-name:other,x-y_k"],
    ["animation: var(--a, k 1s)", "animation:var(--a,x-y_k 1s)"],
    ["--a: k; --b: k; animation-name: var(--a)", "--a:x-y_k;--b:k;animation-name:var(--a)"],
    ["animation: reverse reverse var(--d)", "animation:reverse x-y_reverse var(--d)"],
    ["animation-name: shared", "animation-name:shared"],
    ["grid-area: k; container-name: k", "grid-area:k;container-name:k"],
  ];
  const defined = ["k", "reverse", ":global(shared)"].map((name) => `@keyframes ${name} { to { top: 0 } }`).join("");
  const printed = ["x-y_k", "x-y_reverse", "shared"].map((name) => `@keyframes ${name}{to{top:0}}`).join("");
  for (const [declarations, expected] of cases) {
    test(declarations, () =>
      assert.equal(compile(`p{${declarations}}${defined}`).code, `x-y p{${expected}}${printed}`),
    );
  }
});

table(
  "lowering",
  [
    ["p { & b { inset: 0 } }", "x-y p b{top:0;bottom:0;left:0;right:0}"],
    ["p { color: light-dark(red, tan) }", "x-y p{color:light-dark(red,tan)}"],
    ["p { appearance: none }", "x-y p{-webkit-appearance:none;appearance:none}"],
    ["p { appearance: none; -webkit-appearance: button }", "x-y p{appearance:none;-webkit-appearance:button}"],
    ["p { color: lab(0% 0 0) }", "x-y p{color:#000;color:lab(0% 0 0)}"],
    ["p { color: tan; color: lab(0% 0 0) }", "x-y p{color:tan;color:lab(0% 0 0)}"],
    ["p { color: color-mix(in srgb, red, blue) }", "x-y p{color:purple;color:color-mix(in srgb,red,blue)}"],
    [
      "p { --a: lab(0% 0 0); --b: 0; top: 0 }",
      "x-y p{--a:lab(0% 0 0);--b:0;top:0}@supports not (color:lab(0% 0 0)){x-y p{--a:#000}}",
    ],
    [
      "p { order: 1; inset-block: 1px; top: 2px }",
      "x-y p{order:1;inset-block:1px;top:2px}@supports not (inset-block:1px){x-y p{top:1px;bottom:1px;top:2px}}",
    ],
    [
      "p { transition: mask 1s }",
      "x-y p{transition:mask 1s}@supports not (mask:initial){x-y p{transition:-webkit-mask 1s,mask 1s}}",
    ],
    [
      "::file-selector-button { top: 0 }",
      "@supports not selector(x-y ::file-selector-button){x-y ::-webkit-file-upload-button{top:0}}x-y ::file-selector-button{top:0}",
    ],
    [
      "p { mask: var(--a) lab(0% 0 0) }",
      "x-y p{mask:var(--a) lab(0% 0 0)}@supports not ((mask:initial) and (color:lab(0% 0 0))){x-y p{-webkit-mask:var(--a) #000;mask:var(--a) #000}}",
    ],
    ["@media (width >= 1px) { p { top: 0 } }", "@media (min-width:1px){x-y p{top:0}}"],
    ["@keyframes k { to { mask: none } }", "@keyframes x-y_k{to{-webkit-mask:none;mask:none}}"],
  ],
  { browserslist: ["chrome 80"] },
);

test("is readable unless minified, and escapes the tag", () => {
  assert.equal(compile("p{top:0}", { minify: false, tag: "x-y.z" }).code, "x-y\\.z p {\n  top: 0;\n}\n");
});

describe("inlining", () => {
  test("keeps conditions, order and cycles as a browser does, and scopes no imported rule", () => {
    const files = {
      "/src/css/b.css": '\ufeff@charset "utf-8";\r\n@import "c.css"; b { top: 0 }',
      "/src/css/c.css": '@import url(./b.css); @import "https://example.test/f.css"; i { left: 0 }',
      "/packages/kit/d.css": "u { right: 0 }",
    };
    const css = '@import "./css/b.css" layer(l) supports(top: 0) print; @import "kit/d.css"; p { top: 1px }';
    const { code, dependencies } = compile(css, { files });
    const remote = '@import "https://example.test/f.css" layer(l) supports(top: 0) print;';
    assert.equal(code, `${remote}@media print{@supports (top:0){@layer l{i{left:0}b{top:0}}}}u{right:0}x-y p{top:1px}`);
    assert.deepEqual(dependencies, ["/src/css/b.css", "/src/css/c.css", "/src/kit/d.css", "/packages/kit/d.css"]);
  });

  test("gives each local URL a quoted placeholder, whatever the project's path", () => {
    const build = (root) =>
      compile(
        `@import "../css/b.css"; p { --u: url("my%20a.svg#icon"); mask: image-set("b.png" 1x); content: "url(c.png)";
        background: url(/d.png), url(#e), url(data:,f), url(//example.test/g.png) }`,
        {
          file: `${root}/src/a.prism`,
          files: { [`${root}/css/b.css`]: "@font-face { src: url(fonts/f.eot?#iefix) }" },
        },
      );
    const { code, urls } = build("/one");
    assert.deepEqual(
      urls.map(({ url }) => url),
      ["../css/fonts/f.eot", "./my a.svg", "./b.png"],
    );
    assert.ok(code.includes(`url("${urls[1].placeholder}#icon")`));
    for (const kept of ['"url(c.png)"', "url(/d.png)", "url(#e)", "url(data:,f)"]) assert.ok(code.includes(kept), kept);
    assert.deepEqual([build("/two/deep").code, build("/two/deep").urls], [code, urls]);
  });

  test("shows an imported sheet's problems at the import", () => {
    const files = { "/src/hack.css": "b {\n  *zoom: 1; top: 0 }\n..c { top: 0 }", "/src/open.css": "b {" };
    const hack = compile('\n@import "./hack.css";', { files });
    assert.deepEqual([hack.code, hack.problems], ["b{*zoom:1;top:0}..c{top:0}", ["css-syntax@3:1"]]);
    assert.match(hack.messages[0], /^In \.\/hack\.css:3:/);
    const { code, problems, dependencies } = compile('\n@import "./open.css";\n@import "./gone.css";', { files });
    assert.deepEqual([code, problems], ["", ["css-unclosed@3:1", "css-import-not-found@4:9"]]);
    assert.ok(dependencies.includes("/src/gone.css"));
  });

  test("refuses what it cannot express or finish", () => {
    const files = { "/src/remote.css": '@import "https://example.test/a.css" screen;' };
    assert.deepEqual(compile('@import "./remote.css" print;', { files }).problems, ["css-remote-import@2:8"]);
    for (let index = 0; index < 40; index++) files[`/src/${index}.css`] = `@import "./${index + 1}.css";`.repeat(2);
    files["/src/40.css"] = "";
    assert.deepEqual(compile('@import "./0.css";', { files }).problems, ["css-too-many-imports@2:8"]);
  });
});

describe("problems", () => {
  const cases = [
    ["..a { top: 0 }\np { color red }\n😀 ..b { top: 0 }", "css-syntax@2:9", "css-syntax@3:10", "css-syntax@4:5"],
    ["\np { top: 0", "css-unclosed@3:3"],
    ["\np { content: 'a }\n", "css-unclosed@3:14"],
    ["\n/* a", "css-unclosed@3:1"],
    ["\np { top: calc(1px }", "css-unclosed@3:10"],
    ["\np { top: 0 } }", "css-syntax@3:14"],
    ["\n// note\np { top: 0 }", "css-syntax@3:1"],
    ["\n:global(..a) { top: 0 }", "css-syntax@3:1"],
    ["\na :global b, :global() { top: 0 }", "css-empty-global@3:3", "css-empty-global@3:14"],
    ["\n.a { &-b { top: 0 } }", "css-nesting-suffix@3:6"],
    [`\n${"a{".repeat(50_000)}`, "css-too-deep@3:130"],
  ];
  for (const [css, ...expected] of cases) {
    test(JSON.stringify(css.slice(0, 40)), () => {
      const { code, problems } = compile(css);
      assert.deepEqual({ code, problems }, { code: "", problems: expected });
    });
  }

  test("warnings leave the output", () => {
    const { code, problems } = compile("\np:hovr { top: 0\nleft: 0 }\n:root { top: 0 }", { shadow: true });
    assert.deepEqual(problems, ["css-unknown@3:3", "css-missing-semicolon@4:5", "css-outside-shadow@5:1"]);
    assert.match(code, /p:hovr/);
  });

  test("what only a browser can judge is passed on, with a warning", () => {
    const css =
      "@container anchored(fallback: flip-block) { p { top: 0 } }\n@container a { li::before::marker { top: 0 } }";
    const { code, problems } = compile(css);
    assert.equal(
      code,
      "@container anchored(fallback: flip-block){x-y p{top:0}}@container a{x-y li::before::marker{top:0}}",
    );
    assert.deepEqual(new Set(problems.map((problem) => problem.split("@")[0])), new Set(["css-unknown"]));
  });

  test("any input gives CSS or a problem, and never throws", () => {
    const pieces = [..."p&>+,:;{}()[]\\'\" .*", ":host", ":global(a)", ":is(&)", "{top:0}", "{p{top:0}}", "url(a)"];
    const rules = ["@scope", "@import", "@keyframes k", "@media print", "animation:k var()", ":global(", "::after"];
    const css = fc.array(fc.constantFrom(...pieces, ...rules), { maxLength: 8 }).map((parts) => parts.join(""));
    const mode = fc.constantFrom({}, { shadow: true, files: {} }, { isolated: true, nestedTags: ["n-n"] });
    const check = (text, options) => {
      const { code, messages } = compile(`${text}{top:0}`, options);
      const hasUnknownAtRule = messages.some((message) => /^@.+ is not known CSS/.test(message));
      if (!hasUnknownAtRule) assert.doesNotMatch(code, /:global\(/);
    };
    fc.assert(fc.property(css, mode, check), { seed: 1, numRuns: 1500 });
  });
});

test("a plain sheet may end early, keeps unknown rules whole, and gains nothing from a second run", () => {
  const finish = (css) => finishSheet(css, { file: "a.css", minify: true, browserslist: ["chrome 80"] }).code;
  assert.equal(
    finish("@tool a { b; c { & d { e: f } } }\r\n@media print { p { top: 0"),
    "@tool a{b;c{& d{e:f}}}@media print{p{top:0}}",
  );
  const once = finish("a, b:focus-visible { --a: lab(0% 0 0); inset-inline: 0; appearance: none; i { top: 0 } }");
  assert.equal(finish(once), once);
});

test("the source map leads to the rules in the .prism file", () => {
  for (const minify of [true, false]) {
    const css = "\np { content: 'ééééééééééééé' }\n\n@media print {\n  b { top: 0 }\n}\ni { left: 0 }";
    const { code, map } = compile(css, { sourceMap: true, minify });
    const originOf = (text) => {
      const lines = code.slice(0, code.indexOf(text)).split("\n");
      const position = { line: lines.length, column: lines.at(-1).length };
      const { source, line, column } = originalPositionFor(new TraceMap(map), position);
      return `${source}:${line}:${column}`;
    };
    assert.deepEqual(
      ["x-y p", "x-y b", "x-y i"].map(originOf),
      ["3:0", "6:2", "8:0"].map((at) => `/src/a.prism:${at}`),
    );
  }
});

test("CSS cannot end the <style> that holds it", () => {
  const { code } = compile('p { content: "</STYLE>" }');
  assert.equal(code, 'x-y p{content:"</STYLE>"}');
  assert.equal(escapeStyleText(code), 'x-y p{content:"<\\/STYLE>"}');
});
