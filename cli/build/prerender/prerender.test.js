import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { crawl } from "../../../dist/cli/build/prerender/crawl.js";
import { browserTest } from "../../../tests/support/browser.js";
import { prism, servePrism } from "../../../tests/support/cli.js";
import { component } from "../../../tests/support/components.js";
import { createProject, readFolder } from "../../../tests/support/project.js";

const pageAt = (route, name, { head = "", ...parts }) =>
  component(name, {
    head: `import { error, redirect } from "prism-sfc/router";\n${head}\n@Page("${route}")`,
    ...parts,
  });

const FILES = {
  "prism.config.json":
    '{ "prerender": ["/post/hidden"], "relativeBasePath": "/blog", "siteUrl": "https://blog.example" }',
  "views/assets/titles.json": '{ "first": "First post", "på gång": "Coming up", "hidden": "Unlinked" }',
  "views/home.prism": pageAt("/", "HomePage", {
    template: `<a relative href="/post/first#top">First</a><a href="/blog/old">Old</a><a href="/blog/post/none">Broken</a>
      <a href="/blog/titles.json">File</a><a href="/elsewhere">Outside</a><a href="mailto:a@blog.example">Mail</a>`,
  }),
  "views/post.prism": pageAt("/post/:name", "PostPage", {
    template:
      '<h1>{title}</h1><button @click="likes++">{likes}</button><p>{address}</p><a relative href="/post/på gång">Next</a>',
    type: "{ title: string; likes: number; address: string }",
    head: "setInterval(() => {}, 1000);",
    body: `@Server async load({ name }: any, { fetch, url }: any) {
      const titles = await (await fetch("/blog/titles.json")).json();
      this.data = { title: titles[name] ?? error(404, "No such post"), likes: "server-secret".length, address: url.href };
    }`,
    style: "h1 { order: 3 }",
  }),
  "views/old.prism": pageAt("/old", "OldPage", { body: '@Server load() { redirect("/post/first"); }' }),
  "views/missing.prism": pageAt("*", "MissingPage", { template: "<h1>Nothing here</h1>" }),
  "views/feed.route.ts": 'export const path = "/feed.xml"; export const GET = () => new Response("<feed/>");',
};

browserTest("prerender writes the pages that links reach, and a static host serves them", async (page, t) => {
  const project = createProject(t, FILES);
  const { code, stderr } = await prism(project, "compile-app");
  assert.deepEqual([code, stderr], [0, "/blog/post/none, from /blog/, has the status 404, and is not prerendered.\n"]);
  const out = readFolder(project.path("out"));
  assert.deepEqual(
    Object.keys(out).filter((name) => !/\.[\w-]{8}\.(js|css)$|^\./.test(name)),
    [
      "404.html",
      "feed.xml",
      "index.html",
      "old/index.html",
      "post/first/index.html",
      "post/hidden/index.html",
      "post/på gång/index.html",
      "shell.html",
      "titles.json",
    ],
  );
  assert.doesNotMatch(JSON.stringify(out), /server-secret/);
  assert.deepEqual(
    readdirSync(project.path("node_modules")).filter((name) => name.includes("prerender")),
    [],
  );

  const { url } = await servePrism(t, project, "run");
  await page.goto(url);
  await page.evaluate(() => (window.isSameDocument = true));
  await page.getByText("First").click();
  await page.getByText("https://blog.example/blog/post/first").waitFor();
  await page.getByText("Next").click();
  await page.getByText("Coming up").waitFor();
  await page.getByText("13").click();
  await page.getByText("14").waitFor();
  assert.equal(await page.locator("h1").evaluate((heading) => getComputedStyle(heading).order), "3");
  assert.equal(await page.evaluate(() => window.isSameDocument), true);
  await page.goto(`${url}old`, { waitUntil: "commit" });
  await page.getByText("First post").waitFor();
  assert.equal((await page.goto(`${url}no/such/page`)).status(), 404);
  await page.getByText("Nothing here").waitFor();
});

test("what cannot be prerendered stops the build, and nothing is written", async (t) => {
  const project = createProject(t, FILES);
  for (const [body, message] of [
    ["@Action save() {}", /old\.prism:\d+:\d+ error prerendered-action: The action "save"/],
    ['@Server load() { throw new Error("No database"); }', /\/blog\/old cannot be prerendered\. Error: No database/],
  ]) {
    project.write({ "views/old.prism": pageAt("/old", "OldPage", { body }) });
    const { code, stderr } = await prism(project, "compile-app");
    assert.equal(code, 1);
    assert.match(stderr, message);
    assert.deepEqual(readFolder(project.path("out")), {});
  }
});

test("the crawl stays inside the output, and ends", async (t) => {
  const warnings = t.mock.method(process.stderr, "write", () => true);
  const run = (linksAt, listed = [], served = new Map()) => {
    const visit = async ({ pathname }) => {
      const links = linksAt(pathname);
      return { status: links ? 200 : 404, isHtml: true, location: null, body: Buffer.from(links ?? "") };
    };
    return crawl(visit, { base: "/", origin: "http://localhost", served }, { listed, routes: ["/"] });
  };
  const odd = [
    "/a/..%2F..%2Fup",
    "/%2e%2e/top",
    "/a%5Cb",
    "/%00",
    "/%E0",
    `/${"x".repeat(300)}`,
    "//other.example/x",
    "/list?page=2",
    "/list/",
    "/page.html",
  ];
  const files = await run(() => odd.map((href) => `<a href="${href}"></a>`).join(""));
  assert.deepEqual([...files.keys()], ["index.html", "top/index.html", "list/index.html", "page.html"]);
  assert.match(
    warnings.mock.calls.map((call) => call.arguments[0]).join(""),
    /no file can have that name[^]*ignores the query/,
  );

  await assert.rejects(
    run((path) => `<a href="${path}more/"></a>`),
    /seem to have no end/,
  );
  assert.equal((await run((path) => `<a rel="external" href="${path}more/"></a>`)).size, 1);
  await assert.rejects(
    run((path) => (path === "/" ? "" : undefined), ["/typo"]),
    /\/typo, from the prerender setting, has the status 404/,
  );
  await assert.rejects(
    run(() => "<p>", [], new Map([["index.html", ""]])),
    /index\.html, which the build has already/,
  );
});
