import assert from "node:assert/strict";
import { test } from "node:test";
import prism from "prism-sfc/rollup";
import { build } from "vite";
import { buildWithRollup, buildWithWebpack } from "../tests/support/bundlers.js";
import { component } from "../tests/support/components.js";
import { createProject } from "../tests/support/project.js";

async function buildWithVite(project, { options }) {
  const warnings = [];
  const rolldownOptions = { input: project.path("main.js"), onwarn: ({ message }) => warnings.push(message) };
  await build({
    root: project.root,
    configFile: false,
    logLevel: "warn",
    customLogger: QUIET,
    plugins: [prism(options)],
    build: { write: false, rolldownOptions },
  });
  return { warnings };
}
const QUIET = { info() {}, warn() {}, warnOnce() {}, error() {}, clearScreen() {}, hasErrorLogged: () => false };

const pageUsing = (head, body = "") =>
  component("HomePage", { template: '<a @click="use()">x</a>', head: `${head}\n@Page("/")`, body });
const FILES = {
  "main.js": 'import "prism-sfc/pages";',
  "views/home.prism": pageUsing('import { use } from "./between.js";'),
  "views/between.js": 'export { use } from "./keys.server.js";',
  "views/keys.server.js": "export const use = () => console.log(1);",
};
const ROUTE = { "views/ping.route.js": 'export const path = "/ping"; export const GET = () => new Response();' };
const CHAIN =
  /between\.js:1:\d+ \w+ server-only-import: keys\.server\.js[^]*home\.prism\n +imports .*between\.js\n +imports .*keys\.server\.js/;

for (const [name, bundle] of Object.entries({
  Rollup: buildWithRollup,
  Vite: buildWithVite,
  webpack: buildWithWebpack,
})) {
  test(`${name} keeps server code out of the browser`, async (t) => {
    const attempt = (files) => {
      const project = createProject(t, { ...FILES, ...files });
      return bundle(project, { options: { pages: project.path("views") } });
    };
    assert.match((await attempt({})).warnings.join("\n"), CHAIN, "a project with no server code gets a warning");
    await assert.rejects(attempt(ROUTE), CHAIN);
    await assert.rejects(
      attempt({ "views/home.prism": pageUsing('import { use } from "./between.js";', "@Action save() {}") }),
      CHAIN,
    );
    await assert.rejects(
      attempt({ ...ROUTE, "views/between.js": 'export const use = () => import("./keys.server.js");' }),
      CHAIN,
    );
    await assert.rejects(
      attempt({ ...ROUTE, "views/between.js": 'export { GET as use } from "./ping.route.js";' }),
      /ping\.route\.js is for the server only/,
    );
    await assert.rejects(
      attempt({ ...ROUTE, "views/between.js": 'export { readFileSync as use } from "node:fs";' }),
      /node-import: "node:fs"[^]*home\.prism\n +imports .*between\.js\n +imports node:fs[^]*@Server/,
    );

    const onServer = pageUsing(
      'import { use as useKey } from "./between.js"; import { statSync } from "node:fs"; const use = () => {};',
      "@Server load() { useKey(statSync); }",
    );
    assert.deepEqual((await attempt({ "views/home.prism": onServer })).warnings, []);
  });
}

test("route files are checked, and files that only have such a name are left alone", async (t) => {
  const attempt = (files) => {
    const project = createProject(t, { ...FILES, "views/between.js": "export const use = () => {};", ...files });
    return buildWithRollup(project, { options: { pages: project.path("views") } });
  };
  const route = (code) => ({ "views/a.route.ts": code });
  await assert.rejects(
    attempt(route('export const path = "/a" + 1; export function GET() {}')),
    /a\.route\.ts:1:21 error invalid-route/,
  );
  await assert.rejects(
    attempt(route('export const path = "a"; export function GET() {}')),
    /does not start with a slash/,
  );
  await assert.rejects(
    attempt(route('const p = "/" as const; export { p as path }; export * from "./between.js";')),
    /duplicate-route/,
  );
  const { warnings } = await attempt({
    "views/a.route.ts": 'export const path = "/a"; export function get() {}',
    "views/b.route.ts": "export const POST = () => {};",
    "views/old.route.ts": "export default [];",
    "views/admin/hooks.server.ts": "export const handle = () => {};",
  });
  assert.deepEqual(warnings.map((text) => /([\w.]+):\d+:\d+ warning ([\w-]+)/.exec(text).slice(1).join(" ")).sort(), [
    "a.route.ts incomplete-route",
    "b.route.ts incomplete-route",
    "hooks.server.ts misplaced-hooks",
  ]);
});
