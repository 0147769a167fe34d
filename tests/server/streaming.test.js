import assert from "node:assert/strict";
import { after, test } from "node:test";
import fc from "fast-check";
import { toNodeListener } from "prism-sfc/server";
import { browserTest } from "../support/browser.js";
import { buildWithRollup } from "../support/bundlers.js";
import { buildServer, deferred, listen, nextTurn, prism, readerOf, textOf } from "./support.js";

const files = {
  "types.ts": `export interface Post { id: number; title: string; votes: number; tags: string[]; author?: { name: string } }`,
  "frame.prism": prism(
    `<header>{site}</header><slot></slot><footer>end</footer>`,
    `@Layout @Default({ site: "Site" }) export class Frame extends Component<{ site: string }> {}`,
  ),
  "card.prism": prism(
    `<h2>{title}</h2><button @click="votes++">{votes}</button><slot></slot>`,
    `import { Post } from "./types";\nexport class Card extends Component<Post> {}`,
  ),
  "feed.prism": prism(
    `<h1>{heading}</h1>
     <p #if="user" $title="user.name">Hello {user.name}, {user.score * 2}</p><p #else>Sign in</p>
     <ul #for="const [index, post] of posts.entries()">
       <li $class="{ picked: post === picked }">{index}<Card $data="post"><i #if="post.author">{post.author.name}</i></Card>
         <template #for="const tag of post.tags"><b>{tag}</b></template></li>
     </ul>
     <output>{total} {note}</output>`,
    `import { Card } from "./card.prism";
     import { Frame } from "./frame.prism";
     import { Post } from "./types";
     @Page("/") @UseLayout(Frame) @Title(\`\${heading} - Feed\`) @Default({ note: "none", posts: [] })
     export class Feed extends Component<{ heading: string; user: { name: string; score: number } | null; posts: Post[]; picked?: Post; note: string }> {
       get total() { return this.data.posts.reduce((sum, post) => sum + post.votes, 0); }
     }`,
  ),
  "rows.prism": prism(
    `<ul #for="const row of rows"><li>{row.label}</li></ul>`,
    `@Page("/rows") @Passive export class Rows extends Component<{ rows: { label: string }[] }> {}`,
  ),
  "odd.prism": prism(
    `<p>{guarded(box)}</p><p #for="const [key, value] of scores">{key}={value};</p><p>{account.greeting}</p>`,
    `const guarded = (box) => { try { return box.value; } catch { return "swallowed"; } };
     @Page("/odd") @Passive export class Odd extends Component {}`,
  ),
};

const { project, modules } = await buildServer({ after }, files);
const { renderFeedPage, streamFeedPage } = modules.feed;
const { renderRowsPage, streamRowsPage } = modules.rows;

const post = (id) => ({ id, title: `Post ${id}`, votes: id, tags: ["a"] });
const feed = () => ({ heading: "News", user: { name: "Ada", score: 3 }, posts: [post(1), post(2)] });
const assets = { scripts: ["/main.js"], styles: ["/main.css"] };

test("the bytes equal the string render's, wherever the promises are and whenever they settle", async () => {
  const text = fc.oneof(
    fc.string({ unit: "binary", maxLength: 5 }),
    fc.constantFrom("", "<&\"'", "\0", "\r\n", "\ud83d", "-->"),
  );
  const number = fc.oneof(fc.integer(), fc.constantFrom(NaN, -0, "7", null));
  const posts = fc.record(
    {
      id: number,
      title: text,
      votes: number,
      tags: fc.array(text, { maxLength: 2 }),
      author: fc.record({ name: text }),
    },
    { requiredKeys: ["id", "title", "votes", "tags"] },
  );
  const feeds = fc.record({
    heading: text,
    user: fc.option(fc.record({ name: text, score: number })),
    posts: fc.option(fc.array(posts, { maxLength: 3 }), { nil: undefined }),
    note: fc.option(text, { nil: undefined }),
  });
  const property = fc.asyncProperty(
    feeds,
    text,
    fc.boolean(),
    fc.infiniteStream(fc.nat(5)),
    async (data, site, picks, dice) => {
      if (picks) data.picked = data.posts?.[0];
      const copies = new Map();
      const later = async (value, turns) => {
        while (turns--) await nextTurn();
        return value;
      };
      const scatter = (value) => {
        if (typeof value === "object" && value && !copies.has(value)) {
          const copy = Array.isArray(value) ? [] : {};
          copies.set(value, copy);
          for (const key of Object.keys(value)) copy[key] = scatter(value[key]);
        }
        const turns = dice.next().value;
        return turns < 3 ? later(copies.get(value) ?? value, turns) : (copies.get(value) ?? value);
      };
      const streamed = await new Response(
        streamFeedPage(scatter(data), { assets, layout: scatter({ site }) }),
      ).arrayBuffer();
      assert.equal(
        Buffer.from(streamed).toString("latin1"),
        Buffer.from(renderFeedPage(data, { assets, layout: { site } })).toString("latin1"),
      );
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 300 });
});

test("the head goes at once, and each part as soon as it and all before it have their data", async () => {
  const [user, posts, second, note] = [deferred(), deferred(), deferred(), deferred()];
  const body = readerOf(
    streamFeedPage({ heading: "News", user: user.promise, posts: posts.promise, note: note.promise }, { assets }),
  );
  assert.match(await body.until("</h1>"), /main\.css.*main\.js.*<title>News - Feed<\/title>.*<header>Site/s);
  posts.resolve([post(1), second.promise]);
  user.resolve(null);
  assert.match(await body.until("Post 1"), /Sign in/);
  second.resolve(post(2));
  assert.doesNotMatch(await body.until("</ul>"), /<footer>/);
  note.resolve(undefined);
  assert.match(await body.rest(), /<output>3.*none.*<footer>/s);
});

test("a title that waits does not hold back the asset links", async () => {
  const heading = deferred();
  const body = readerOf(streamFeedPage({ ...feed(), heading: heading.promise }, { assets }));
  assert.doesNotMatch(await body.until("main.js"), /<title>/);
  heading.resolve("News");
  assert.equal(await body.rest(), renderFeedPage(feed(), { assets }));
});

test("a rejection errors the stream with its reason, and none is left unhandled", async (t) => {
  const unhandled = t.mock.fn();
  process.on("unhandledRejection", unhandled);
  t.after(() => process.off("unhandledRejection", unhandled));
  const fail = (message) => Promise.reject(new Error(message));
  const user = deferred();
  const stream = streamFeedPage({
    ...feed(),
    user: user.promise,
    posts: Promise.resolve([{ ...post(1), title: fail("later") }]),
    unread: fail("unread"),
  });
  const neverRead = streamFeedPage(
    { ...feed(), user: fail("nobody reads this stream") },
    { layout: { site: fail("layout") } },
  );
  await nextTurn();
  const text = textOf(stream);
  await nextTurn();
  user.reject(new Error("first"));
  await assert.rejects(text, { message: "first" });
  await neverRead.cancel();
  await nextTurn();
  assert.equal(unhandled.mock.callCount(), 0);
});

test("a promise that nothing reads is neither waited for nor sent", async () => {
  const data = { ...feed(), pending: new Promise(() => {}), secret: Promise.resolve("hunter2") };
  assert.equal(await textOf(streamFeedPage(data)), renderFeedPage(feed()));
});

test("rendering keeps pace with the reader, and stops when it cancels", async () => {
  let rendered = 0;
  class Row {
    get label() {
      return `${++rendered}`.padEnd(100, ".");
    }
  }
  const reader = streamRowsPage({ rows: Array.from({ length: 5000 }, () => new Row()) }).getReader();
  await nextTurn();
  assert.equal(rendered, 0);
  await reader.read();
  await nextTurn();
  const afterOneChunk = rendered;
  assert.ok(afterOneChunk > 0 && afterOneChunk < 400, `${afterOneChunk} rows`);
  await reader.cancel();

  const rows = deferred();
  const waiting = readerOf(streamRowsPage({ rows: rows.promise }));
  await waiting.until("<ul");
  await waiting.cancel();
  await nextTurn();
  rows.resolve([new Row()]);
  await nextTurn();
  assert.equal(rendered, afterOneChunk);
});

test("promises work in maps, instances, getters and frozen cycles, as thenables, and under a catch", async () => {
  class Account {
    name = nextTurn().then(() => "Ada");
    get greeting() {
      return `Hi ${this.name}`;
    }
  }
  let queries = 0;
  const query = { then: (resolve) => void nextTurn().then(() => resolve(++queries)) };
  const box = {
    get value() {
      return nextTurn().then(() => "inside");
    },
  };
  box.self = box;
  const data = Object.freeze({
    box: Object.freeze(box),
    scores: new Map([
      ["a", query],
      ["b", query],
    ]),
    account: new Account(),
  });
  const settled = {
    box: { value: "inside" },
    scores: new Map([
      ["a", 1],
      ["b", 1],
    ]),
    account: { greeting: "Hi Ada" },
  };
  assert.equal(await textOf(modules.odd.streamOddPage(data)), modules.odd.renderOddPage(settled));
  assert.equal(data.scores.get("a"), query);
});

test("a shadow page and a layout with a conditional slot stream as they render", async (t) => {
  const shadowFiles = {
    "gate.prism": prism(
      `<main #if="isOpen"><slot></slot></main>`,
      `@Layout export class Gate extends Component<{ isOpen: boolean }> {}`,
    ),
    "vault.prism": `${prism(
      `<p>{count + 1} {user}</p>`,
      `import { Gate } from "./gate.prism";
       @Page("/") @Shadow @UseLayout(Gate) @ClientGlobals(user as string) export class Vault extends Component<{ count: number }> {}`,
    )}<style>p { color: red; }</style>`,
  };
  for (const declarativeShadowDOM of [false, true]) {
    const { vault } = (await buildServer(t, shadowFiles, { declarativeShadowDOM })).modules;
    for (const isOpen of [false, true]) {
      const context = (given) => ({ layout: { isOpen: given(isOpen) }, globals: { user: given("Ada") }, nonce: "n" });
      const later = (value) => nextTurn().then(() => value);
      const html = await textOf(vault.streamVaultPage({ count: later(1) }, context(later)));
      assert.equal(
        html,
        vault.renderVaultPage(
          { count: 1 },
          context((value) => value),
        ),
      );
      assert.equal(html.includes("Ada"), isOpen && declarativeShadowDOM);
    }
  }
});

test("a string function names the promise that it was given, and the function that takes it", () => {
  const later = Promise.resolve();
  const cases = {
    "data.posts": () => renderFeedPage({ ...feed(), posts: later }),
    "data.user.name": () => renderFeedPage({ ...feed(), user: { name: later, score: 1 } }),
    "data.posts[1]": () => renderFeedPage({ ...feed(), posts: [post(1), later] }),
    "data.posts[0].author": () => renderFeedPage({ ...feed(), posts: [{ ...post(1), author: later }] }),
    "data.posts[0].tags": () => renderFeedPage({ ...feed(), posts: [{ ...post(1), tags: later }] }),
    "context.layout.site": () => renderFeedPage(feed(), { layout: { site: later } }),
    data: () => renderFeedPage(later),
  };
  for (const [path, render] of Object.entries(cases)) {
    assert.throws(
      render,
      ({ message }) => message.includes(` ${path} is a promise`) && message.includes("streamFeedPage"),
      path,
    );
  }
  assert.throws(
    () => renderRowsPage({ rows: [{ label: later }] }),
    /data\.rows\[0\]\.label is a promise.*streamRowsPage/,
  );
  assert.throws(
    () => modules.card.renderCardComponent({ ...post(1), title: later }),
    /renderCardComponent.*data\.title is a promise/,
  );
});

browserTest("a streamed page shows its top early, and hydrates", async (page, t) => {
  project.write({
    "main.js": `import "./feed.prism";\nimport { snapshot } from "prism-sfc/runtime";\nwindow.snapshot = snapshot;`,
  });
  const { js } = await buildWithRollup(project);
  const posts = deferred();
  const answer = async ({ url }) =>
    url.endsWith(".js")
      ? new Response(js, { headers: { "content-type": "text/javascript" } })
      : new Response(streamFeedPage({ ...feed(), posts: posts.promise }, { assets: { scripts: ["/main.js"] } }), {
          headers: { "content-type": "text/html" },
        });
  await page.goto(await listen(t, toNodeListener(answer)), { waitUntil: "commit" });
  await page.getByText("Hello Ada, 6").waitFor();
  posts.resolve([post(1), Promise.resolve(post(2))]);
  await page.getByRole("button", { name: "2" }).click();
  assert.equal(await page.textContent("output"), "4 none");
  assert.deepEqual(
    await page.evaluate(() => window.snapshot(document.querySelector("feed-component").data.user)),
    feed().user,
  );
});
