import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer } from "node:http";
import { browserTest } from "../../tests/support/browser.js";
import { eventually, servePrism } from "../../tests/support/cli.js";
import { createProject } from "../../tests/support/project.js";

const pageFile = (name, route, template, members = "") => `<template>${template}</template>
  <script>@Page("${route}") export class ${name}Page extends Component<{}> { ${members} }</script>
  <style>h1 { order: 7 }</style>`;

const textAt = async (url) => (await fetch(url)).text();

/** Answers HTTP with the path, and a WebSocket with one message. */
async function startBackend(t) {
  const server = createServer((request, response) => response.end(`Backend got ${request.url}`));
  server.on("upgrade", ({ headers }, socket) => {
    const accept = createHash("sha1")
      .update(`${headers["sec-websocket-key"]}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`)
      .digest("base64");
    socket.on("error", () => {}).resume();
    socket.write(
      `HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${accept}\r\n\r\n`,
    );
    socket.write(Buffer.from([0x81, 2, ...Buffer.from("hi")]));
    t.after(() => socket.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

browserTest("prism dev", async (page, t) => {
  const home = pageFile("Home", "/", "<h1>Home</h1>");
  const project = createProject(t, {
    "prism.config.json": JSON.stringify({ proxy: { "/api": await startBackend(t) } }),
    "views/home.prism": home,
    "views/broken.prism": pageFile("Broken", "/broken", "", 'load() { throw new Error("No <b>data</b>"); }'),
    "views/data.prism": `<template>{text}</template><script>@Page("/data") export class DataPage extends Component<{ text: string }> {
      async load(_, { fetch }) { this.data.text = await (await fetch("/api/text")).text(); } }</script>`,
    "views/caught.prism": pageFile(
      "Caught",
      "/caught",
      "<p #try>{fail()}</p><p #catch>No</p>",
      "fail() { throw Error('Caught'); }",
    ).replace(/<style>.*/, ""),
    "shelf/index.ts": "export {};",
    "feed.xml": "File",
    "notes.txt": "File",
    "views/feed.route.ts": 'export const path = "/feed.xml"; export const GET = () => new Response("Route");',
    "views/shelf.prism": pageFile("Shelf", "/shelf/*path", "<h1>Shelf</h1>"),
    "views/assets/robots.txt": "Robots",
    "views/assets/scripts/site.js": "function greet() { return 'Hello'; }",
  });
  const { url, stop, output } = await servePrism(t, project, "dev");
  const overlay = page.locator("vite-error-overlay");
  const untilConnected = (action) =>
    Promise.all([page.waitForEvent("console", (line) => line.text().includes("connected")), action()]);

  await t.test("renders on the server, with styles in place, and serves assets", async () => {
    assert.match(await textAt(url), /<style[^>]*>home-page h1[^]*<h1>Home<\/h1>/);
    assert.equal(await textAt(`${url}robots.txt`), "Robots");
    await untilConnected(() => page.goto(url));
    assert.equal(await page.evaluate(() => window.greet()), "Hello");
    assert.equal(await page.locator("style").count(), 3);
  });

  await t.test("answers a page or a route whose path also leads to a file of the project", async () => {
    assert.match(await textAt(`${url}data`), /<data-page/);
    project.write({ "data.json": "[]" });
    assert.match(await textAt(`${url}data?page=2`), /<data-page/);
    assert.match(await textAt(`${url}shelf`), /<h1>Shelf/);
    assert.equal(await textAt(`${url}feed.xml`), "Route");
    assert.match(await textAt(`${url}shelf/index.ts`), /^export/);
    assert.equal(await textAt(`${url}notes.txt`), "File");
  });

  await t.test("proxies HTTP and WebSocket", async () => {
    assert.equal(await textAt(`${url}api/x?y`), "Backend got /api/x?y");
    assert.match(await textAt(`${url}data`), /Backend got \/api\/text/);
    const receive = () =>
      new Promise(
        (resolve) => (new WebSocket(`ws://${location.host}/api/live`).onmessage = ({ data }) => resolve(data)),
      );
    assert.equal(await page.evaluate(receive), "hi");
  });

  await t.test("shows a compile error in an overlay, live and on a fresh load, until it is corrected", async () => {
    project.write({ "views/home.prism": home.replace("Home<", "{1 +}<") });
    await overlay
      .getByText(/home.prism:1:\d+/)
      .first()
      .waitFor();
    await untilConnected(async () => assert.equal((await page.reload()).status(), 500));
    await overlay
      .getByText(/home.prism:1:\d+/)
      .first()
      .waitFor();
    project.write({ "views/home.prism": home.replace("Home<", "Mended<") });
    await page.getByRole("heading", { name: "Mended" }).waitFor();
    assert.equal(await overlay.count(), 0);
  });

  await t.test("shows what load throws, as text and at its line", async () => {
    await page.goto(`${url}broken`);
    await overlay.getByText("No <b>data</b>").waitFor();
    assert.match(await textAt(`${url}broken`), /broken\.prism:2:/);
    await page.goto("about:blank");
  });

  await t.test("logs what #catch caught at its line", async () => {
    await textAt(`${url}caught`);
    await eventually(() => assert.match(output(), /Error: Caught\s+at .*caught\.prism:2:/));
  });

  await t.test("reloads after an edit of a @Server method, and of a server-only module", async () => {
    const served = (mark) =>
      `<template><h1>{text}</h1></template><script>import { word } from "./word.server.ts";
      @Page("/served") export class ServedPage extends Component<{ text: string }> {
        @Server load() { this.data.text = word + "${mark}"; } }</script>`;
    const word = (text) => `export const word = "${text}";`;
    const shows = (name) => page.getByRole("heading", { name, exact: true }).waitFor();
    project.write({ "views/word.server.ts": word("One"), "views/served.prism": served("!") });
    await eventually(async () => assert.match(await textAt(`${url}served`), /One!/));
    await untilConnected(() => page.goto(`${url}served`));
    await page.locator("served-page:defined").waitFor();
    await untilConnected(() => project.write({ "views/served.prism": served("?") }));
    await shows("One?");
    project.write({ "views/word.server.ts": word("Two") });
    await shows("Two?");
    await page.goto("about:blank");
    // The client context, further down, has no server to run it.
    rmSync(project.path("views/served.prism"));
  });

  await t.test("follows new and removed pages", async () => {
    project.write({ "views/deep/new.prism": pageFile("New", "/new", "<h1>Brand new</h1>") });
    await eventually(async () => assert.match(await textAt(`${url}new`), /Brand new/));
    rmSync(project.path("views/deep"), { recursive: true });
    await eventually(async () => assert.equal((await fetch(`${url}new`)).status, 404));
  });

  await t.test("survives a broken config, and takes up a good one: the client context below a base path", async () => {
    project.write({ "prism.config.json": '{ "contxt": 1 }' });
    await eventually(() => assert.match(output(), /Did you mean "context"/));
    project.write({ "prism.config.json": '{ "context": "client", "relativeBasePath": "/app" }' });
    await eventually(async () =>
      assert.match(await textAt(`${url}app/any/path`), /<router-component><\/router-component>/),
    );
    await page.goto(`${url}app`);
    await page.getByRole("heading", { name: "Mended" }).waitFor();
  });

  assert.doesNotMatch(output(), /\(ssr\) page reload/);
  assert.equal(output().match(/expression-syntax/g).length, 1);
  assert.equal(await stop("SIGINT"), 0);
});
