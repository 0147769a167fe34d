import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { win32 } from "node:path";
import { after, describe, test } from "node:test";
import { projectAt, temporaryFolder } from "../support/project.js";

const APP = {
  "pages/home page.prism": `<template><img src="../dot.svg" alt=""><h1>{title}</h1><LikeCount $data="likes"></LikeCount></template>
    <script>
      import { LikeCount } from "../parts/like-count.prism";
      @Page("/") export class HomePage extends Component<{ title: string; likes: { count: number } }> {}
    </script>
    <style>h1 { order: 1 }</style>`,
  "parts/like-count.prism": `<template><button @click="count++">{count}</button></template>
    <script>export class LikeCount extends Component<{ count: number }> {}</script>`,
  "pages/api/ping.route.ts": 'export const path = "/ping"; export const GET = () => new Response();',
  "keys.server.ts": "export const key = 1;",
  "dot.svg": "<svg/>",
};

const ROOTS = { c: "C:\\app", d: "D:\\app", share: "\\\\host\\share\\app" };

// The simulation maps Windows' paths to those of another system.
describe("under Windows' rules", { skip: process.platform === "win32" }, async () => {
  process.env.PRISM_DRIVES = temporaryFolder({ after });
  for (const drive of Object.keys(ROOTS)) projectAt(`${process.env.PRISM_DRIVES}/${drive}/app`).write(APP);
  const { onWindows, openFiles, toReal } = await import("./simulation.js");
  const load = (module) => import(`../../dist/${module}.js`);
  const slashed = (path) => path.replaceAll("\\", "/");

  test("a path is within a folder whatever the case of its drive, and never on another drive", async () => {
    const [{ isWithin }, { displayPath }] = [await load("adapter/folders"), await load("adapter/report")];
    const paths = ["c:\\APP\\a", "C:/app/a/b", "C:\\app2", "D:\\app\\a", "\\\\host\\share\\app"];
    assert.deepEqual(
      paths.map((path) => isWithin("C:\\app", path)),
      [true, true, false, false, false],
    );
    assert.deepEqual(await onWindows(() => paths.map(displayPath)), ["a", "a\\b", ...paths.slice(2)]);
  });

  test("the runtime is known by Rollup's ids and by Vite's", async () => {
    const { isShipped } = await load("rollup-plugin/resolve");
    const file = "C:\\prism-sfc\\dist\\runtime\\index.js";
    const ids = [file, slashed(file), file.replace("C", "c"), "C:/prism-sfc/dist/runtime2/a.js", "\0virtual"];
    assert.deepEqual(ids.map(isShipped), [true, true, true, false, false]);
  });

  /** Drives the plugin as Vite does, whose ids have forward slashes. */
  async function buildAsVite(root, options) {
    const plugin = (await load("rollup-plugin/index")).default(options);
    const metas = new Map();
    const context = {
      meta: { rollupVersion: "4.0.0" },
      addWatchFile() {},
      warn: ({ message }) => assert.fail(message),
      resolve: async (specifier, importer) => ({ id: slashed(win32.resolve(importer, "..", specifier)) }),
      getModuleIds: () => metas.keys(),
      getModuleInfo: (id) => ({ meta: metas.get(id) }),
    };
    plugin.configResolved({ root: slashed(root), base: "/", isProduction: true, build: {} });
    await plugin.buildStart.call(context);
    const list = plugin.resolveId("prism-sfc/pages");
    const id = slashed(`${root}\\pages\\home page.prism`);
    const { code, meta } = await plugin.transform.call(context, await plugin.load.call(context, id), id);
    metas.set(id, meta);
    plugin.buildEnd.call(context);
    return {
      ids: [list, plugin.resolveId("prism-sfc/runtime").id],
      code: code.replaceAll(slashed(root), "ROOT"),
      list: (await plugin.load.call(context, list, { ssr: true })).code.replaceAll(slashed(root), "ROOT"),
      isSealed: !!plugin.api.components()[0].sealed,
    };
  }

  test("Vite gets ids and imports with forward slashes, and the same sealed code from any drive or share", async () => {
    const builds = [];
    for (const root of [...Object.values(ROOTS), "c:\\app"])
      builds.push(await buildAsVite(root, { pages: "pages", sealed: true }));
    const [{ ids, code, list, isSealed }] = builds;
    assert.deepEqual(ids, ["C:/prism-sfc/loader/pages.prism", "C:/prism-sfc/dist/runtime/index.js"]);
    assert.match(code, /"ROOT\/pages\/home page\.prism\?prism&lang\.css"/);
    assert.match(list, /"ROOT\/pages\/api\/ping\.route\.ts"[^]*file: "pages\/api\/ping\.route\.ts"/);
    assert.ok(isSealed);
    for (const build of builds) assert.deepEqual(build, builds[0]);
  });

  test("webpack's requests have forward slashes, and are absolute only across drives", async () => {
    const { guardRequest, styleRequest } = await load("loader/requests");
    const requestsIn = (root) => {
      const context = `${root}\\a#b`;
      const loader = { rootContext: root, context, resourcePath: `${context}\\c.prism`, loaders: [], loaderIndex: 0 };
      const guard = guardRequest(loader, { files: { dot: `${root}\\parts\\dot.svg` } });
      return decodeURIComponent(`${styleRequest(loader, {})} ${guard}`);
    };
    assert.doesNotMatch(requestsIn(ROOTS.c), /\\|C:/);
    assert.match(
      requestsIn(ROOTS.c),
      /^\.\/\.\.\/a\0#b\/c\.prism\.css!=!\.\/\.\.\/\.\.\/prism-sfc\/dist\/loader\/style\.js/,
    );
    for (const root of [ROOTS.d, ROOTS.share])
      assert.match(requestsIn(root), /!=!C:\\prism-sfc\\dist\\loader\\style\.js/);
  });

  test("a page is prerendered only under a name that Windows can give a file", async () => {
    const { fileNameOf } = await load("cli/build/prerender/files");
    const refused = ["/a:b", "/what%3F", "/a%2Ab", "/con", "/docs/NUL.txt", "/com1", "/end.", "/end%20", "/a%5Cb"];
    const namesOf = (paths) => onWindows(() => paths.map((path) => fileNameOf(path, "/")));
    assert.deepEqual(
      await namesOf(refused),
      refused.map(() => undefined),
    );
    assert.deepEqual(await namesOf(["/console", "/a.b/c%20d"]), ["console", "a.b/c d"]);
  });

  test("the development server hides server code under any spelling of its name", async () => {
    const { hideServerSources } = await load("cli/dev/private-files");
    const environments = { client: { moduleGraph: { getModulesByFile() {} } } };
    const guard = hideServerSources({ config: { base: "/", root: "C:/app" }, environments });
    const statusOf = (url) =>
      new Promise((done) => guard({ url }, { writeHead: (status) => ({ end: () => done(status) }) }, () => done(200)));
    const urls = ["/keys.SERVER.ts", "/@fs/c:/app/keys.server.TS", "/parts/like-count.PRISM", "/dot.svg"];
    assert.deepEqual(await Promise.all(urls.map(statusOf)), [404, 404, 404, 200]);
  });

  test("a build waits for a file that is open, and says which one stays open", async () => {
    const { writeOutput } = await load("cli/build/output");
    const settings = {
      root: ROOTS.c,
      projectPath: "C:\\app\\pages",
      assetPath: "C:\\app\\assets",
      outputPath: "C:\\app\\out",
      serverOutputPath: "D:\\app\\out",
    };
    const files = ["C:\\app\\out\\a.js", "D:\\app\\out\\b.js"];
    const build = (text, names = files) =>
      onWindows(() => writeOutput(settings, "app", { files: new Map(names.map((name) => [name, text])) }));
    const contents = () => files.map((file) => readFileSync(toReal(file), "utf8"));
    await build("first");
    openFiles.set(files[1], 2);
    await build("second");
    assert.deepEqual(contents(), ["second", "second"]);

    openFiles.set(files[1], Infinity);
    await assert.rejects(build("third"), { hideStack: true, message: /D:\\app\\out\\b\.js.*another program/ });
    assert.deepEqual(readdirSync(toReal("D:\\app\\out")), ["b.js"]);
    openFiles.clear();
    await build("fourth");
    assert.deepEqual(contents(), ["fourth", "fourth"]);
  });

  test("declarations and size reports wait for an open file too", async () => {
    const [{ writeIfChanged }, { createPublisher }] = [await load("check/output"), await load("size-report/publish")];
    const files = ["C:\\app\\a.d.prism.ts", "C:\\app\\sizes.json"];
    for (const file of files) openFiles.set(file, 1);
    await onWindows(() => writeIfChanged(files[0], "{}"));
    await onWindows(() => createPublisher({ terminal: false, json: "sizes.json" })("key", {}, ROOTS.c));
    assert.deepEqual(
      files.map((file) => JSON.parse(readFileSync(toReal(file), "utf8"))),
      [{}, { outputs: [{}] }],
    );
  });
});
