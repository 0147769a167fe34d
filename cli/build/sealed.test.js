import assert from "node:assert/strict";
import { test } from "node:test";
import { prism, succeed } from "../../tests/support/cli.js";
import { component } from "../../tests/support/components.js";
import { createProject, readFolder } from "../../tests/support/project.js";

const framed = (route) => `import { MainFrame } from "./frame.prism"; @UseLayout(MainFrame) @Page("${route}")`;
const FILES = {
  "package.json": '{ "type": "module" }',
  "prism.config.json": '{ "sealed": true, "clientSideRouting": false }',
  "views/frame.prism": component("MainFrame", {
    head: "@Layout",
    template: "<slot></slot>",
    style: ":host { order: 1 }",
  }),
  "views/still.prism": component("StillPage", {
    head: `${framed("/")} @Default({ word: "unsent" })`,
    type: "{ word: string }",
    template: "<p>{word === 'unsent' ? 'Still' : 'Other'}</p>",
    style: "p { order: 2 }",
  }),
  "views/live.prism": component("LivePage", {
    head: `${framed("/live")} @Default({ count: 0 })`,
    type: "{ count: number }",
    template: '<b>{count}</b>\n<button @click="count++">Add</button>',
  }),
};

test("a prerendered page links its styles, and one script only if it is live", async (t) => {
  const project = createProject(t, FILES);
  await succeed(project, "compile-app", "--minify", "--prerender");
  const files = readFolder(project.path("out"));
  const linked = (page, type) =>
    [...files[page].matchAll(RegExp(`="/([^"]+\\.${type})"`, "g"))].map(([, name]) => files[name]);
  assert.doesNotMatch(files["index.html"], /<script|preload|<!--|unsent/);
  assert.match(linked("index.html", "css").join(), /order:1[^]*order:2/);
  assert.match(linked("live/index.html", "css").join(), /order:1/);
  const scripts = linked("live/index.html", "js");
  assert.equal(scripts.length, 1);
  assert.doesNotMatch(scripts[0], /import|export|Add/);
});

test("the TypeScript and Rust back ends, and unbundled output, are sealed alike", async (t) => {
  const project = createProject(t, FILES);
  const outputOf = async (folder, ...flags) => {
    await succeed(project, "compile-app", "--outputPath", folder, ...flags);
    return readFolder(project.path(folder));
  };
  const rust = await outputOf("rust", "--backendLanguage", "rust");
  const unbundled = await outputOf("ts", "--backendLanguage", "ts", "--bundleOutput", "false");
  const textOf = (files, pattern) =>
    Object.keys(files)
      .flatMap((name) => (pattern.test(name) ? files[name] : []))
      .join();
  const [, fingerprint] = /\[ssr\^=\\?"(\w+)/.exec(textOf(rust, /^live.*\.js$/));
  for (const code of [textOf(rust, /\.rs$/), unbundled["server/live.prism.ts"], unbundled["live.prism.js"]])
    assert.ok(code.includes(fingerprint));
  assert.doesNotMatch(unbundled["still.prism.js"], /Still'|Other/);
});

test("prism size names the write that keeps each part alive, unless a flag opens the build", async (t) => {
  const project = createProject(t, FILES);
  const printed = await succeed(project, "size", "--json", "sizes.json");
  assert.match(printed, /live-page +\{count\}, line 1 +count is written \(views\/live\.prism:2\)/);
  const [{ components }] = JSON.parse(project.read("sizes.json")).outputs;
  assert.deepEqual(components.find(({ tag }) => tag === "live-page").live[0], {
    part: "{count}",
    line: 1,
    reason: "count is written",
    at: "views/live.prism:2",
  });
  assert.doesNotMatch(await succeed(project, "size", "--sealed", "false"), /Live in/);
});

test("a mistake in the setting is named, and prism init turns it on", async (t) => {
  const project = createProject(t, FILES);
  const errorOf = async (value) => (await prism(project, "compile-app", "--sealed", value)).stderr;
  assert.match(await errorOf("yes"), /^--sealed must be true, false, or \.prism files/);
  assert.match(
    await errorOf("views/live.prism,views/lost.prism"),
    /^.*"sealed" names views\/lost\.prism, which does not exist.*\n$/,
  );
  await succeed(project, "init", "new");
  assert.equal(JSON.parse(project.read("new/prism.config.json")).sealed, true);
});

test("a tag is defined where the app's styles or its shell ask for that", async (t) => {
  const project = createProject(t, {
    ...FILES,
    "views/assets/styles/site.css": "still-page:not(:defined) { opacity: 0 }",
    "shell.html":
      '<html><head><style>main-frame:defined { order: 1 }</style><slot for="meta"></slot></head><body><slot for="content"></slot></body></html>',
  });
  const printed = await succeed(project, "size", "--templatePath", "shell.html");
  assert.match(
    printed,
    /still-page +the script, line \d+ +a selector has :defined \(views\/assets\/styles\/site\.css:1\)/,
  );
  assert.match(printed, /main-frame +the script, line \d+ +a selector has :defined \(shell\.html:1\)/);
});
