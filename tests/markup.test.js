// `#markup` in components. runtime/markup/markup.test.js covers what the sanitiser keeps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { marked } from "marked";
import prismPlugin from "prism-sfc/rollup";
import { browserTest } from "./support/browser.js";
import { bundlers } from "./support/bundlers.js";
import { prism } from "./support/cli.js";
import { component } from "./support/components.js";
import { filesOf } from "./support/docs.js";
import { createProject } from "./support/project.js";
import { buildSite } from "./support/site.js";

const samples = filesOf("docs/markup.md");
const setData = (page, tag, data) =>
  page.locator(tag).evaluate((element, fields) => void (element.data = fields), data);
const changes = (page) => page.evaluate(() => window.changes);

for (const [name, build] of Object.entries(bundlers)) {
  test(`${name}: only a bundle that uses #markup has the sanitiser`, async (t) => {
    const project = createProject(t, {
      "with.prism": '<template><p #markup="text"></p></template>',
      "without.prism": '<template><p #html="text"></p></template>',
    });
    for (const target of ["client", "server"]) {
      const has = async (entry) => (await build(project, { entry, options: { target } })).js.includes("clobberPrefix");
      assert.deepEqual([await has("with.prism"), await has("without.prism")], [true, false]);
    }
  });

  browserTest(`${name}: markup is sanitised, read back without a write, and updated`, async (page, t) => {
    const { server, open } = await buildSite(t, samples, { entry: "user-comment.prism", build });
    const body = '<P onclick="hit()">One<script>hit()</script><user-comment ssr>!</user-comment></div>';
    const html = server.renderUserCommentComponent({ author: "Ada", body });
    assert.doesNotMatch(html, /hit/);
    const messages = await open(page, html);
    assert.equal(await page.locator("user-comment").evaluate(({ data }) => data.body), "<p>One!</p>");
    assert.deepEqual(await changes(page), []);

    await setData(page, "user-comment", { body: '<a href="javascript:hit()">Two</a>' });
    assert.equal(await page.innerHTML("div"), "<a>Two</a>");
    await setData(page, "user-comment", { body: null });
    assert.equal(await page.innerHTML("div"), "");
    assert.deepEqual(messages, []);
  });
}

browserTest("a listed component comes alive, from the server and in the browser", async (page, t) => {
  const { server, open } = await buildSite(t, samples, { entry: "chat-message.prism" });
  const text = `Hi <USER-LINK name="a&amp;b" following ssr='{"following":true}' onclick="hit()"></user-link><chat-message>!</chat-message>`;
  const html = server.renderChatMessageComponent({ text });
  assert.match(html, /<a href="\/user\/a%26b">@a&amp;b<\/a>/);
  const messages = await open(page, html);
  assert.equal(await page.locator("chat-message").evaluate(({ data }) => data.text), text);
  assert.deepEqual(await changes(page), []);

  for (const name of ["a&b", "grace"]) {
    assert.deepEqual(
      await page.locator("user-link").evaluate((link) => link.getAttributeNames().filter((each) => each != "ssr")),
      ["name"],
    );
    assert.equal(await page.textContent("user-link a"), `@${name}`);
    await page.getByRole("button", { name: "Follow", exact: true }).click();
    assert.equal(await page.textContent("button"), "Unfollow");
    await setData(page, "chat-message", { text: '<user-link name="grace" onclick="hit()"></user-link>' });
  }
  assert.deepEqual(messages, []);
});

browserTest("a listed component takes typed attributes and slots, and cannot break the page", async (page, t) => {
  const { server, open } = await buildSite(t, {
    "box.prism": component("NoteBox", {
      template: '<div><slot name="head">None</slot>|<slot></slot>|{maxSize + 1}|{tags.join()}</div>',
      head: "@Attributes(maxSize, tags) @Default({ maxSize: 0, tags: [] })",
      type: "{ maxSize: number; tags: string[] }",
    }),
    "main.prism": component("MainView", {
      template: '<section #markup="text"></section><hr>',
      head: 'import { NoteBox } from "./box.prism"; @Markup(NoteBox)',
      type: "{ text: string }",
    }),
  });
  const logged = t.mock.method(console, "error", () => {});
  const box = `<note-box max-size="2" tags='["a","b"]'>Body<b slot="head">Head</b><note-box></note-box></note-box>`;
  const cases = [
    [box, true, "Head|BodyNone||1||3|a,b"],
    [`<p>${box}</p>`, false, "Head|BodyNone||1||3|a,b"],
    ['<note-box tags="{">Body</note-box>', false, "None|Body|1|"],
  ];
  for (const [text, isRendered, shown] of cases) {
    const html = server.renderMainViewComponent({ text });
    assert.equal(html.includes("|"), isRendered);
    await open(page, html);
    await page.locator("main-view").evaluate(({ data }) => data.text);
    assert.equal(await page.textContent("main-view > section:has(+ hr)"), shown);
  }
  assert.match(logged.mock.calls[0].arguments[0], /<note-box> in #markup/);
});

browserTest("a listed component with a shadow root gets its children", async (page, t) => {
  const files = {
    "box.prism": component("NoteBox", { template: '<slot name="head"></slot>|<slot></slot>', head: "@Shadow" }),
    "main.prism": component("MainView", {
      template: '<p #markup="text"></p>',
      head: 'import { NoteBox } from "./box.prism"; @Markup(NoteBox)',
    }),
  };
  for (const declarativeShadowDOM of [false, true]) {
    const { server, open } = await buildSite(t, files, { options: { declarativeShadowDOM } });
    const html = server.renderMainViewComponent({ text: '<note-box>Body<b slot="head">Head</b></note-box>' });
    assert.equal(html.includes("|"), declarativeShadowDOM);
    await open(page, html);
    const slotted = await page
      .locator("slot")
      .evaluateAll((all) => all.map((slot) => slot.assignedNodes()[0].textContent));
    assert.deepEqual(slotted, ["Head", "Body"]);
  }
});

test("markup under a link in the template has no links", async (t) => {
  const template = '<a href="/"><b #if="text"><span #markup="text"></span></b></a><span #markup="text"></span>';
  const { server } = await buildSite(t, { "main.prism": component("MainView", { template }) });
  assert.match(server.renderMainViewContent({ text: "<a>x</a>" }), /<span>x<\/span>.*<span><a>x<\/a><\/span>/);
});

browserTest("markup that changed while its row slept is shown", async (page, t) => {
  const template = '<ul #for="const row of rows"><li>{row.name}<span #markup="note"></span></li></ul>';
  const type = "{ rows: { name: string }[]; note: string }";
  const head = 'import { UserLink } from "./user-link.prism"; @Markup(UserLink)';
  const { server, open } = await buildSite(t, {
    ...samples,
    "main.prism": component("MainView", { template, head, type }),
  });
  await open(page, server.renderMainViewComponent({ rows: [{ name: "a" }], note: "<user-link name=old></user-link>" }));
  await setData(page, "main-view", { note: "<user-link name=new></user-link>" });
  assert.equal(await page.textContent("a"), "@new");
});

browserTest("the documented recipe translates a sentence, with its variables as text", async (page, t) => {
  const settings = { entry: "reply-notice.prism", packages: ["intl-messageformat"], plugins: [nodeResolve()] };
  const { server, open } = await buildSite(t, samples, settings);
  const [name, title] = ['a" title="b', "<b>Q&A</b> {count}"];
  const messages = await open(
    page,
    server.renderReplyNoticeComponent({ locale: "en", name, count: 1, title, url: "/t?a=1&b=2" }),
  );
  assert.equal(await page.textContent("p"), `@${name} Follow left a reply on ${title}.`);
  assert.equal(await page.getAttribute("p > a", "href"), "/t?a=1&b=2");
  await page.click("button");
  assert.equal(await page.textContent("button"), "Unfollow");

  await setData(page, "reply-notice", { locale: "de", count: 1200, url: "javascript:hit()" });
  assert.equal(await page.textContent("p"), `Zu ${title} hat @${name} Follow 1.200 Antworten geschrieben.`);
  assert.equal(await page.getAttribute("p > a", "href"), null);
  assert.deepEqual(messages, []);
});

const { allowMarkup: forMarkdown } = JSON.parse(samples["prism.config.json"]);

browserTest("allowMarkup keeps the same of real Markdown on both sides, and no more", async (page, t) => {
  const allowMarkup = { ...forMarkdown, video: { src: true, poster: true }, section: {}, "*": { id: ["note-*"] } };
  const { server, open } = await buildSite(t, samples, { entry: "user-comment.prism", options: { allowMarkup } });
  const cases = [
    [
      marked.parse("- [x] done\n- [ ] open\n\n```js\nlet a;\n```"),
      '<ul>\n<li><input checked="" type="checkbox" disabled=""> done</li>\n<li><input type="checkbox" disabled=""> open</li>\n</ul>\n<pre><code class="language-js">let a;\n</code></pre>\n',
    ],
    [
      '<code class="modal language-c" onclick="hit()">a</code><b class="language-c">b</b>',
      '<code class="language-c">a</code><b>b</b>',
    ],
    [
      'a<input type="password" name="p"><input>b<input type="checkbox" name="c" disabled="user-comment">',
      'ab<input type="checkbox" disabled="">',
    ],
    [
      '<video src="javascript:hit()" poster="javascript:hit()" onerror="hit()" title="v"></video>',
      '<video title="v"></video>',
    ],
    ['<section id="note-1"><p id="config">a</p></section>', '<section id="note-1"><p>a</p></section>'],
    ["<h2>a<section>b</section></h2>", "<h2>a b</h2>"],
  ];
  for (const [body, expected] of cases) {
    const messages = await open(page, server.renderUserCommentComponent({ author: "Ada", body }));
    assert.equal(await page.locator("user-comment").evaluate(({ data }) => data.body), expected);
    assert.deepEqual(await changes(page), []);
    await setData(page, "user-comment", { body: "" });
    await setData(page, "user-comment", { body });
    assert.equal(await page.innerHTML("div"), expected);
    assert.deepEqual(messages, []);
  }
});

test("allowMarkup cannot allow what runs, and says why", async (t) => {
  const refused = [
    [{ script: {} }, /cannot allow <script>/],
    [{ iframe: { src: true } }, /cannot allow <iframe>/],
    [{ "user-link": {} }, /@Markup/],
    [{ input: { type: true } }, /"checkbox"/],
    [{ "*": { ONCLICK: true } }, /could run a script/],
    [{ p: { style: true } }, /cover the page/],
    [{ p: { "data-hx-get": true } }, /could run a script/],
    [{ img: { srcset: true } }, /cannot allow "srcset" on <img>/],
    [{ p: { ssr: true } }, /cannot allow "ssr"/],
    [{ code: { clas: true } }, /Did you mean "class"/],
    [{ code: { class: "language-*" } }, /true, or a list/],
    [{ p: { id: ["*"] } }, /hyphen/],
    [["input"], /object of attributes/],
  ];
  for (const [allowMarkup, message] of refused) assert.throws(() => prismPlugin({ allowMarkup }), message);

  const project = createProject(t, { "prism.config.json": '{ "allowMarkup": { "a": { "onclick": true } } }' });
  const { code, stderr } = await prism(project, "compile-app");
  assert.notEqual(code, 0);
  assert.match(stderr, /prism\.config\.json:1:[^]*cannot allow "onclick" on <a>/);
});
