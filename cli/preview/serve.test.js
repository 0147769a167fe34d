import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { test } from "node:test";
import { browserTest } from "../../tests/support/browser.js";
import { CLI, eventually, prism, servePrism, startServer, succeed } from "../../tests/support/cli.js";
import { createProject } from "../../tests/support/project.js";

async function starter(t, files = {}, ...flags) {
  const project = createProject(t, files);
  await succeed(project, "init", ...flags);
  return project;
}

const statusOf = async (url) => (await fetch(url)).status;

browserTest(
  "run builds and serves the starter below a base path, and keeps the server's code private",
  async (page, t) => {
    const project = await starter(t);
    const { url, stop } = await servePrism(t, project, "run", "--minify", "--relativeBasePath", "/app");
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/app\/$/);
    assert.match(await (await fetch(`${url}hello/you`)).text(), /Hello, you/);
    for (const path of ["nothing", "server/index.page.prism.js", ".prism-app.json"])
      assert.equal(await statusOf(url + path), 404);

    await page.goto(`${url}hello/you`);
    await page.evaluate(() => (window.isSameDocument = true));
    await page.getByText("Home").click();
    await page.getByText("Count: 0").click();
    await page.getByText("Count: 1").waitFor();
    assert.equal(await page.locator("button").evaluate((button) => getComputedStyle(button).cursor), "pointer");
    assert.equal(await page.evaluate(() => window.isSameDocument), true);

    const second = await prism(project, "run", "--port", new URL(url).port);
    assert.equal(second.code, 1);
    assert.match(second.stderr, /the port is in use/);
    assert.equal(await stop("SIGINT"), 0);
  },
);

test(
  "--run open serves the client context's shell for every page, and opens a browser",
  { skip: process.platform !== "linux" },
  async (t) => {
    const project = await starter(t, { browser: '#!/bin/sh\nprintf %s "$1" > "$0.txt"\n' }, "--context", "client");
    chmodSync(project.path("browser"), 0o755);
    const words = [CLI, "compile-app", "--run", "open", "--context", "client", "--port", "0", "--host", "localhost"];
    const { url } = await startServer(t, project, words, { BROWSER: project.path("browser") });
    assert.match(url, /^http:\/\/localhost:/);
    assert.equal(await (await fetch(`${url}hello/you`)).text(), project.read("out/index.html"));
    assert.equal(await statusOf(`${url}missing.js`), 404);
    await eventually(() => assert.equal(project.read("browser.txt"), url));
  },
);

test("generateServer writes a server that runs, but not over the user's own", async (t) => {
  const project = await starter(t);
  await succeed(project, "compile-app", "--generateServer", "fetch");
  const { url } = await startServer(t, project, ["out/server/server.js"], { PORT: "0", HOST: "127.0.0.1" });
  const html = await (await fetch(`${url}hello/you`)).text();
  assert.match(html, /Hello, you/);
  const script = await fetch(new URL(/src="(.*?)"/.exec(html)[1], url));
  assert.match(script.headers.get("cache-control"), /immutable/);

  project.write({ "out/server/server.js": "// Mine" });
  assert.match(
    (await prism(project, "compile-app", "--generateServer", "fetch")).stderr,
    /would overwrite out.server.server.js/,
  );
});
