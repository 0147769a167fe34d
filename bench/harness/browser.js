import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--js-flags=--expose-gc"];

const files = new Map();
let session;

function findChromium() {
  const { CHROME_BIN, PATH = "" } = process.env;
  const candidates = CHROME_BIN ? [CHROME_BIN] : PATH.split(delimiter).flatMap((at) => NAMES.map((n) => join(at, n)));
  const path = candidates.find((candidate) => existsSync(candidate));
  if (!path) throw new Error("Chromium was not found: install it, or set CHROME_BIN to its path.");
  return path;
}

async function start() {
  const browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  const server = createServer(({ url }, response) => {
    const type = { ".js": "text/javascript", ".json": "application/json" }[extname(url)] ?? "text/html";
    response.writeHead(files.has(url) ? 200 : 404, { "content-type": `${type}; charset=utf-8` }).end(files.get(url));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { browser, server, origin: `http://127.0.0.1:${server.address().port}` };
}

export const chromiumVersion = () => session?.browser.version();

export async function closeBrowser() {
  await session?.browser.close();
  session?.server.close();
  session = undefined;
}

export function serveFiles(entries) {
  for (const [path, text] of entries) files.set(path, text);
}

/** Gives a function that lists the text of each script that the page has since asked for. */
export function watchScripts(page) {
  const paths = new Set();
  page.on("request", (request) => paths.add(new URL(request.url()).pathname));
  return () => [...paths].filter((path) => path.endsWith(".js")).map((path) => files.get(path));
}

/** Serves a document whose one module, if any, is `code`, and gives its URL. */
export async function servePage({ head = "", body, code }) {
  session ??= await start();
  const path = `/${files.size}`;
  const script = code === undefined ? "" : `<script type="module" src="${path}.js"></script>`;
  if (script) files.set(`${path}.js`, code);
  files.set(path, `<!doctype html><head><link rel="icon" href="data:,">${head}${script}</head><body>${body}`);
  return session.origin + path;
}

/** A page with a process and caches of its own. Closing it throws if its scripts did. */
export async function openPage() {
  session ??= await start();
  const page = await session.browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  async function close() {
    await page.close();
    if (errors.length > 0) throw new Error(`The page threw: ${errors[0]}`);
  }
  return { page, close };
}

export async function withPage(use) {
  const { page, close } = await openPage();
  try {
    return await use(page);
  } finally {
    await close();
  }
}

/** The bytes of live JavaScript objects. */
export async function heapSize(page) {
  const devtools = await page.context().newCDPSession(page);
  // What one collection frees of the DOM releases wrappers in the next.
  for (let pass = 0; pass < 2; pass++) await devtools.send("HeapProfiler.collectGarbage");
  const { usedSize } = await devtools.send("Runtime.getHeapUsage");
  await devtools.detach();
  return usedSize;
}
