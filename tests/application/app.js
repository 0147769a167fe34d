// One application, and the ways in which it can be built and served.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildWithWebpack } from "../support/bundlers.js";
import { CLI, node, startServer, succeed } from "../support/cli.js";
import { createProject, PACKAGE_ROOT, readFolder } from "../support/project.js";

/** Every planted secret has this in it. */
export const SECRET = /planted-[\w-]+/g;

const ENV = { API_TOKEN: "planted-at-run-time" };

const FILES = {
  "package.json": '{ "type": "module" }',
  ".env": "PUBLIC_SHOP=Corner shop\nDATABASE_PASSWORD=planted-in-env-file\n",
  "views/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  "views/notes.server.ts": `import { createHash } from "node:crypto";
    const PEPPER = "planted-in-server-module";
    export interface Note { text: string; owner: string }
    export const notes: Note[] = [{ text: "First", owner: "planted-in-data" }];
    export const digest = (text: string): string => createHash("sha1").update(PEPPER + text).digest("hex");`,
  "views/basket.ts": 'import { store } from "prism-sfc/runtime"; export const basket = store({ count: 0 });',
  "views/plain-helper.ts": 'export const lengthOfKey = (): number => "planted-in-helper".repeat(2).length;',
  "views/hooks.server.ts": `export async function handle(visit: any, next: () => Promise<Response>) {
      visit.locals.user = visit.cookies.get("user");
      const response = await next();
      response.headers.set("x-hook", String("planted-in-hook".length));
      return response;
    }`,
  "views/api/me.route.ts": `export const path = "/api/me/:field";
    // planted-in-route
    export const GET = ({ locals, params }: any) => Response.json({ [params.field]: locals.user ?? null });
    export const OPTIONS = () => new Response(null, { status: 204, headers: { allow: "GET, OPTIONS" } });`,
  "views/main.prism": `<template><nav><img src="./logo.svg" alt=""><b>{user ?? "guest"}</b>
      <i @click="basket.count++">{basket.count}</i><a relative href="/login">Sign in</a><a relative href="/gone">Gone</a></nav><slot></slot></template>
    <script>
      import { basket } from "./basket.ts";
      @Layout export class MainLayout extends Component<{ user?: string }> {
        @Server load(_: object, { locals }: any) { this.data.user = locals.user; /* planted-in-layout */ }
      }
    </script>`,
  "views/notes.prism": `<template><h1>{import.meta.env.PUBLIC_SHOP} {tokenLength}</h1>
      <ul #for="const note of notes"><li>{note.text}</li></ul>
      <form #action="add"><input name="text" $value="draft"><p #if="problem">{problem}</p><button>Add</button></form>
      <a @click="side = String(import.meta.env.SSR)" id="side">{side}</a></template>
    <script>
      import { invalid, redirect } from "prism-sfc/router";
      import { MainLayout } from "./main.prism";
      import { digest, notes, type Note } from "./notes.server.ts";
      import { lengthOfKey } from "./plain-helper.ts";

      // planted-in-comment
      const SALT = "planted-in-constant";

      @Page("/") @UseLayout(MainLayout)
      export class NotesPage extends Component<{ notes: Note[]; tokenLength: number; side: string; draft?: string; problem?: string }> {
        @Server load() {
          digest(SALT + "planted-in-load" + lengthOfKey());
          this.data = { notes: [...notes], tokenLength: process.env.API_TOKEN!.length, side: String(import.meta.env.SSR) };
        }
        @Action add(form: FormData, { locals }: any) {
          if (!locals.user) redirect("/login");
          const text = String(form.get("text"));
          if (text.length < 3) return invalid({ draft: text, problem: "Too short" });
          notes.push({ text, owner: "planted-in-action" });
        }
      }
    </script>
    <style>h1 { order: 4 }</style>`,
  "views/login.prism": `<template><form #action="enter"><input name="name"><button>Enter</button></form></template>
    <script>
      import { redirect } from "prism-sfc/router";
      import { MainLayout } from "./main.prism";
      @Page("/login") @UseLayout(MainLayout) export class LoginPage extends Component {
        @Action enter(form: FormData, { cookies }: any) { cookies.set("user", String(form.get("name"))); redirect("/"); }
      }
    </script>`,
  "views/gone.prism": `<template></template><script>
      import { error } from "prism-sfc/router";
      @Page("/gone") export class GonePage extends Component { @Server load() { error(410, "Long gone"); } }
    </script>`,
  "views/oops.prism": `<template><h1>{status}: {message}</h1></template>
    <script>@ErrorPage export class OopsPage extends Component<{ status: number; message: string }> {}</script>`,
};

const FOR_BUNDLERS = {
  "client.js": 'import "prism-sfc/pages";',
  "server.js": `import { openAsBlob, readdirSync, readFileSync } from "node:fs";
    import { createServer } from "node:http";
    import pages from "prism-sfc/pages";
    import { createFileHandler, createHandler, toNodeListener } from "prism-sfc/server";
    const next = createHandler({ pages, assets: JSON.parse(readFileSync("public/prism-assets.json", "utf8")) });
    const files = readdirSync("public", { recursive: true }).map((name) => ({ name: name.replaceAll("\\\\", "/") }));
    const site = createFileHandler({ files, open: (name) => openAsBlob("public/" + name), next });
    const server = createServer(toNodeListener(site));
    server.listen(0, "127.0.0.1", () => console.log("http://127.0.0.1:" + server.address().port + "/"));`,
  "strip-types.cjs": `const { transformSync } = require(${JSON.stringify(createRequire(import.meta.url).resolve("oxc-transform"))});
    module.exports = function (source) { return transformSync(this.resourcePath, source).code; };`,
};

const PAGES = { pages: "views", lazyPages: true };

/** Each gives `{ url, publicFiles }`. Every build has source maps. */
export const WAYS = {
  async "prism dev"(t) {
    const project = createProject(t, FILES);
    return startServer(t, project, [CLI, "dev", "--port", "0"], ENV);
  },

  async "prism compile-app"(t) {
    const maps = '{ name: "maps", config: () => ({ build: { sourcemap: true } }) }';
    const project = createProject(t, { ...FILES, "prism.config.js": `export default { plugins: [${maps}] };` });
    await succeed(project, "compile-app", "--generateServer", "fetch", "--comments");
    const { url } = await startServer(t, project, ["out/server/server.js"], { ...ENV, PORT: "0" });
    const files = Object.entries(readFolder(project.path("out"))).filter(([name]) => !name.startsWith("server/"));
    return { url, publicFiles: Object.fromEntries(files) };
  },

  async webpack(t) {
    const project = createProject(t, { ...FILES, ...FOR_BUNDLERS });
    const shared = {
      rules: [{ test: /\.ts$/, loader: project.path("strip-types.cjs") }],
      dotenv: { prefix: ["PUBLIC_", "VITE_"] },
    };
    const client = await buildWithWebpack(project, {
      ...shared,
      entry: "client.js",
      options: PAGES,
      outDir: "public",
      devtool: "source-map",
    });
    await buildWithWebpack(project, { ...shared, entry: "server.js", options: { ...PAGES, target: "server" } });
    return { ...(await startServer(t, project, ["out/main.mjs"], ENV)), publicFiles: client.files };
  },

  async Rollup(t) {
    const project = createProject(t, { ...FILES, ...FOR_BUNDLERS });
    // The plugin reads .env files from the working directory.
    project.write({
      "rollup.config.js": `import prism from "prism-sfc/rollup";
        const options = ${JSON.stringify(PAGES)};
        export default [
          { input: "client.js", plugins: [prism(options)], output: [{ dir: "public", sourcemap: true }, { dir: "public/inline", sourcemap: "inline" }] },
          { input: "server.js", plugins: [prism({ ...options, target: "server" })], external: /^node:/, output: { dir: "out" } },
        ];`,
    });
    await run(project, "rollup/dist/bin/rollup", "--config", "--silent");
    return {
      ...(await startServer(t, project, ["out/server.js"], ENV)),
      publicFiles: readFolder(project.path("public")),
    };
  },

  async Vite(t) {
    const project = createProject(t, { ...FILES, ...FOR_BUNDLERS });
    project.write({
      "vite.config.js": `import prism from "prism-sfc/rollup";
        export default ({ isSsrBuild }) => ({
          plugins: [prism(${JSON.stringify(PAGES)})],
          publicDir: false,
          build: { outDir: isSsrBuild ? "out" : "public", sourcemap: true, rolldownOptions: { input: isSsrBuild ? "server.js" : "client.js" } },
        });`,
    });
    await run(project, "vite/bin/vite.js", "build");
    await run(project, "vite/bin/vite.js", "build", "--ssr");
    return {
      ...(await startServer(t, project, ["out/server.js"], ENV)),
      publicFiles: readFolder(project.path("public")),
    };
  },
};

async function run(project, tool, ...words) {
  const { code, stderr } = await node(project, join(PACKAGE_ROOT, "node_modules", tool), ...words);
  assert.equal(code, 0, stderr);
}
