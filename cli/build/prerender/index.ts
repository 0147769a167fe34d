import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { isFolder } from "../../../adapter/folders.js";
import { actionInPrerendered } from "../../../adapter/problems.js";
import { BuildError, inFile, toError } from "../../../adapter/report.js";
import { keepRunning } from "../../../runtime/process.js";
import { endpointOf, layoutsOf, pageOf, type ServerModule } from "../../../runtime/server/pages/index.js";
import { createFileHandler } from "../../../server/index.js";
import { handlerOptions, type ServerEntry } from "../../preview/site.js";
import type { Settings } from "../../settings/schema.js";
import { warn } from "../../terminal.js";
import type { App } from "../backend.js";
import type { Files } from "../output.js";
import { bundleServer, SERVER_ENTRY } from "../server-bundle.js";
import { crawl, type Answer, type Visitor } from "./crawl.js";
import { NOT_FOUND_FILE, plainPage } from "./files.js";

const PATIENCE_SECONDS = 60;

/** The site's pages as files, by their names in outputPath. */
export async function prerender(settings: Settings, app: App): Promise<Files> {
  // The output is not written yet, and the modules have to find the project's packages.
  const folder = realpathSync(mkdtempSync(join(packageFolderOf(settings.root), ".prism-prerender-")));
  try {
    const here = { ...settings, serverOutputPath: folder, deno: false };
    const { modules, linked } = await bundleServer(here, app);
    for (const [name, content] of linked) app.served.set(name, content);
    for (const [name, content] of modules) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    keepRunning();
    const entry: ServerEntry = await import(pathToFileURL(join(folder, `${SERVER_ENTRY}.js`)).href).catch((error) => {
      throw new BuildError(`The pages cannot be prerendered, as the server's modules fail to load: ${error}`);
    });
    return await renderAll(entry, settings, app);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function packageFolderOf(folder: string): string {
  if (isFolder(join(folder, "node_modules"))) return join(folder, "node_modules");
  return dirname(folder) === folder ? tmpdir() : packageFolderOf(dirname(folder));
}

async function renderAll(entry: ServerEntry, settings: Settings, app: App): Promise<Files> {
  refuseActions(entry.pages, app);
  const listed = Array.isArray(settings.prerender) ? settings.prerender : [];
  const site = { base: settings.relativeBasePath, origin: originOf(settings), served: app.served };
  const files = await crawl(visitorOf(entry, settings, app), site, { listed, routes: fixedPathsOf(entry.pages) });
  if (app.served.has(NOT_FOUND_FILE) || files.has(NOT_FOUND_FILE)) return files;

  // Without the other routes, any path gets the answer for one that nothing matches.
  const fallbacks = entry.pages.filter(
    (each) =>
      (each as ServerModule).kind === "hooks" ||
      pageOf(each)?.isErrorPage ||
      pageOf(each)?.routes.some(({ pattern }) => pattern === "*"),
  );
  const visit = visitorOf({ ...entry, pages: fallbacks }, settings, app);
  const { isHtml, body } = await visit(new URL(site.base + NOT_FOUND_FILE, site.origin));
  return files.set(NOT_FOUND_FILE, isHtml ? body : plainPage("Not found", "", "<h1>Not found</h1>"));
}

const originOf = (settings: Settings): string =>
  new URL(handlerOptions(settings, "").siteUrl ?? "http://localhost").origin;

function refuseActions(pages: object[], { components }: App): void {
  const owners = new Set(pages.flatMap((each) => pageOf(each) ?? []).flatMap((page) => [page, ...layoutsOf(page)]));
  const problems = [...owners].flatMap(({ component: { tag }, actions = {} }) => {
    const [name] = Object.keys(actions);
    const file = components.find((each) => each.tag === tag)?.file ?? tag;
    return name === undefined ? [] : inFile(file, actionInPrerendered(name), "@Action");
  });
  if (problems.length > 0) throw toError(problems);
}

/** The path of each route that has no parameter. */
function fixedPathsOf(pages: object[]): string[] {
  const routes = pages.flatMap((each) => {
    const listed = each as ServerModule;
    if (listed.kind !== "route") return [...(pageOf(each)?.routes ?? []), ...(endpointOf(each)?.routes ?? [])];
    if ("GET" in listed.module) return listed.routes;
    warn(`${listed.file} has no GET, so a static host will not have it.`);
    return [];
  });
  return routes.map(({ pattern }) => pattern).filter((pattern) => !/(^|\/)[:*]/.test(pattern));
}

function visitorOf({ pages, createHandler }: ServerEntry, settings: Settings, app: App): Visitor {
  const open = (name: string): Blob => new Blob([app.served.get(name) as BlobPart]);
  const files = [...app.served.keys()].map((name) => ({ name }));
  let failure: unknown;
  const handler = createHandler({
    pages,
    ...handlerOptions(settings, ""),
    context: () => ({ fetchPages: "all" }),
    onError: (error) => (failure ??= error),
    surround: (next) => createFileHandler({ files, base: settings.relativeBasePath, open, next }),
  });

  async function ask(url: URL, signal: AbortSignal): Promise<Answer> {
    const response = await handler(new Request(url, { headers: { accept: "text/html" }, signal }));
    const { status, headers } = response;
    const isHtml = /^text\/html\b/i.test(headers.get("content-type") ?? "");
    return { status, isHtml, location: headers.get("location"), body: Buffer.from(await response.arrayBuffer()) };
  }

  return async (url) => {
    const leaving = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const tooSlow = new Promise<never>((_, reject) => {
      timer = setTimeout(reject, PATIENCE_SECONDS * 1000, `It gave no whole answer in ${PATIENCE_SECONDS} seconds.`);
    });
    const answer = await Promise.race([ask(url, leaving.signal), tooSlow]).catch((error) => void (failure ??= error));
    clearTimeout(timer);
    if (answer && failure === undefined && answer.status < 500) return answer;
    leaving.abort();
    throw new BuildError(`${url.pathname} cannot be prerendered. ${failure ?? `Its status is ${answer?.status}.`}`);
  };
}
