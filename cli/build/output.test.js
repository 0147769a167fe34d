import assert from "node:assert/strict";
import fs, { rmSync, symlinkSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { test } from "node:test";
import { hash } from "../../dist/adapter/files.js";
import { writeOutput } from "../../dist/cli/build/output.js";
import { prism, servePrism, succeed } from "../../tests/support/cli.js";
import { component } from "../../tests/support/components.js";
import { createProject, readFolder } from "../../tests/support/project.js";

function setUp(t, files = {}, { out = "out", server = "out/server" } = {}) {
  const project = createProject(t, files);
  const settings = {
    projectPath: project.path("views"),
    outputPath: project.path(out),
    serverOutputPath: project.path(server),
  };
  const write = (output, owner = "app") =>
    writeOutput(settings, owner, {
      files: new Map(Object.entries(output).map(([name, text]) => [project.path(name), text])),
    });
  const visible = (folder = "out") =>
    Object.fromEntries(Object.entries(readFolder(project.path(folder))).filter(([name]) => !name.endsWith(".json")));
  return { project, write, visible };
}

test("a file, folder or link that no build wrote is refused before anything is written", (t) => {
  const { project, write } = setUp(t, { "out/mine.txt": "mine", "out/folder/inner.txt": "", "target.txt": "target" });
  symlinkSync(project.path("target.txt"), project.path("out/link.txt"));
  symlinkSync(project.path("nowhere"), project.path("out/dangling.txt"));
  write({ "out/edited.txt": "built", "out/kept.txt": "1" });
  project.write({ "out/edited.txt": "edited" });
  const before = readFolder(project.root);
  for (const name of ["mine.txt", "folder", "link.txt", "dangling.txt", "edited.txt"]) {
    assert.throws(
      () => write({ "out/kept.txt": "2", "out/new/a.txt": "", [`out/${name}`]: "x" }),
      new RegExp(`overwrite \\S*${name},`),
    );
  }
  for (const clash of [{ "out/mine.txt/below": "" }, { "out/both": "", "out/both/below": "" }])
    assert.throws(() => write({ "out/kept.txt": "2", ...clash }), /Cannot write/);
  assert.deepEqual(readFolder(project.root), before);
});

test("a file that already has the content stays its owner's, and one that both commands need stays", (t) => {
  const { write, visible } = setUp(t, { "out/same.txt": "same" });
  write({ "out/same.txt": "same", "out/logo.svg": "logo", "out/old/a.js": "a" });
  write({ "out/logo.svg": "logo" }, "component");
  write({});
  assert.deepEqual(visible(), { "logo.svg": "logo", "same.txt": "same" });
  write({}, "component");
  assert.deepEqual(visible(), { "same.txt": "same" });
});

test("the next build finishes one that was killed, and removes its temporary files", (t) => {
  const { project, write, visible } = setUp(t, { "out/deep/.prism-77-0.tmp": "", "out/.notes.tmp": "mine" });
  write({ "out/a.js": "1", "out/b.js": "1" });
  const { renameSync } = fs;
  const killed = t.mock.method(fs, "renameSync", (from, to) => {
    if (to.endsWith("b.js")) throw new Error("Killed");
    renameSync(from, to);
  });
  syncBuiltinESMExports();
  assert.throws(() => write({ "out/a.js": "2", "out/b.js": "2" }), /Killed/);
  killed.mock.restore();
  syncBuiltinESMExports();
  assert.equal(project.read("out/a.js"), "2");
  write({ "out/a.js": "3", "out/b.js": "3" });
  assert.deepEqual(visible(), { ".notes.tmp": "mine", "a.js": "3", "b.js": "3" });
});

test("a source that 0.1.0 took for its output is neither deleted nor overwritten", (t) => {
  const files = { "views/f.ts": "source", "views/prism-defaults.ts": "made", "views/a.prism.ts": "made" };
  const hashes = Object.entries(files).map(([name, text]) => [`../${name}`, hash(text)]);
  const record = JSON.stringify({ files: Object.fromEntries(hashes), site: { publicFiles: [] } });
  const { write, visible } = setUp(t, { ...files, "out/.prism-app.json": record }, { server: "views" });
  assert.throws(() => write({ "views/f.ts": "copy" }), /overwrite \S*f\.ts/);
  write({});
  assert.deepEqual(visible("views"), { "f.ts": "source" });
});

const homeWith = (word) => ({
  "views/home.prism": component("HomePage", {
    template: `<a @click="said = twice('${word}')">{said}</a>`,
    type: "{ said: string }",
    head: 'import { twice } from "./twice.ts";\n@Page("/")',
    body: '@Server async load() { this.data.said = (await import("./late.ts")).default; }',
  }),
  "views/late.ts": `export default "${word}";`,
  "views/twice.ts": 'import "./plain.css";\nexport const twice = (text: string) => text + text;\n',
  "views/plain.css": "a { order: 1 }",
});

test("no kind of output replaces a source or a page of the user's", async (t) => {
  const project = createProject(t, {
    ...homeWith("one"),
    "views/home.prism": component("HomePage", {
      template: "{twice('a')}",
      head: 'import { twice } from "./twice.ts";',
    }),
    "public/index.html": "mine",
  });
  const before = readFolder(project.root);
  for (const [flags, name] of [
    ["--backendLanguage ts --serverOutputPath views", /views.twice\.ts/],
    ["--context client --outputPath public", /public.index\.html/],
  ]) {
    const { code, stderr } = await prism(project, "compile-app", ...flags.split(" "));
    assert.equal(code, 1);
    assert.match(stderr, name);
  }
  assert.deepEqual(readFolder(project.root), before);
});

test("hashed files stay for one more build, for open pages and for a server that still runs", async (t) => {
  const project = createProject(t, { ...homeWith("one"), "prism.config.json": '{ "serverOutputPath": "ssr" }' });
  const statusOf = async (path, { url }) => (await fetch(new URL(path, url))).status;
  const first = await servePrism(t, project, "run");
  const [, script] = /src="(.*?)"/.exec(project.read("out/shell.html"));

  project.write(homeWith("two"));
  await succeed(project, "compile-app");
  assert.match(await (await fetch(first.url)).text(), />one</);
  const second = await servePrism(t, project, "run");
  assert.deepEqual([await statusOf(script, first), await statusOf(script, second)], [200, 200]);

  project.write(homeWith("three"));
  await succeed(project, "compile-app");
  assert.equal(await statusOf(script, second), 404);
  assert.equal(Object.keys(readFolder(project.path("ssr"))).filter((name) => name.includes("late")).length, 2);

  // The record goes with the folder, and the server's modules are still known.
  rmSync(project.path("out"), { recursive: true });
  project.write(homeWith("four"));
  await succeed(project, "compile-app");
});
