import assert from "node:assert/strict";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { redirect } from "prism-sfc/router";
import { toNodeListener } from "prism-sfc/server";
import { buildApp, shown } from "./app.js";
import { deferred, listen, nextTurn } from "./support.js";

const app = await buildApp({ after });

/** A back end that says who it is and what it got. `?to=` makes it redirect. */
const backEnd = (t, name) =>
  listen(t, async (request, response) => {
    const query = new URLSearchParams(request.url.split("?")[1]);
    if (query.has("to")) return response.writeHead(+(query.get("status") ?? 302), { location: query.get("to") }).end();
    const said = [name, request.method, request.url, request.headers.cookie, (await request.toArray()).join("")];
    response.setHeader("set-cookie", "private=1").end(said.filter(Boolean).join(" "));
  });

/** Runs `step` as a page's `load`, for a visitor with a cookie. Gives its result and the page's response. */
async function inLoad(step, options, { address = "/story/1", ...steps } = {}) {
  let result;
  const { get, errors } = app({ ...steps, story: (visit) => (result = step(visit)).catch(() => {}) }, options);
  const response = await get(address, { cookie: "user=ann" });
  return { result: await result, response, errors };
}

const textFrom = async (input, options, init, more) =>
  (
    await inLoad(
      async ({ fetch, url }) => (await fetch(typeof input === "function" ? input(url) : input, init)).text(),
      options,
      more,
    )
  ).result;

test("a path goes to a route, a proxy or the origin with the visitor's cookies, and no other host gets them", async (t) => {
  const [origin, proxied, other] = await Promise.all(["origin", "proxied", "other"].map((name) => backEnd(t, name)));
  const options = { origin, proxy: { "/api": proxied, "/v2": `${proxied}/base/` } };
  const route = ({ cookies, params }) => new Response(`route ${params.name} ${cookies.get("user")}`);
  for (const [input, expected, init] of [
    ["/api/me", "route me ann"],
    ["/api/a/b", "proxied GET /api/a/b user=ann"],
    ["/v2/a?b", "proxied GET /base/v2/a?b user=ann"],
    ["sibling", "origin GET /story/sibling user=ann"],
    ["/a", "origin POST /a user=ann text", { method: "POST", body: "text" }],
    ["/a", "origin GET /a", { credentials: "omit" }],
    ["/a", "origin GET /a own=1", { headers: { cookie: "own=1" } }],
    [`${other}/a`, "other GET /a"],
    [`${other.slice("http:".length)}/a`, "other GET /a"],
    [`/a?to=${other}/b`, "other GET /b"],
    [`/a?to=${origin}/b`, "origin GET /b user=ann"],
    [`/api/a/b?to=${proxied}/b`, "proxied GET /b user=ann"],
    ["/a?to=/api/me", "route me ann"],
    ["/a?to=/b", "origin GET /b user=ann", { method: "POST", body: "text" }],
    ["/a?to=/b&status=307", "origin POST /b user=ann text", { method: "POST", body: "text" }],
  ])
    assert.equal(await textFrom(input, options, init, { route }), expected);
});

test("the request's own origin counts as a path, so its host chooses nothing", async (t) => {
  const [origin, decoy] = await Promise.all([backEnd(t, "origin"), backEnd(t, "decoy")]);
  const from = (input) => textFrom(input, { origin }, undefined, { address: `${decoy}/story/1` });
  assert.equal(await from((url) => new URL("/a", url)), "origin GET /a user=ann");
  assert.equal(await from((url) => `${url.origin}/a`), "origin GET /a user=ann");
  assert.equal(
    await from((url) => new Request(new URL("/a", url), { method: "PUT", body: "b" })),
    "origin PUT /a user=ann b",
  );
  assert.equal(await from((url) => `${url.origin}//${url.host}/a`), `origin GET //${new URL(decoy).host}/a user=ann`);
});

test("a route's cookies reach the visitor and later fetches, and a back end's do not", async (t) => {
  const route = ({ cookies, params }) => {
    if (params.name === "me") return new Response(cookies.get("user"));
    cookies.set("user", "bo");
    redirect("/api/me");
  };
  const step = async ({ fetch }) => {
    await fetch("/a");
    const response = await fetch("/api/enter", { method: "POST" });
    return [await response.text(), response.url, response.redirected];
  };
  const { result, response } = await inLoad(step, { origin: await backEnd(t, "origin") }, { route });
  assert.deepEqual(result, ["bo", "http://localhost/api/me", true]);
  assert.deepEqual(response.headers.getSetCookie(), ["user=bo; Path=/; HttpOnly; SameSite=Lax"]);
});

test("a route can pass its own path on to the origin", async (t) => {
  const { get } = app({ route: ({ fetch, url }) => fetch(url) }, { origin: await backEnd(t, "origin") });
  assert.deepEqual(await shown(get("/api/a?b")), [200, "origin GET /api/a?b"]);
});

test("nothing is rendered in order to render itself, in this process or through an origin that leads back", async (t) => {
  let site;
  const self = await listen(
    t,
    toNodeListener((request) => site.handler(request)),
  );
  for (const options of [{}, { origin: self }]) {
    for (const [path, expected] of [
      ["/unserved", [404]],
      ["/story/2", [508]],
    ]) {
      const statuses = [];
      site = app({ outer: async ({ fetch }) => void statuses.push((await fetch(path)).status) }, options);
      assert.equal((await site.get("/story/1")).status, 200);
      assert.deepEqual(statuses, expected);
    }
    site = app({ route: ({ fetch, params }) => fetch(`/api/${params.name}x`) }, options);
    assert.equal((await site.get("/api/x")).status, 508);
    assert.match(site.errors.join(), /was fetched by code that runs in order to answer it/);
  }

  let loads = 0;
  site = app({ outer: () => ++loads < 10 && fetch(`${self}/unserved`) });
  await site.get("/story/1");
  assert.equal(loads, 2);
});

test("a fetch stops for its own signal and for the visitor's leaving, and none rejects unhandled", async (t) => {
  const origin = await listen(t, () => {});
  const route = () => new Promise(() => {});
  for (const address of [`${origin}/a`, "http://localhost/a", "http://localhost/api/a"]) {
    for (const start of [
      (fetch, signal) => fetch(address, { signal }),
      (fetch, signal) => fetch(new Request(address, { signal })),
    ]) {
      for (const stopped of ["own", "visitor"]) {
        const controllers = { own: new AbortController(), visitor: new AbortController() };
        const [started, ended] = [deferred(), deferred()];
        const story = async ({ fetch }) => {
          const [first] = [start(fetch, controllers.own.signal), start(fetch, controllers.own.signal)];
          started.resolve();
          await first.catch(ended.resolve);
        };
        const pending = app({ story, route }, { origin }).get("/story/1", {}, { signal: controllers.visitor.signal });
        await started.promise.then(nextTurn);
        controllers[stopped].abort(stopped);
        assert.equal(await ended.promise, stopped);
        await pending.then(nextTurn);
      }
    }
  }
});

test("a compressed response that is passed on can be read", async (t) => {
  const body = gzipSync("Sign in first");
  const origin = await listen(t, (_, response) =>
    response.writeHead(403, { "content-encoding": "gzip", "content-length": body.length }).end(body),
  );
  const thrower = (get) => async (visit) => Promise.reject(await get(visit));
  for (const [path, steps] of [
    ["/story/1", { story: thrower((visit) => visit.fetch("/a")) }],
    ["/story/1", { story: thrower(() => fetch(origin)) }],
    ["/api/a", { route: () => fetch(origin) }],
    ["/api/a", { route: (visit) => visit.fetch("/a").then((response) => new Response(response.body, response)) }],
  ]) {
    const site = await listen(t, toNodeListener(app(steps, { origin }).handler));
    assert.deepEqual(await shown(fetch(site + path)), [403, "Sign in first"]);
  }
});
