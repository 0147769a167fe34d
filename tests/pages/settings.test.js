import assert from "node:assert/strict";
import { browserTest } from "../support/browser.js";
import { servePrism, startServer } from "../support/cli.js";
import { component } from "../support/components.js";
import { createProject } from "../support/project.js";
import { shows } from "./site.js";

browserTest("viewTransitions and maxBodySize reach a build from prism.config.json", async (page, t) => {
  const project = createProject(t, {
    "package.json": '{ "type": "module" }',
    "prism.config.json": JSON.stringify({ viewTransitions: true, maxBodySize: 100, generateServer: "fetch" }),
    "views/home.prism": component("HomePage", { head: '@Page("/")', template: '<a relative href="/next">Go</a>' }),
    "views/next.prism": component("NextPage", { head: '@Page("/next")', template: "<h1>Next</h1>" }),
    "views/echo.route.ts":
      'export const path = "/echo"; export const POST = async ({ request }) => new Response(await request.text());',
  });
  const preview = await servePrism(t, project, "run");
  const generated = await startServer(t, project, ["out/server/server.js"], { PORT: "0", HOST: "127.0.0.1" });
  for (const { url } of [preview, generated]) {
    const post = async (size) => (await fetch(`${url}echo`, { method: "POST", body: "x".repeat(size) })).status;
    assert.deepEqual([await post(100), await post(101)], [200, 413]);
  }

  await page.goto(generated.url);
  await page.locator("home-page:defined").waitFor();
  await page.evaluate(() => {
    const start = document.startViewTransition.bind(document);
    window.transitions = 0;
    document.startViewTransition = (change) => {
      window.transitions++;
      return start(change);
    };
  });
  await page.click("a");
  await shows(page, "Next");
  assert.equal(await page.evaluate(() => window.transitions), 1);
});
