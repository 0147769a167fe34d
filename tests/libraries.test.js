import assert from "node:assert/strict";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { browserTest } from "./support/browser.js";
import { buildWithRollup } from "./support/bundlers.js";
import { runInJsdom } from "./support/components.js";
import { filesOf } from "./support/docs.js";
import { MANIFEST, pack, run } from "./support/pack.js";
import { createProject, PACKAGE_ROOT, projectAt, temporaryFolder } from "./support/project.js";
import { serve } from "./support/server.js";
import { buildBothSides, BUNDLERS, installed } from "./support/tools.js";

const PRISM = join(PACKAGE_ROOT, "dist/cli/index.js");

const IIFE = { format: "iife", name: "library" };

const filesBelow = (folder) =>
  Object.fromEntries(
    Object.entries(filesOf("docs/libraries.md"))
      .filter(([name]) => name.startsWith(`${folder}/`))
      .map(([name, text]) => [name.slice(folder.length + 1), text]),
  );

const appWith = (dependencies) => ({
  ...filesBelow("tea-room"),
  "package.json": JSON.stringify({ name: "tea-room", type: "module", dependencies }),
});

// The library is published as the manual says: npm runs its `prepack`.
const library = createProject({ after }, filesBelow("tea-ui"));
mkdirSync(library.path("node_modules/.bin"));
for (const [name, file] of [
  ["prism", PRISM],
  ["rollup", installed("rollup", "dist/bin/rollup")],
]) {
  writeFileSync(library.path("node_modules/.bin", name), `#!/bin/sh\nexec node "${file}" "$@"`, { mode: 0o755 });
}
run(library.root, "npm", "pack", "--silent");

function installLibrary(t, files = {}) {
  const project = createProject(t, { ...appWith({ "tea-ui": "^1.0.0" }), ...files });
  mkdirSync(project.path("node_modules/tea-ui"));
  run(project.path("node_modules/tea-ui"), "tar", "-xzf", library.path("tea-ui-1.0.0.tgz"), "--strip-components=1");
  return project;
}

async function checkInEachBundler(page, t, project) {
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  for (const name of BUNDLERS) {
    await t.test(name, async () => {
      const { client, server } = await buildBothSides(name, project);
      const body = server.render({ guest: "Ada", cup: { blend: "Assam", sips: 41 } }, 4);
      assert.equal(body.match(/Assam/g).length, 1, "the child's data is sent once");
      const head = `<style>${client.css}</style><script type="module" src="main.js"></script>`;
      await page.goto(await serve(t, { ...client.files, "index.html": head + body }));
      const shown = await page.$$eval("button", (buttons) =>
        buttons.map((button) => [button.click() ?? button.textContent, getComputedStyle(button).color]),
      );
      assert.deepEqual(shown, [
        ["Assam: 42 sips", "rgb(0, 128, 0)"],
        ["5 minutes", "rgb(165, 42, 42)"],
      ]);
      assert.deepEqual([await page.textContent("output"), await page.textContent("i"), errors], ["42", "for Ada", []]);
    });
  }
}

browserTest("a published library's sources and standalone files are rendered and hydrated", (page, t) =>
  checkInEachBundler(page, t, installLibrary(t)),
);

test("its declarations serve tsc and prism check", (t) => {
  const project = installLibrary(t, {
    "use.ts": `import { TeaCup, type Cup } from "tea-ui";
      import { TeaTimer } from "tea-ui/tea-timer.prism";
      export const cup: Cup = new TeaCup().data;
      export const timer: TeaTimer = document.createElement("tea-timer");
      // @ts-expect-error
      timer.data.minutes = "three";`,
    "wrong.prism": filesBelow("tea-room")["tea-table.prism"].replace('$data="cup"', '$data="{ blend: 1, sips: 1 }"'),
  });
  const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "--allowArbitraryExtensions"];
  run(project.root, "node", installed("typescript", "bin/tsc"), ...flags, "use.ts");
  assert.throws(() => run(project.root, "node", PRISM, "check", "wrong.prism"), /TS2322[^]*1 error/);
});

test("the command builds it into both sides, and Rollup alone takes a component by its path", async (t) => {
  const table = filesBelow("tea-room")["tea-table.prism"];
  const project = installLibrary(t, {
    "views/tea-table.prism": table,
    "by-path.prism": table.replace('"tea-ui"', '"tea-ui/tea-cup.prism"'),
  });
  run(project.root, "node", PRISM, "compile-app");
  const { renderTeaTableComponent } = await import(pathToFileURL(project.path("out/server/tea-table.prism.js")));
  assert.match(renderTeaTableComponent({ guest: "Ada", cup: { blend: "Assam", sips: 1 } }), /<tea-cup[^]*Assam/);
  const document = runInJsdom((await buildWithRollup(project, { entry: "by-path.prism", output: IIFE })).js, "tea-cup");
  assert.ok(document.defaultView.customElements.get("tea-cup"));
});

test("Vite's development server compiles it for the server, and bundles none of it ahead", async (t) => {
  const project = installLibrary(t);
  const [{ createServer }, { default: prism }] = [await import("vite"), await import("prism-sfc/rollup")];
  const settings = { root: project.root, configFile: false, logLevel: "silent", mode: "development" };
  const server = await createServer({ ...settings, plugins: [prism()], server: { middlewareMode: true, ws: false } });
  t.after(() => server.close());
  const { render } = await server.ssrLoadModule("/server.js");
  assert.match(render({ guest: "Ada", cup: { blend: "Assam", sips: 1 } }, 4), /Assam[^]*minutes/);
  assert.match((await server.transformRequest("/tea-table.prism")).code, /"\/node_modules\/tea-ui\/src\/index\.js/);
});

browserTest("in a pnpm workspace, a linked library needs no prism-sfc of its own", async (page, t) => {
  // The package's own dependencies are linked to those that are installed here, so that pnpm needs no registry.
  const overrides = Object.keys(MANIFEST.dependencies).map((name) => [name, `link:${installed(name)}`]);
  const settings = { packages: ["packages/*"], autoInstallPeers: false, overrides: Object.fromEntries(overrides) };
  const root = temporaryFolder(t);
  const app = projectAt(join(root, "packages/tea-room"));
  app.write(appWith({ "tea-ui": "workspace:*", "prism-sfc": `file:${await pack(t)}` }));
  projectAt(root).write({ "package.json": "{}", "pnpm-workspace.yaml": JSON.stringify(settings) });
  cpSync(library.root, join(root, "packages/tea-ui"), {
    recursive: true,
    filter: (path) => !path.endsWith("node_modules"),
  });
  const flags = ["--offline", "--ignore-scripts", "--store-dir", join(root, "store")];
  run(root, "node", installed("pnpm", "bin/pnpm.cjs"), "install", ...flags);
  assert.ok(!existsSync(join(root, "packages/tea-ui/node_modules/prism-sfc")));
  await checkInEachBundler(page, t, app);
});
