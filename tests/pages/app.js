// An application with server code, served by the real request handler.
import { once } from "node:events";
import { createServer } from "node:http";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { createHandler, toNodeListener } from "prism-sfc/server";
import { bundlers } from "../support/bundlers.js";
import { component } from "../support/components.js";
import { createProject } from "../support/project.js";

const IMPORTS = 'import { error, invalid, redirect } from "prism-sfc/router"; import { db } from "./db.server.ts";';
const TALL = '<div style="height: 3000px"></div>';
const SHELL =
  '<!doctype html><html><head><meta charset="utf-8"><title>Site</title><link rel="icon" href="data:,"><slot for="meta"></slot></head><body><slot for="content"></slot>';

export const page = (name, route, template, { layout = "MainFrame", more = "", ...parts } = {}) => {
  const framed = layout ? `import { ${layout} } from "./${layout}.prism"; @UseLayout(${layout})` : "";
  const routed = route ? `@Page(${JSON.stringify(route)})` : "";
  return component(name, { ...parts, template, head: `${IMPORTS} ${parts.head ?? ""} ${framed} ${routed} ${more}` });
};

export const APP = {
  "main.js": `import "prism-sfc/pages"; import { Router } from "prism-sfc/router"; window.Router = Router;`,
  "server.js": 'export { default } from "prism-sfc/pages"; export { db } from "./pages/db.server.ts";',
  "pages/db.server.ts": `export const db = {
    reset() { Object.assign(this, { notes: ["first"], user: "guest", posts: [], section: "Docs", gate: undefined }); },
  } as any;`,
  "pages/export.route.ts": 'export const path = "/story/export"; export const GET = () => new Response("Exported");',
  "pages/MainFrame.prism": component("MainFrame", {
    head: `${IMPORTS} import { UserBadge } from "./badge.prism"; @Layout @Default({ clicks: 0 })`,
    type: "{ user: string; clicks: number }",
    template: `<nav><UserBadge $data-name="user" /><button id="clicks" @click="clicks++">{clicks}</button><input id="search">
      <form #action="leave"><button id="leave">Leave</button></form></nav><slot></slot>`,
    body: `@Server load() { this.data.user = db.user; }
      @Action leave() { db.user = "nobody"; }
      connected() { (window.log ??= []).push("in"); }
      disconnected() { (window.log ??= []).push("out"); }`,
  }),
  "pages/badge.prism": component("UserBadge", {
    template: '<b id="user">{name}</b>',
    body: 'connected() { (window.log ??= []).push("badge " + this.data.name); }',
  }),
  "pages/ShadowFrame.prism": component("ShadowFrame", {
    head: `${IMPORTS} @Layout @Shadow`,
    template: `<button id="shout" @click="user += '!'">{user}</button><slot></slot>`,
    style: "button { color: rgb(4, 5, 6) }",
    body: "@Server load() { this.data.user = db.user; }",
  }),
  "pages/shaded.prism": page("ShadedPage", "/shaded", "<h1>Shaded</h1>", { layout: "ShadowFrame" }),
  "pages/DocsFrame.prism": page(
    "DocsFrame",
    "",
    '<h2>{section}</h2><button id="fold" @click="section += \'!\'">Fold</button><slot></slot>',
    {
      more: "@Layout",
      type: "{ section: string }",
      body: "@Server load() { this.data.section = db.section; }",
    },
  ),
  "pages/StatusFrame.prism": component("StatusFrame", {
    head: "@Layout",
    template:
      '<output id="at">{Router.url.pathname + Router.url.search}</output><progress #if="Router.isLoading"></progress><slot></slot>',
  }),
  "pages/InnerFrame.prism": page("InnerFrame", "", '<i id="loads">{loads}</i><slot></slot>', {
    layout: "StatusFrame",
    more: "@Layout @Default({ loads: 0 })",
    body: "load() { this.data.loads++; }",
  }),
  "pages/home.prism": page(
    "HomePage",
    "/",
    `<h1>Home</h1><a id="story" relative href="/story/1?tab=2">Story</a><a id="gone" relative href="/story/gone">Gone</a>
     <a id="moved" relative href="/story/old">Moved</a><a id="away" relative href="/story/away">Away</a>
     <form relative action="/search"><input name="q" id="q"><input name="action" value="x" hidden><button id="find" name="by" value="date">Find</button></form>
     <form method="post" action="/notes?/add"><button id="elsewhere" name="text" value="from home">Add</button></form>${TALL}`,
  ),
  "pages/story.prism": page(
    "StoryPage",
    "/story/:id",
    `<h1>{title}</h1><button id="vote" @click="votes++">{votes}</button><p id="tab">{tab}</p><p id="late">{late}</p>
     <noscript><img src="/no-script.png"></noscript>${TALL}<p id="end">End</p>`,
    {
      type: "{ title: string; votes: number; tab: string | null; late: string; owner: string }",
      more: "@Title(title) @Metadata({ description: `About ${title}` })",
      style: "h1 { color: rgb(1, 2, 3) }",
      body: `@Server async load({ id }, { url }) {
        await db.gate;
        if (id == "gone") error(410, "Gone for good");
        if (id == "none") error(404);
        if (id == "old") redirect("/story/new#end");
        if (id == "loop") redirect("/story/loop");
        if (id == "away") redirect(db.elsewhere);
        this.data = { title: "Story " + id, votes: 3, tab: url.searchParams.get("tab"), late: Promise.resolve("Late"), owner: "owner-address" };
        if (!this.data.owner) error(500);
      }`,
    },
  ),
  "pages/notes.prism": page(
    "NotesPage",
    "/notes",
    `<h1>Notes</h1><ul #for="const note of notes"><li>{note}</li></ul>${TALL}
     <form id="add" #action="add"><input id="text" name="text" $value="draft"><input id="file" type="file" name="file"><p id="problem">{problem}</p>
       <button id="save" name="how" value="plain">Save</button><button id="enter" formaction="?/enter">Enter</button><button id="refuse" formaction="?/refuse">No</button><button id="export" formaction="?/download">Export</button></form>
     <ShadowForm />`,
    {
      head: 'import { ShadowForm } from "./shadow-form.prism";',
      type: "{ notes: string[]; draft?: string; problem?: string }",
      body: `@Server load() { this.data.notes = [...db.notes]; }
        @Action async add(form: FormData, { url }) {
          const [text, file] = [String(form.get("text")), form.get("file")];
          db.posts.push({ how: form.get("how"), file: file?.size ? await file.text() : null, query: url.search });
          await db.gate;
          if (text.length < 3) return invalid({ draft: text, problem: "Too short" });
          db.notes.push(text);
        }
        @Action enter(form: FormData) { db.user = form.get("text"); db.section = "Members"; redirect("/docs/a"); }
        @Action download() {
          return new Response(db.notes.join(), { headers: { "content-type": "text/csv", "content-disposition": 'attachment; filename="notes.csv"' } });
        }
        @Action refuse() { error(403, "Not yours"); }`,
    },
  ),
  "pages/shadow-form.prism": component("ShadowForm", {
    head: "@Shadow",
    template: '<form method="post" action="?/add"><button id="shaded" name="text" value="shaded">Add</button></form>',
  }),
  "pages/docs.prism": page("DocsPage", "/docs/:name", `<h1>Doc {name}</h1>${TALL}`, {
    layout: "DocsFrame",
    type: "{ name: string }",
  }),
  "pages/search.prism": page(
    "SearchPage",
    "/search",
    '<h1>Found {query}</h1><form relative><input id="again" name="q" $value="text"></form>' + TALL,
    {
      layout: "InnerFrame",
      type: "{ query: string; text: string }",
      body: `async load(_, { url }) {
      await globalThis.gate;
      this.data = { query: url.search, text: url.searchParams.get("q") ?? "" };
    }`,
    },
  ),
  "pages/guard.prism": page("GuardPage", "/guard/:how", "<h1>Inside</h1>", {
    body: `async load({ how }) {
      if (globalThis.isAllowed) return;
      if (how == "go") Router.goTo("/item/1");
      if (how == "await") await Router.goTo("/item/1");
      if (how == "throw") redirect("/item/1");
      if (how == "loop") await Router.goTo("/guard/loop");
      if (how == "route") redirect("/story/export");
      if (how == "crash") throw Error("Secret detail");
      if (+how) error(+how, "Not for you");
    }`,
  }),
  "pages/item.prism": page("ItemPage", "/item/:id", "<h1>Item {id}</h1>", { type: "{ id: number }" }),
  "pages/supplied.prism": page("SuppliedPage", "/supplied/:name", "<h1>{from}</h1>", {
    layout: "",
    body: 'load() { this.data.from = typeof document == "undefined" ? "Server" : "Browser"; }',
  }),
  "pages/oops.prism": page("OopsPage", "", "<h1>{status}: {message}</h1>", {
    more: "@ErrorPage @Title(`Error ${status}`)",
    type: "{ status: number; message: string }",
  }),
  "pages/missing.prism": page("MissingPage", "*", "<h1>Missing</h1>"),
};

/** Builds both sides, and gives what `serveApp` takes. */
export async function buildApp(bundler, files = APP, given = {}) {
  const project = createProject({ after }, files, { packages: ["css-loader", "mini-css-extract-plugin"] });
  const options = { pages: project.path("pages"), lazyPages: true, ...given };
  const base = (options.relativeBasePath ?? "").replace(/\/$/, "");
  const output =
    bundler === "webpack"
      ? { publicPath: `${base}/`, filename: "main-[contenthash].js", chunkFilename: "[name]-[contenthash].js" }
      : { entryFileNames: "main-[hash].js" };
  const client = await bundlers[bundler](project, { options, output });
  await bundlers[bundler](project, { entry: "server.js", outDir: "server", options: { ...options, target: "server" } });
  const { default: pages, db } = await import(pathToFileURL(project.path("server/main.mjs")));
  db?.reset();
  return { base, files: client.files, pages, db, assets: JSON.parse(client.files["prism-assets.json"]) };
}

/** Serves a build until the file's tests end. Setting `build` on the result is a deploy. */
export async function serveApp(build, options = {}) {
  const site = { build };
  const listener = toNodeListener((request) => {
    const { base, files, pages, assets } = site.build;
    const path = new URL(request.url).pathname;
    if (!/\.(js|css)$/.test(path))
      return createHandler({ pages, assets, shell: SHELL, onError() {}, ...options })(request);
    const file = files[path.slice(base.length + 1)];
    const headers = { "content-type": path.endsWith(".js") ? "text/javascript" : "text/css" };
    return new Response(file, { status: file === undefined ? 404 : 200, headers });
  });
  // One that a test starts may miss its `after` hook, and must not keep the process alive.
  const server = createServer(listener).unref();
  await once(server.listen(0, "127.0.0.1"), "listening");
  after(() => server.close().closeAllConnections());
  return Object.assign(site, { origin: `http://127.0.0.1:${server.address().port}` });
}

/** Holds back the server's loads and actions, and gives a function that lets them go on. */
export function hold(db) {
  let release;
  db.gate = new Promise((resolve) => (release = resolve));
  return release;
}

export const textsOf = (page, selector) => page.locator(selector).allTextContents();
export const scrollOf = (page) => page.evaluate(() => scrollY);
export const focusOf = (page) => page.evaluate(() => document.activeElement.id);
export const entriesOf = (page) => page.evaluate(() => history.length);
export const isSame = (handle) => handle.evaluate((element) => element.isConnected);
