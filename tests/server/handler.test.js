import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createFileHandler, createHandler, toNodeListener } from "prism-sfc/server";
import { buildServer, deferred, listen, nextTurn, prism, readerOf } from "./support.js";

const files = {
  "frame.prism": prism(
    `<header>{site}</header><slot></slot>`,
    `@Layout export class Frame extends Component<{ site: string }> { load() { this.data.site = "Loaded site"; } }`,
  ),
  "user.prism": prism(
    `<h1>{name}</h1><p>{bio}</p>`,
    `import { Frame } from "./frame.prism";
     @Page("/user/:name") @UseLayout(Frame) @Default({ bio: "No bio" })
     export class User extends Component<{ name: string; bio: string }> {
       async load({ name }) {
         await new Promise((resolve) => setTimeout(resolve, name.length % 4));
         if (name === "nobody") throw new Response(null, { status: 404 });
         if (name === "old") throw new Response(null, { status: 301, headers: { location: "/user/new" } });
         if (name === "broken") throw new Error("password=hunter2");
         this.data = { name };
       }
     }`,
  ),
  "me.prism": prism(`<h1>Me</h1>`, `@Page("/user/me") export class Me extends Component {}`),
  "remote.prism": prism(
    `<p>{text}</p>`,
    `@Page("/remote") export class Remote extends Component<{ text: string }> {
       async load(_, { fetch }) { this.data.text = await (await fetch("/api/text")).text(); }
     }`,
  ),
  "missing.prism": prism(`<h1>Nothing here</h1>`, `@Page("*") export class Missing extends Component {}`),
  "preview.prism": prism(
    `<p>Story {id}: {title}</p>`,
    `@RenderFromEndpoint("/preview/:id") export class Preview extends Component<{ id: number; title: string }> {}`,
  ),
  "plain.prism": prism(`<p>Plain</p>`, `export class Plain extends Component {}`),
};

const { modules } = await buildServer({ after }, files);
const { missing, user, me, remote, preview, plain } = modules;

function site(options) {
  const errors = [];
  const handler = createHandler({
    pages: [missing, user, me.default, remote, preview],
    onError: (error) => errors.push(error),
    ...options,
  });
  const get = (path, init) => handler(new Request(`http://localhost${path}`, init));
  return { errors, get, text: async (path) => (await get(path)).text() };
}

test("it routes to the most specific page, runs its load and its layout's, and sends the page", async () => {
  const assets = { scripts: ["/main.js"] };
  const { get, text } = site({ assets });
  const response = await get("/user/a%2Fb%20%3C%2525?tab=1");
  assert.equal(response.status, 200);
  assert.equal(response.headers.get("content-type"), "text/html; charset=utf-8");
  assert.equal(
    await response.text(),
    user.renderUserPage({ name: "a/b <%25", bio: "No bio" }, { assets, layout: { site: "Loaded site" } }),
  );
  assert.match(await text("/user/me"), /<h1>Me/);
});

test("requests that overlap share nothing", async () => {
  const { text } = site({ context: ({ url }) => ({ layout: { site: `for ${url.split("/").pop()}` } }) });
  const names = Array.from({ length: 40 }, (_, index) => "n".repeat(index + 1));
  const pages = await Promise.all(names.map((name) => text(`/user/${name}`)));
  names.forEach((name, index) => assert.match(pages[index], new RegExp(`>for ${name}<.*<h1>${name}<`)));
});

test("an unknown path, a malformed one and a load that finds nothing get the not-found page", async () => {
  for (const path of ["/nowhere", "/user/%E0%A4", "/user/nobody"]) {
    const response = await site().get(path);
    assert.equal(response.status, 404, path);
    assert.match(await response.text(), /Nothing here/);
    const bare = await site({ pages: [user] }).get(path);
    assert.deepEqual([bare.status, await bare.text()], [404, "Not found\n"]);
  }
  assert.equal((await site({ data: () => new Response(null, { status: 404 }) }).get("/user/ada")).status, 404);
});

test("a thrown response is the answer, HEAD has no body, and other methods are refused", async () => {
  const { get } = site();
  assert.equal((await get("/user/old")).headers.get("location"), "/user/new");
  const head = await get("/user/ada", { method: "HEAD" });
  assert.deepEqual([head.status, head.body], [200, null]);
  const post = await get("/user/ada", { method: "POST" });
  assert.deepEqual([post.status, post.headers.get("allow")], [405, "GET, HEAD"]);
  assert.equal((await get("/nowhere", { method: "POST" })).status, 404);
});

test("a failure before the first byte is a 500 that tells the client nothing", async (t) => {
  const fail = () => {
    throw new Error("password=hunter2");
  };
  for (const options of [{}, { data: fail }, { context: fail }, { data: () => ({ name: { toString: fail } }) }]) {
    const { get, errors } = site(options);
    const response = await get("/user/broken");
    assert.deepEqual([response.status, await response.text()], [500, "Internal server error\n"]);
    assert.deepEqual(
      errors.map(({ message }) => message),
      ["password=hunter2"],
    );
  }
  const log = t.mock.method(console, "error", () => {});
  assert.equal((await site({ onError: fail }).get("/user/broken")).status, 500);
  assert.equal(log.mock.callCount(), 2);
});

test("data streams, and a later failure breaks the body off without its reason", async () => {
  const bio = deferred();
  const { get, errors } = site({
    data: ({ params, component }) => (component === user.default ? { ...params, bio: bio.promise } : undefined),
  });
  const body = readerOf((await get("/user/ada")).body);
  await body.until("<h1>ada");
  bio.reject(new Error("password=hunter2"));
  await assert.rejects(body.rest(), ({ message, cause }) => !message.includes("hunter2") && !cause);
  assert.equal(errors.length, 1);
});

test("a client that leaves aborts the signal and is not reported", async () => {
  const client = new AbortController();
  const data = ({ signal }) => ({
    name: "ada",
    bio: new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason))),
  });
  const { get, errors } = site({ data });
  const body = readerOf((await get("/user/ada", { signal: client.signal })).body);
  await body.until("<h1>ada");
  client.abort();
  await assert.rejects(body.rest(), { name: "AbortError" });
  await nextTurn();
  assert.deepEqual(errors, []);
});

test("the context gives a nonce and headers", async () => {
  const context = () => ({ nonce: "abc", headers: { "content-security-policy": "script-src 'nonce-abc'" } });
  const response = await site({ assets: { scripts: ["/main.js"] }, context }).get("/user/me");
  assert.equal(response.headers.get("content-security-policy"), "script-src 'nonce-abc'");
  assert.match(await response.text(), /src="\/main.js" nonce="abc"/);
});

test("load's fetch sends a path to the configured origin, and nowhere without one", async (t) => {
  const origin = await listen(t, (request, response) => response.end(`from ${request.url}`));
  assert.match(await site({ origin }).text("/remote"), /from \/api\/text/);
  const errors = [];
  const handler = createHandler({ pages: [remote], onError: (error) => errors.push(error) });
  assert.equal((await handler(new Request(`${origin}/remote`))).status, 500);
  assert.match(errors[0].message, /needs an origin/);
});

test("an endpoint gives its component's content alone", async () => {
  const { text, get } = site({
    data: ({ params }) =>
      params.id === "0" ? new Response(null, { status: 404 }) : { id: +params.id, title: Promise.resolve("T") },
  });
  assert.match(await text("/preview/7"), /^<p>Story .*7.*T.*<\/p>/);
  assert.equal(await (await get("/preview/0")).text(), "Not found\n");
});

test("mistakes in the options are reported at once", () => {
  assert.throws(() => createHandler(), /takes an object such as \{ pages \}/);
  assert.throws(() => createHandler({ page: [] }), /no option "page"/);
  assert.throws(() => createHandler({ pages: [user, {}] }), /pages\[1\] is not a server component.*target: "server"/);
  assert.throws(() => createHandler({ pages: [plain] }), /<plain-component>, has neither @Page/);
  assert.throws(() => createHandler({ pages: [], origin: "localhost:3000" }), /"origin" must be like/);
  assert.throws(() => createHandler({ pages: [], shell: "<html></html>" }), /slot/);
  assert.throws(() => createFileHandler({ files: ["app.js"], open() {} }), /files\[0\] must be an object such as/);
  assert.throws(() => toNodeListener({ pages: [] }), /takes a function from Request to Response/);
});

test("a handler that is given Node's request says what to do", () =>
  assert.rejects(createHandler({ pages: [] })({ url: "/", headers: {} }), /use toNodeListener\(handler\)/));

test("the file handler serves only its list, with validators and ranges", async () => {
  const listed = [
    { name: "app.1a2b.js", hashed: true },
    { name: "media/é #1.mp4", version: "v1" },
  ];
  const handler = createFileHandler({ files: listed, base: "/site", open: () => new Blob(["0123456789"]) });
  const get = (path, headers) => handler(new Request(`http://localhost${path}`, { headers }));
  const script = await get("/site/app.1a2b.js?x");
  assert.equal(script.headers.get("cache-control"), "public, max-age=31536000, immutable");
  assert.equal(script.headers.get("content-type"), "text/javascript; charset=utf-8");

  const video = `/site/media/${encodeURIComponent("é #1.mp4")}`;
  assert.equal((await get(video)).headers.get("cache-control"), "no-cache");
  assert.equal((await get(video, { "if-none-match": 'W/"v1"' })).status, 304);
  assert.equal(await (await get(video, { range: "bytes=2-4" })).text(), "234");
  assert.equal((await get(video, { range: "bytes=-3" })).headers.get("content-range"), "bytes 7-9/10");
  assert.equal((await get(video, { range: "bytes=10-" })).status, 416);
  assert.equal((await get(video, { range: "bytes=2-4", "if-range": '"v0"' })).status, 200);
  for (const [headers, status] of [
    [{ "if-none-match": "*" }, 304],
    [{ "if-none-match": '"v0", "v1"' }, 304],
    [{ "if-none-match": '"v11"' }, 200],
    [{ "if-match": "*" }, 200],
    [{ "if-match": '"v0", "v1"' }, 200],
    [{ "if-match": 'W/"v1"' }, 412],
    [{ "if-match": '"v0"', "if-none-match": '"v1"' }, 412],
  ])
    assert.equal((await get(video, headers)).status, status, JSON.stringify(headers));
  assert.equal((await get("/site/app.1a2b.js", { "if-none-match": "*" })).status, 304);
  const head = await handler(
    new Request(`http://localhost${video}`, { method: "HEAD", headers: { range: "bytes=2-4" } }),
  );
  assert.deepEqual([head.status, head.headers.get("content-length")], [200, "10"]);
  for (const path of ["/app.1a2b.js", "/site/other.js", "/site/..%2fapp.1a2b.js", "/site/%"])
    assert.equal((await get(path)).status, 404, path);
});
