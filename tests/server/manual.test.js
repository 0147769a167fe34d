import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { createHandler, toNodeListener } from "prism-sfc/server";
import { browserTest } from "../support/browser.js";
import { buildWithWebpack } from "../support/bundlers.js";
import { servePrism, startServer, succeed } from "../support/cli.js";
import { filesOf } from "../support/docs.js";
import { createProject } from "../support/project.js";
import { listen } from "./support.js";

const samples = Object.entries(filesOf("docs/server-code.md")).map(([name, code]) => [`views/${name}`, code]);
const project = createProject(
  { after },
  { ...Object.fromEntries(samples), "server.js": 'export { default } from "prism-sfc/pages";' },
);
await succeed(project, "compile-app", "--generateServer", "fetch");

const servers = {
  "a generated server": async (t) =>
    (await startServer(t, project, ["out/server/server.js"], { PORT: "0", HOST: "" })).url,
  "prism run": async (t) => (await servePrism(t, project, "run")).url,
  "prism dev": async (t) => (await servePrism(t, project, "dev")).url,
  async "createHandler with webpack"(t) {
    const options = { target: "server", pages: project.path("views") };
    await buildWithWebpack(project, { entry: "server.js", outDir: "bundled", options });
    const { default: pages } = await import(pathToFileURL(project.path("bundled/main.mjs")));
    return listen(t, toNodeListener(createHandler({ pages })));
  },
};

for (const [name, start] of Object.entries(servers)) {
  test(`the manual's app works with no script, under ${name}`, async (t) => {
    const { origin } = new URL(await start(t));
    let cookie = "";
    const visit = async (path, fields) => {
      const body = fields && new URLSearchParams(fields);
      const headers = { cookie, origin, accept: "text/html" };
      const response = await fetch(origin + path, { method: body ? "POST" : "GET", body, headers, redirect: "manual" });
      assert.equal(response.headers.get("x-frame-options"), "DENY");
      cookie = response.headers.get("set-cookie")?.split(";")[0] ?? cookie;
      return `${response.status} ${response.headers.get("location") ?? (await response.text()).replace(/<!--.*?-->/g, "")}`;
    };
    assert.equal(await visit("/?/add", { text: "Too early" }), "303 /login");
    assert.equal(await visit("/login?/enter", { name: "Åsa" }), "303 /");
    assert.match(
      await visit("/?/add", { text: "no" }),
      /^422 [^]*Sign out, Åsa[^]*>\n?no<\/textarea>[^]*Write a little more/,
    );
    assert.equal(await visit("/?page=2&/add", { text: "Low tide" }), "303 /?page=2");
    assert.match(await visit("/?page=2"), /^200 [^]*Low tide[^]*action="\?page=2&amp;\/add"/);
    assert.match(await visit("/note/1"), /^200 [^]*Åsa wrote/);
    assert.match(await visit("/note/2"), /^404 [^]*Sign out[^]*No such note/);
    assert.equal(await visit("/api/notes/1"), '200 {"id":"1","author":"Åsa","text":"Low tide"}');
    assert.equal(await visit("/note/2?/leave", {}), "303 /note/2");
    assert.doesNotMatch(await visit("/"), /Sign out/);
  });
}

browserTest("the manual's app signs in, saves and signs out in one document", async (page, t) => {
  await page.goto(await servers["a generated server"](t));
  await page.evaluate(() => (window.isSameDocument = true));
  const press = (name) => page.getByRole("button", { name }).click();
  const add = (text) =>
    page
      .locator("textarea")
      .fill(text)
      .then(() => press("Add"));
  await add("Too early");
  await page.getByLabel("Name").fill("Åsa");
  await press("Enter");
  await add("no");
  await page.getByRole("alert").waitFor();
  await add("Low tide");
  await page.getByRole("link", { name: "Low tide" }).click();
  await page.getByText("Åsa wrote").waitFor();
  await press("Sign out, Åsa");
  await page.locator("nav form").waitFor({ state: "detached" });
  assert.deepEqual(await page.evaluate(() => [window.isSameDocument, location.pathname, document.cookie]), [
    true,
    "/note/1",
    "",
  ]);
});
