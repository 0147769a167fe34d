import { once } from "node:events";
import { createServer } from "node:http";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { bundlers } from "../support/bundlers.js";
import { createProject, readFolder } from "../support/project.js";

export const SITE = readFolder(fileURLToPath(new URL("fixtures/site", import.meta.url)));

const SHELL =
  '<!doctype html><meta charset="utf-8"><title>Plain "site"</title><link rel="icon" href="data:,"><slot for="meta"></slot><body><slot for="content"></slot>';
const TYPES = { js: "text/javascript", css: "text/css" };

/** Builds the fixture for both sides and serves it as the manual describes, until the file's tests end. */
export async function startSite(bundler, given = {}, settings = {}) {
  const project = createProject({ after }, SITE, { packages: ["css-loader", "mini-css-extract-plugin"] });
  const options = { pages: project.path("pages"), ...given };
  const base = (options.relativeBasePath ?? "").replace(/\/$/, "");
  const output = bundler === "webpack" ? { publicPath: `${base}/` } : {};
  const client = await bundlers[bundler](project, { options, ...settings, output: { ...output, ...settings.output } });
  await bundlers[bundler](project, { entry: "server.js", outDir: "server", options: { ...options, target: "server" } });
  const app = await import(pathToFileURL(project.path("server/main.mjs")));
  const assets = JSON.parse(client.files["prism-assets.json"]);

  async function render(url) {
    const endpoint = app.matchRoute(
      app.default.flatMap((Class) => app.endpointOf(Class) ?? []),
      url.pathname,
    );
    if (endpoint) return [200, endpoint.target.content(await endpoint.target.load(endpoint.params, { url }))];
    const match = app.matchRoute(
      app.default.flatMap((Class) => app.pageOf(Class) ?? []),
      url.pathname,
    );
    if (!match) return [404, "<h1>Elsewhere</h1>"];
    if (options.context === "client") return [200, app.renderShell({ shell: SHELL, assets })];
    const { target: page, params, isNotFound } = match;
    const [data, layout] = await Promise.all([page, page.layout].map((part) => part?.load?.(params, { url })));
    return [isNotFound ? 404 : 200, app.renderPage(page, data, { shell: SHELL, assets, layout })];
  }

  const server = createServer(async (request, response) => {
    const url = new URL(request.url, "http://localhost");
    const file = client.files[url.pathname.slice(base.length + 1)];
    const [status, body] =
      file === undefined ? await render(url).catch((error) => [500, `<h1>${error.message}</h1>`]) : [200, file];
    const type = TYPES[url.pathname.split(".").at(-1)] ?? "text/html";
    response
      .writeHead(status, { "content-type": `${type}; charset=utf-8`, "content-security-policy": "script-src 'self'" })
      .end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  after(() => server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, client, assets };
}

/** Opens a page, waits for the router, and gives what a test needs to watch it. */
export async function visit(page, site, path) {
  const seen = { errors: [], documents: 0, requests: [] };
  page.on("pageerror", (error) => seen.errors.push(error.message));
  page.on("request", (request) => {
    seen.requests.push(new URL(request.url()).pathname);
    if (request.isNavigationRequest()) seen.documents++;
  });
  await page.goto(site.origin + path);
  await page.locator("[routed]:not(:has([routed])):defined").waitFor({ state: "attached" });
  await settle(page);
  return seen;
}

/** Lets the tasks and the frame that are due run. */
export const settle = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
export const shows = (page, text, selector = "h1") =>
  page
    .locator(selector)
    .and(page.getByText(text, { exact: true }))
    .waitFor();
export const goTo = (page, url) => page.evaluate((url) => window.Router.goTo(url), url);
export const pathOf = (page) => page.evaluate(() => location.href.slice(location.origin.length));

/** Holds back the `load` of one user, and gives a function that lets it go on. */
export async function holdUser(page, name) {
  await page.evaluate(
    (name) => void (window.gates = { [name]: new Promise((resolve) => (window.release = resolve)) }),
    name,
  );
  return () => page.evaluate(() => window.release()).then(() => settle(page));
}
