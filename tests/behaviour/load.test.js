import assert from "node:assert/strict";
import MiniCssExtractPlugin from "mini-css-extract-plugin";
import { browserTest } from "../support/browser.js";
import { buildWithWebpack } from "../support/bundlers.js";
import { startServer, succeed } from "../support/cli.js";
import { createProject } from "../support/project.js";
import { buildSite } from "../support/site.js";

const MARK = "only in the late chunk";

const files = {
  "parts/star.prism": `<template><u>*</u></template><style>u { color: blue }</style>
    <script>export class StarIcon extends Component<{}> {}</script>`,
  "parts/thread.prism": `<template>
      <StarIcon /><p $class="tone">{draft}</p>
      <ul #for="const reply of replies"><li><button @click="reply.votes++; note(reply.text)">{reply.text}{reply.votes}</button></li></ul>
      <form @submit="event.preventDefault(); note('sent ' + draft)"><input #bind="draft"></form>
      <a href="#far">far</a>
    </template>
    <style>p { color: green }</style>
    <script>
      import { StarIcon } from "./star.prism";
      export interface Thread { tone: string; draft: string; replies: { text: string; votes: number }[] }
      export class ReplyThread extends Component<Thread> {
        connected() { this.note("connected " + this.data.replies.length); }
        note(text: string) { (window as any).log.push(text || "${MARK}"); }
      }
    </script>`,
  "badge.prism": `<template><b @click="n++">{n}<slot></slot></b></template>
    <script>export class VoteBadge extends Component<{ n: number }> {}</script>`,
  "main.prism": `<template>
      <h1 @click="thread.replies.shift(); thread.tone = 'loud'">{thread.replies[0].text}</h1>
      <h2 @click="more = true">more</h2>
      <ReplyThread #load="interaction" $data="thread" />
      <ReplyThread #if="more" #load="interaction" $data="{ ...thread, tone: 'new' }" />
      <div style="margin-top: 5000px"><VoteBadge #load="visible" $data="{ n: 7 }" /></div>
    </template>
    <style>p { color: red }</style>
    <script>
      import { ReplyThread, type Thread } from "./parts/thread.prism";
      import VoteBadge from "./badge.prism";
      export class MainView extends Component<{ thread: Thread; more: boolean }> {}
    </script>`,
};

const replies = ["a", "b", "c"].map((text) => ({ text, votes: 0 }));
const data = { more: false, thread: { tone: "calm", draft: "", replies } };

const withCss = {
  build: buildWithWebpack,
  rules: [{ test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] }],
  plugins: [new MiniCssExtractPlugin()],
};
const builds = {
  Rollup: {},
  webpack: withCss,
  "a sealed build": { options: { sealed: true } },
  development: { options: { dev: true } },
};

const textsOf = (page, selector) => page.locator(selector).allTextContents();
const colourOf = (page, selector) => page.$eval(selector, (node) => getComputedStyle(node).color);
const until = (page, condition) => page.waitForFunction(condition, null, { polling: 20, timeout: 10_000 });

for (const [name, settings] of Object.entries(builds)) {
  browserTest(`#load with ${name}`, async (page, t) => {
    const project = createProject(t, files, { packages: ["css-loader", "mini-css-extract-plugin"] });
    const sealed = settings.options?.sealed && [project.path("main.prism")];
    const site = await buildSite(t, project, { ...settings, options: { ...settings.options, sealed } });
    const chunk = Object.keys(site.served).find((file) => `${site.served[file]}`.includes(MARK));
    assert.notEqual(chunk, "main.js");

    const sheet = Object.keys(site.served).find((file) => /main.*\.css$/.test(file));

    let waiting;
    await page.route(`**/${chunk}`, (route) => waiting.push(route));
    const open = (html = site.server.renderMainViewComponent(data)) => {
      waiting = [];
      return site.open(page, `<link rel="stylesheet" href="/${sheet}"><script>log = []</script>${html}`);
    };
    const asked = async () => {
      while (!waiting.length) await page.waitForTimeout(10);
      return waiting.shift();
    };
    const arrive = async (condition) => {
      await (await asked()).continue();
      await until(page, condition);
    };

    await t.test("styles are there at once, and the code when it is due", async () => {
      const messages = await open();
      assert.deepEqual([await colourOf(page, "p"), await colourOf(page, "u")], ["rgb(255, 0, 0)", "rgb(0, 0, 255)"]);
      assert.equal(await page.evaluate("!!customElements.get('vote-badge')"), false);
      await page.locator("b").scrollIntoViewIfNeeded();
      await until(page, "performance.getEntriesByType('resource').some(({ name }) => /badge|chunk/.test(name))");
      await page.click("b");
      await until(page, "document.querySelector('b').textContent == 8");
      assert.deepEqual([waiting, messages], [[], []]);
    });

    await t.test("events, typing and the owner's writes are kept, each with its row", async () => {
      const messages = await open();
      await page.click("li:nth-child(2) button");
      await page.click("h1");
      await page.locator("input").pressSequentially("hi");
      await page.keyboard.press("Enter");
      await page.click("a");
      await page.click("li:nth-child(3) button");
      assert.deepEqual([await textsOf(page, "h1"), await page.evaluate("location.hash")], [["b"], ""]);
      await arrive("log.length == 4");
      assert.deepEqual(await page.evaluate("[log, location.hash, location.search]"), [
        ["connected 2", "b", "sent hi", "c"],
        "#far",
        "",
      ]);
      assert.deepEqual(await textsOf(page, "li, p.loud:not(.calm)"), ["hi", "b1", "c1"]);
      assert.deepEqual([await colourOf(page, "p"), messages], ["rgb(255, 0, 0)", []]);
    });

    await t.test("a child that the browser creates is rendered once, with its data", async () => {
      const messages = await open();
      await page.click("h2");
      await arrive("log.length == 2");
      assert.deepEqual([await page.evaluate("log"), messages], [["connected 3", "connected 3"], []]);
      await page.click("p.new + ul button");
      assert.deepEqual(await textsOf(page, "li:first-child"), ["a1", "a1"]);
    });

    await t.test("a chunk that fails is reported, and a link still works", async () => {
      const messages = await open();
      await page.click("a");
      await (await asked()).abort();
      await until(page, "location.hash == '#far'");
      assert.equal(messages.length, 1);
    });
  });
}

browserTest("#load with the command: the chunk is not preloaded, and its styles are linked", async (page, t) => {
  const views = Object.fromEntries(Object.entries(files).map(([file, source]) => [`views/${file}`, source]));
  const load = `@Server load() { this.data = ${JSON.stringify(data)}; }`;
  views["views/main.prism"] = files["main.prism"].replace(
    /export class(.*)\{\}/,
    `@Page("/") export class$1{ ${load} }`,
  );
  const project = createProject(t, views);
  await succeed(project, "compile-app", "--sealed", "--generateServer", "fetch");
  const { url } = await startServer(t, project, ["out/server/server.js"], { PORT: "0", HOST: "" });
  const scripts = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text()));
  await page.addInitScript("log = []");
  await page.goto(url);
  await until(page, "customElements.get('main-view')");
  assert.deepEqual(
    [(await Promise.all(scripts)).join().includes(MARK), await colourOf(page, "u")],
    [false, "rgb(0, 0, 255)"],
  );
  await page.click("li button");
  await until(page, "log.includes('a')");
  assert.equal(await colourOf(page, "p"), "rgb(255, 0, 0)");
});
