import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { filesOf } from "../tests/support/docs.js";
import { createProject, PACKAGE_ROOT, readFolder } from "../tests/support/project.js";
import { endsOf, installed, versionOf } from "../tests/support/tools.js";

const UPLOAD_PAGE = `<template>
      <h1>{import.meta.env.PUBLIC_TITLE}</h1>
      <form #action="save"><input name="note" value="typed"></form><p role="status">{result}</p>
      <button @click="result = 'clicked'">Go</button>
    </template>
    <script>
      import { invalid } from "prism-sfc/router";
      @Page("/")
      export class UploadPage extends Component<{ result: string }> {
        @Server async load(params, { cookies, fetch, url }) {
          this.data.result = url.search ? await (await fetch("/api")).text() : cookies.get("name") ?? "";
        }
        @Action async save(form) {
          const file = form.get("file");
          return file instanceof File ? { result: await file.text() } : invalid({ result: form.getAll("note").join() });
        }
        @Action fail() { throw new Error("No database"); }
      }
    </script>`;

const UPLOAD_TEST = `import { hydrate, render, runAction, visit } from "prism-sfc/testing";
    import UploadPage from "./upload.prism";
    process.env.PUBLIC_TITLE = "Files";
    const shown = (page) => page.getByRole("status").textContent;
    console.error = (error) => { throw error; };

    test.each([render, hydrate, (Page) => visit(Page, { cookies: { name: "a; b" } })])("shows", async (mount) => {
      const page = await mount(UploadPage, { data: { result: "a; b" } });
      await new Promise((done) => setTimeout(done, 50));
      expect([page.getByRole("heading").textContent, shown(page)]).toEqual(["Files", "a; b"]);
      page.getByText("Go").click();
      expect([shown(page), document.querySelectorAll("upload-page").length]).toEqual(["clicked", 1]);
    });
    test("posts", async () => {
      const { element } = await visit(UploadPage);
      const refused = await runAction(UploadPage, "save", { form: element.querySelector("form") });
      expect([refused.status, shown(refused)]).toEqual([422, "typed"]);
      expect(shown(await runAction(UploadPage, "save", { form: { note: ["a", 2] } }))).toBe("a,2");
      expect(shown(await runAction(UploadPage, "save", { form: { file: new File(["é"], "a.txt") } }))).toBe("é");
      expect(shown(await visit(UploadPage, { url: "/?q", fetch: async (path) => new Response(path) }))).toBe("/api");
      expect((await runAction(UploadPage, "load")).status).toBe(404);
      await expect(runAction(UploadPage, "fail")).rejects.toThrow("No database");
    });`;

const JSX = {
  "liked.jsx": "export const Liked = ({ likes }) => <p>{likes}</p>;",
  "own/tsconfig.json": '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h" } }',
  "own/bold.tsx": "const h = (tag: string) => tag; export const bold = <b />;",
  "liked.test.tsx": `import { Liked } from "./liked.jsx";
    import { bold } from "./own/bold.tsx";
    test("JSX is React's, unless a tsconfig says otherwise", () => {
      const { type, props }: any = <Liked likes={3} />;
      expect([type(props).props.children, bold]).toEqual([3, "b"]);
    });`,
};

const SIDES = {
  "parts/index.ts": 'export { SideNote } from "./side-note.prism";',
  "parts/side-note.prism": `<template><i>{import.meta.env.SSR ? "server" : "browser"}</i></template>
    <script>export class SideNote extends Component {}</script>`,
  "note-holder.prism": `<template><SideNote></SideNote></template>
    <script>import { SideNote } from "./parts/index.ts"; export class NoteHolder extends Component {}</script>`,
  "sides.test.js": `import { renderNoteHolderComponent } from "./note-holder.prism/server";
    test("a server module's children are server modules, through a barrel too", () => {
      expect(renderNoteHolderComponent({})).toContain("<i>server</i>");
      expect(customElements.get("side-note")).toBeUndefined();
    });`,
};

const LIBRARY = {
  ...Object.fromEntries(
    Object.entries(filesOf("docs/libraries.md")).map(([name, text]) => [
      name.replace(/^tea-ui/, "node_modules/$&"),
      text,
    ]),
  ),
  "library.test.js": `import { hydrate } from "prism-sfc/testing";
    import TeaTable from "./tea-room/tea-table.prism";
    test("a library's component hydrates", async () => {
      const { getByRole } = await hydrate(TeaTable, { data: { guest: "Ada", cup: { blend: "Assam", sips: 1 } } });
      getByRole("button").click();
      expect(getByRole("status").textContent).toBe("2");
    });`,
};

const dependencies = { "tea-ui": "^1.0.0" };

const MANUAL = filesOf("docs/testing.md");

const FILES = {
  ...filesOf("docs/server-code.md"),
  ...MANUAL,
  ...SIDES,
  ...LIBRARY,
  "upload.prism": UPLOAD_PAGE,
  "upload.test.js": UPLOAD_TEST,
  ...JSX,
};

function run(project, ...command) {
  const env = { ...process.env, NO_COLOR: "1" };
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { cwd: project.root, env, encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
  return stdout + stderr;
}

// A test file costs a jsdom, so one holds them all.
const TEST_FILES = [
  "sides.test.js",
  "library.test.js",
  "like-button.test.js",
  "notes.test.js",
  "upload.test.js",
  "liked.test.tsx",
];
const importing = (files) => files.map((file) => `import "./${file}";`).join("\n");

for (const [name, isModule] of [...endsOf("jest").map((name) => [name, false]), ["jest", true]]) {
  test(`${name} ${versionOf(name)} runs the manual's tests as ${isModule ? "ES modules" : "CommonJS"}`, (t) => {
    const jest = { preset: "prism-sfc", cacheDirectory: "<rootDir>/node_modules/.cache", testMatch: ["**/all.js"] };
    jest.transformIgnorePatterns = ["/node_modules/(?!tea-ui/).*\\.[cm]?js$", "/dist/"];
    const manifest = JSON.stringify({ type: isModule ? "module" : undefined, jest });
    const files = { ...FILES, "package.json": manifest, "all.js": importing(TEST_FILES) };
    const project = createProject(t, files, { packages: ["react"] });
    const environment = installed(name.replace("jest", "jest-environment-jsdom"));
    symlinkSync(environment, project.path("node_modules/jest-environment-jsdom"), "junction");
    const flags = isModule ? ["--experimental-vm-modules"] : [];
    assert.match(run(project, ...flags, installed(name, "bin/jest.js"), "-i"), /Tests: +11 passed, 11 total/);
  });
}

for (const name of endsOf("vitest")) {
  test(`${name} ${versionOf(name)} runs the manual's tests and those of the helpers, with the manual's set-up`, (t) => {
    const own = readFolder(join(PACKAGE_ROOT, "testing"));
    const helpers = Object.entries(own)
      .filter(([file]) => /^fixtures\/|\.spec\.js$/.test(file))
      .map(([file, text]) => [file, text.replace('{ jest } from "@jest/globals"', '{ vi as jest } from "vitest"')]);
    const all = importing([...TEST_FILES, "store.spec.js"].filter((file) => !file.endsWith("x")));
    const files = {
      ...FILES,
      ...Object.fromEntries(helpers),
      "package.json": JSON.stringify({ type: "module", dependencies }),
      "all.test.js": all,
    };
    const project = createProject(t, files, { packages: ["react", "jsdom"] });
    symlinkSync(installed(name), project.path("node_modules/vitest"), "junction");
    const output = run(project, installed(name, "vitest.mjs"), "run", "all.test", "helpers.spec");
    assert.doesNotMatch(output, /value-mismatch/);
    assert.match(output, /Test Files +2 passed \(2\)/);
  });
}
