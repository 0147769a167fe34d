import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { bundlers } from "../tests/support/bundlers.js";
import { component, parentOf, runInJsdom } from "../tests/support/components.js";
import { createProject } from "../tests/support/project.js";
import { originIn } from "../tests/support/source-maps.js";

const MAIN = { "main.js": 'import "./main.prism";' };
const FAMILY = {
  ...MAIN,
  "main.prism": parentOf("Card", "./ui/card.prism", { style: "p { order: 2 }" }),
  "ui/card.prism": component("Card", { style: "p { order: 1; background: url(./dot.png) }" }),
  "ui/dot.png": "dot",
};
const SOURCE_MAPS = { rollup: { output: { sourcemap: true } }, webpack: { devtool: "source-map" } };

const orders = (css) => [...css.matchAll(/order: ?(\d+)/g)].map((match) => Number(match[1]));
const fileMatching = (files, pattern) => Object.keys(files).find((name) => pattern.test(name));

function originOf(files, pattern, text) {
  const name = fileMatching(files, pattern);
  return originIn(files, name, text);
}

for (const [name, build] of Object.entries(bundlers)) {
  describe(name, () => {
    test("reports all of a file's errors with place and frame, and no stack", async (t) => {
      const main = component("MainView", { template: "<p>{nope}</p>\n<p>{nopeAgain}</p>", type: "{ a: 1 }" });
      const project = createProject(t, { ...MAIN, "main.prism": main });
      const { message } = await build(project).then(assert.fail, (error) => error);
      assert.match(message, /main\.prism:1:15 [^]*> 1 \| <template><p>\{nope\}[^]*main\.prism:2:5 /);
      assert.doesNotMatch(message, /^\s+at /m);
    });

    test("reports a warning once, and still builds", async (t) => {
      const main = component("MainView", { template: "<circle></circle>", style: "p { order: 1 }" });
      const project = createProject(t, { ...MAIN, "main.prism": main });
      const { js, warnings } = await build(project);
      assert.ok(runInJsdom(js).querySelector("circle"));
      assert.equal(warnings.length, 1);
      assert.match(warnings[0], /main\.prism:1:\d+ warning svg-outside-svg/);
    });

    test("rejects an unknown option by name", async (t) => {
      await assert.rejects(build(createProject(t, FAMILY), { options: { ccs: "inline" } }), /"ccs".*"css"/);
    });

    test("rejects two files with one tag, naming both", async (t) => {
      const files = { "main.js": 'import "./b.prism"; import "./a.prism";', "a.prism": component("Card") };
      const project = createProject(t, { ...files, "b.prism": component("Card") });
      await assert.rejects(build(project), /b\.prism:4:\d+ error duplicate-tag: .*<card-component>.*a\.prism:4:\d+/);
    });

    test("reads UTF-16, and refuses bytes that are no text", async (t) => {
      const text = component("MainView", { template: "<p>žluť</p>", style: "p { order: 1 }" });
      const project = createProject(t, { ...MAIN, "main.prism": Buffer.from(`\ufeff${text}`, "utf16le") });
      const { js, css } = await build(project);
      assert.equal(runInJsdom(js).querySelector("p").textContent, "žluť");
      assert.deepEqual(orders(css), [1]);
      project.write({ "main.prism": Buffer.from(component("MainView", { template: "<p>café</p>" }), "latin1") });
      await assert.rejects(build(project), /main\.prism:1:\d+ .*UTF-8/);
    });

    test("keeps tags and styles in a package that says it has no side effects", async (t) => {
      const { js, css } = await build(
        createProject(t, {
          ...FAMILY,
          "package.json": '{ "sideEffects": false }',
          "ui/card.prism": component("Card", { head: 'import "./plain.css";', style: "p { order: 1 }" }),
          "ui/plain.css": "b { order: 0 }",
        }),
      );
      assert.equal(runInJsdom(js).querySelector("card-component p").textContent, "Card");
      assert.deepEqual(orders(css), [0, 1, 2]);
    });

    test("resolves @import and url() from the file that holds them", async (t) => {
      const { css, files } = await build(
        createProject(t, {
          ...FAMILY,
          "main.prism": parentOf("Card", "./ui/card.prism", { style: '@import "./theme/base.css" print; p{order:3}' }),
          "theme/base.css": "b { order: 2; --icon: url(a%20b.svg#top); background: url(data:,x) }",
          "theme/a b.svg": "icon",
        }),
      );
      assert.deepEqual(orders(css), [1, 2, 3]);
      assert.match(css, /@media print/);
      const base = new URL(fileMatching(files, /\.css$/), "http://localhost/");
      const served = [...css.matchAll(/url\("?(.*?)"?\)/g)].map(([, url]) => {
        const { pathname, hash } = new URL(url, base);
        return (files[decodeURI(pathname).slice(1)] ?? url) + hash;
      });
      assert.deepEqual(served.sort(), ["data:,x", "dot", "icon#top"]);
    });

    test("splits CSS with its chunk", async (t) => {
      const { files } = await build(
        createProject(t, {
          ...FAMILY,
          "main.js": 'import "./main.prism"; globalThis.open = () => import("./lazy.prism");',
          "lazy.prism": component("LazyView", { style: "p { order: 9 }" }),
        }),
      );
      const sheets = Object.keys(files).filter((file) => file.endsWith(".css"));
      assert.deepEqual(sheets.map((file) => orders(files[file])).sort(), [[1, 2], [9]]);
    });

    test("minifies CSS unless dev is on", async (t) => {
      const project = createProject(t, FAMILY);
      assert.match((await build(project)).css, /main-view p\{order:2\}/);
      assert.match((await build(project, { options: { dev: true } })).css, /main-view p \{\n {2}order: 2;/);
    });

    test("lowers CSS for the project's browserslist, as it is now", async (t) => {
      const main = component("MainView", { style: "p { user-select: none }" });
      const project = createProject(t, { ...MAIN, "main.prism": main, ".browserslistrc": "safari 14" });
      assert.match((await build(project)).css, /-webkit-user-select/);
      project.write({ ".browserslistrc": "chrome 120" });
      assert.doesNotMatch((await build(project)).css, /-webkit-/);
      project.write({ ".browserslistrc": "netscape 4" });
      await assert.rejects(build(project), /browserslist.*netscape/);
    });

    test("emits the assets of inline styles, and no stylesheet", async (t) => {
      const { js, css, files } = await build(createProject(t, FAMILY), { options: { css: "inline" } });
      assert.equal(css, "");
      assert.deepEqual(orders(js), [1, 2]);
      assert.ok(js.includes(fileMatching(files, /\.png$/)));
    });

    test("maps script and CSS back to their .prism lines", async (t) => {
      const card = component("Card", { body: ' fail() { throw new Error("deep"); } ', style: "i { order: 1 }" });
      const { files } = await build(createProject(t, { ...FAMILY, "ui/card.prism": card }), SOURCE_MAPS[name]);
      assert.equal(originOf(files, /\.js$/, 'new Error("deep'), "card.prism:4");
      assert.equal(originOf(files, /\.css$/, "card-component i"), "card.prism:7");
      assert.equal(originOf(files, /\.css$/, "main-view p"), "main.prism:7");
    });

    test("builds a server module, with no CSS", async (t) => {
      const project = createProject(t, FAMILY);
      const { css } = await build(project, { entry: "main.prism", options: { target: "server" } });
      const { renderMainViewComponent } = await import(project.path("out/main.mjs"));
      assert.match(renderMainViewComponent({}), /^<main-view[^>]*><card-component/);
      assert.equal(css, "");
    });

    test("gives the same output wherever the project is, and with any line endings", async (t) => {
      const withCrlf = Object.entries(FAMILY).map(([file, text]) => [file, text.replaceAll("\n", "\r\n")]);
      const first = await build(createProject(t, FAMILY));
      const second = await build(createProject(t, Object.fromEntries(withCrlf), { prefix: "prism ž-" }));
      assert.deepEqual(second.files, first.files);
    });

    test("works below a folder with # in its name", async (t) => {
      const project = createProject(t, FAMILY, { prefix: "c#-" });
      const { js, css } = await build(project);
      assert.ok(runInJsdom(js).querySelector("card-component p"));
      assert.deepEqual(orders(css), [1, 2]);
    });
  });
}
