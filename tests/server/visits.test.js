import assert from "node:assert/strict";
import { after, test } from "node:test";
import { error, invalid, redirect, Router } from "prism-sfc/router";
import { createHandler } from "prism-sfc/server";
import { buildApp, failing, giving, shown } from "./app.js";
import { deferred, nextTurn, readerOf } from "./support.js";

const app = await buildApp({ after });
const HTML = { accept: "text/html" };
const framed = { outer: giving({ note: "outer" }), inner: giving({ note: "inner" }) };

test("a page and its layouts load side by side, and nest from the outside in", async () => {
  const started = [deferred(), deferred(), deferred()];
  const waiting = (index, fields) => async (_, self) => {
    started[index].resolve();
    await Promise.all(started.map(({ promise }) => promise));
    self.data = fields;
  };
  const { get } = app({
    outer: waiting(0, { note: Promise.resolve("outer") }),
    inner: waiting(1, { note: "inner" }),
    story: waiting(2, { title: "Tides" }),
  });
  assert.deepEqual(await shown(get("/story/1")), [200, "outer", "inner", "Tides"]);

  const context = () => ({ layout: { note: "given inner" }, layouts: { "outer-component": { note: "given outer" } } });
  const given = app({ outer: assert.fail, inner: assert.fail }, { context });
  assert.deepEqual(await shown(given.get("/story/1")), [200, "given outer", "given inner"]);
});

test("the outermost failure decides, however late it comes", async () => {
  const { get, errors } = app({ outer: () => nextTurn().then(() => redirect("/login")), story: failing("no user") });
  assert.equal((await get("/story/1")).headers.get("location"), "/login");
  assert.deepEqual(errors, []);
});

test("Router.url is each request's own, before and after a wait, while others are rendered", async () => {
  const [gate, seen] = [deferred(), []];
  const { get } = app({
    async story({ params }, self) {
      await nextTurn();
      seen.push([params.id, Router.url.pathname]);
      self.data = { title: "top", note: gate.promise };
    },
  });
  const ids = ["a", "b", "c"];
  const bodies = await Promise.all(ids.map(async (id) => readerOf((await get(`/story/${id}?q=${id}`)).body)));
  await Promise.all(bodies.map((body) => body.until("top")));
  gate.resolve("end");
  for (const [index, id] of ids.entries())
    assert.match(await bodies[index].rest(), new RegExp(`<address>http://localhost/story/${id}\\?q=${id}<`));
  assert.deepEqual(
    seen,
    ids.map((id) => [id, `/story/${id}`]),
  );
});

test("siteUrl fixes the address, whatever host the request names", async () => {
  const route = ({ url, request }) => Response.json([url, request.url]);
  const { get } = app({ route }, { siteUrl: "https://example.com/" });
  assert.deepEqual(await (await get("http://other.test/api/a?b")).json(), Array(2).fill("https://example.com/api/a?b"));
  assert.throws(() => app({}, { siteUrl: "example.com" }), /"siteUrl" must be like/);
});

test("redirect and error work in a load, a layout, an action, a route and the hook, and keep cookies and headers", async () => {
  for (const place of ["story", "inner", "save", "route", "hook"]) {
    const answer = (end) => {
      const step = (...values) => {
        const { cookies, headers } = values.find((value) => value.cookies);
        cookies.set("flash", "hi");
        headers.set("x-place", place);
        end();
      };
      const { get, post } = app({ outer: framed.outer, [place]: step });
      return place === "save" ? post("/story/1?/save") : get(place === "route" ? "/api/a" : "/story/1", HTML);
    };
    const [moved, refused] = [
      await answer(() => redirect("/é b?c=%20#d", 307)),
      await answer(() => error(410, "Gone & lost")),
    ];
    assert.deepEqual([moved.status, moved.headers.get("location")], [307, "/%C3%A9%20b?c=%20#d"], place);
    assert.deepEqual(await shown(refused), [410, "outer", "410: Gone &amp; lost"], place);
    for (const { headers } of [moved, refused])
      assert.deepEqual([headers.get("x-place"), headers.getSetCookie().length], [place, 1], place);
  }
});

test("Router.goTo in load is a redirect, awaited, dropped or caught", async () => {
  const { get, errors } = app();
  for (const [how, location] of Object.entries({ awaited: "/story/1", dropped: "/story/2", caught: "/story/3" })) {
    const { status, headers } = await get(`/gate/${how}`);
    assert.deepEqual([status, headers.get("location")], [303, location]);
  }
  assert.deepEqual(errors, []);
});

test("below a base path, a redirect's path is too", async (t) => {
  const based = await buildApp(t, { relativeBasePath: "/app" });
  const { get } = based({ route: ({ url }) => redirect(url.searchParams.get("to")) });
  const targets = { "/a": "/app/a", "/app?a": "/app?a", "/apple": "/app/apple", "//b.test/": "//b.test/", "?a": "?a" };
  for (const [to, location] of Object.entries(targets))
    assert.equal((await get(`/app/api/a?${new URLSearchParams({ to })}`)).headers.get("location"), location);
});

test("the router gets a redirect as a header, and is told when to run load itself", async () => {
  const story = ({ cookies }) => (cookies.set("a", "1"), redirect("https://other.test/#top"));
  const { status, headers } = await app({ story }).get("/story/1", { "prism-router": "1" });
  assert.deepEqual(
    [
      status,
      ...["prism-location", "location", "cache-control"].map((name) => headers.get(name)),
      headers.getSetCookie().length,
    ],
    [204, "https://other.test/#top", null, "no-store", 1],
  );

  const { get } = app({}, { data: ({ params }) => (params.id === "1" ? { id: 100 } : undefined) });
  const ask = { "prism-router": "ask" };
  assert.match(await (await get("/item/2")).text(), /<router-component data-fetch="ask">/);
  assert.deepEqual(await shown(get("/item/1", ask)), [200, "100"]);
  assert.deepEqual([(await get("/item/2", ask)).status, (await get("/story/2", ask)).status], [204, 200]);
});

test("what is not found gets the * page, else the error page, else text", async () => {
  const steps = { outer: framed.outer, story: () => error(404, "No such story") };
  for (const [path, message] of [
    ["/nowhere", "Not found"],
    ["/item/abc", "Not found"],
    ["/story/1", "No such story"],
  ]) {
    assert.deepEqual(await shown(app(steps).get(path)), [404, "outer", "Missing"]);
    assert.deepEqual(await shown(app(steps, { without: ["missing-component"] }).get(path)), [
      404,
      "outer",
      `404: ${message}`,
    ]);
    assert.deepEqual(await shown(app(steps, { without: ["missing-component", "oops-component"] }).get(path)), [
      404,
      message,
    ]);
  }
  assert.deepEqual(await shown(app({ ...steps, missing: () => error(404) }).get("/story/1")), [
    404,
    "outer",
    "404: Not found",
  ]);
  assert.equal((await app({ ...steps, missing: () => redirect("/", 301) }).get("/story/1")).status, 301);
});

test("an exception is reported once, and its message reaches the error page only in development", async () => {
  let loads = 0;
  const steps = { outer: (_, self) => void (self.data.note = `load ${++loads}`), story: failing("hunter2") };
  const context = () => ({ headers: { "cache-control": "max-age=600" } });
  const { get, errors } = app(steps, { context });
  const response = await get("/story/1");
  assert.equal(response.headers.get("cache-control"), "no-store");
  assert.deepEqual([await shown(response), errors], [[500, "load 1", "500: Internal server error"], ["hunter2"]]);
  assert.deepEqual(await shown(app(steps, { dev: true }).get("/story/1")), [500, "load 2", "500: hunter2"]);

  const broken = app({ outer: failing("layout") });
  assert.deepEqual(
    [await shown(broken.get("/story/1")), broken.errors],
    [[500, "500: Internal server error"], ["layout"]],
  );
});

test("a misused outcome is a 500 whose report gives the fix", async () => {
  for (const [story, report] of [
    [() => redirect(303, "/login"), /redirect\(url, status\) takes the status/],
    [() => error("Gone"), /error\(status, message\) takes a status from 400/],
    [() => Promise.reject(invalid({})), /Return it from an action/],
    [({ cookies }) => cookies.set("a", undefined), /call cookies.delete/],
  ]) {
    const { get, errors } = app({ story });
    assert.equal((await get("/story/1")).status, 500);
    assert.match(errors.join(), report);
  }
});

test("cookies have safe defaults, keep any text, and show this request's changes", async () => {
  const set = async (address, step, cookie = "") => {
    const response = await app({ route: ({ cookies }) => Response.json(step(cookies) ?? null) }).get(
      `${address}/api/a`,
      { cookie },
    );
    assert.equal(response.headers.get("cache-control"), "private");
    return [await response.json(), ...response.headers.getSetCookie()];
  };
  const plain = (cookies) => cookies.set("a", "1");
  for (const address of ["http://localhost:1", "http://127.0.0.1", "http://[::1]", "http://shop.localhost"])
    assert.deepEqual(await set(address, plain), [null, "a=1; Path=/; HttpOnly; SameSite=Lax"]);
  for (const address of ["https://localhost", "http://example.com", "http://localhost.example.com"])
    assert.deepEqual(await set(address, plain), [null, "a=1; Path=/; HttpOnly; Secure; SameSite=Lax"]);
  assert.deepEqual(await set("", ({ set }) => set("__Host-a", "1", { httpOnly: false, maxAge: 60, path: undefined })), [
    null,
    "__Host-a=1; Max-Age=60; Path=/; Secure; SameSite=Lax",
  ]);

  const text = 'Åsa; "B"=100%';
  const [, stored] = await set("", (cookies) => cookies.set("name", text));
  assert.deepEqual(
    await set("", ({ get }) => [get("name"), get("bad"), get("constructor")], `bad=%E0; ${stored.split(";")[0]}`),
    [[text, "%E0", null]],
  );

  const change = (cookies) => {
    cookies.set("a", "first");
    cookies.set("a", "second");
    cookies.delete("b");
    cookies.set("c", "elsewhere", { path: "/ap" });
    return ["a", "b", "c"].map(cookies.get);
  };
  const [values, ...changes] = await set("", change, "a=old; b=old; c=old");
  assert.deepEqual(
    [values, changes.map((line) => line.split("; Path")[0])],
    [
      ["second", null, "old"],
      ["a=second", "b=; Max-Age=0", "c=elsewhere"],
    ],
  );
});

test("a cookie or a redirect that cannot be sent is a 400 that sets nothing", async () => {
  const text = "a\r\nset-cookie: admin=1";
  for (const end of [
    (cookies) => cookies.set("note", text),
    (cookies) => cookies.set(text, "1"),
    (cookies) => cookies.set("note", "1", { path: `/${text}` }),
    (cookies) => cookies.set("note", "é".repeat(1000)),
    ...[`/${text}`, "/\0", " JavaScript:void 0", "http://"].map((address) => () => redirect(address)),
  ]) {
    const { post, errors } = app({ save: (_, { cookies }) => (cookies.set("user", "ann"), end(cookies)) });
    const { status, headers } = await post("/story/1?/save");
    assert.deepEqual([status, headers.getSetCookie(), headers.get("location"), errors], [400, [], null, []]);
  }
});

test("a cookie or a header that comes too late is an error", async () => {
  let visit;
  await (await app({ story: (given) => void (visit = given) }).get("/story/1")).text();
  assert.throws(() => visit.cookies.set("a", "1"), /cookie "a" was set after the response had begun/);
  assert.throws(() => visit.headers.set("a", "1"), /header "a" was set after/);
});

test("the context's cookies go with a redirect, and its caching only with a page", async () => {
  const context = () => ({
    headers: [
      ["set-cookie", "a=1"],
      ["set-cookie", "b=2"],
      ["cache-control", "max-age=60"],
    ],
  });
  const thrown = () => Promise.reject(Response.redirect("http://localhost/login"));
  for (const [story, caching] of [
    [undefined, "max-age=60"],
    [thrown, null],
    [() => redirect("/login"), null],
  ]) {
    const { headers } = await app({ story }, { context }).get("/story/1");
    assert.deepEqual([headers.getSetCookie(), headers.get("cache-control")], [["a=1", "b=2"], caching]);
  }
});

test("a route is ranked with the pages, and answers the methods that it exports", async () => {
  const { get, errors } = app({
    route: ({ params }) =>
      params.name === "none" ? undefined : params.name === "no" ? error(401) : Response.json(params),
  });
  assert.deepEqual(await shown(get("/story/feed")), [200, "feed"]);
  assert.deepEqual(await (await get("/api/a%2Fb")).json(), { name: "a/b" });
  assert.deepEqual(await shown(get("/api/a", {}, { method: "HEAD" })), [200, ""]);
  const refused = await get("/api/a", {}, { method: "DELETE" });
  assert.deepEqual([refused.status, refused.headers.get("allow")], [405, "GET, HEAD, POST"]);
  assert.deepEqual(await shown(get("/api/no")), [401, "Unauthorized"]);
  assert.deepEqual(await shown(get("/api/none")), [500, "Internal server error"]);
  assert.match(errors.join(), /GET in .*api.route.ts must return a Response/);
});

test("the hook goes around everything, hands on locals, and can change any response", async () => {
  const { get, post } = app({
    async hook({ locals }, next) {
      locals.count = (locals.count ?? 0) + 1;
      const response = await next();
      response.headers.set("x-saw", response.status);
      return response;
    },
    story: ({ locals }, self) => void (self.data.title = `count ${locals.count}`),
    save: failing("save"),
    route: () => Response.redirect("http://localhost/"),
  });
  const responses = await Promise.all([
    get("/story/1"),
    get("/story/1"),
    post("/story/1?/save"),
    get("/api/a"),
    get("/none"),
  ]);
  assert.deepEqual(
    responses.map(({ headers }) => headers.get("x-saw")),
    ["200", "200", "500", "302", "404"],
  );
  assert.deepEqual(await shown(responses[1]), [200, "count 1"]);

  for (const [hook, report] of [
    [(_, next) => void next(), /must return a Response/],
    [(_, next) => next().then(next), /twice/],
  ]) {
    const { get, errors } = app({ hook });
    assert.equal((await get("/story/1")).status, 500);
    assert.match(errors.join(), report);
  }
  const unnamed = { kind: "hooks", file: "hooks.server.ts", module: { default() {} } };
  assert.throws(() => createHandler({ pages: [unnamed] }), /hooks.server.ts exports no function "handle"/);
});

test("a promise in the data that rejects while load waits fails only the page that shows it", async () => {
  const story = (field) => async (_, self) => {
    self.data = { kept: { list: [] } };
    await nextTurn();
    self.data[field] = Promise.reject(new Error(field));
    await nextTurn();
    self.data.kept.list.push(Promise.reject(new Error("deep")));
    await nextTurn();
  };
  assert.equal((await shown(app({ story: story("unread") }).get("/story/1")))[0], 200);
  const { get, errors } = app({ story: story("title") });
  assert.deepEqual([(await get("/story/1")).status, errors], [500, ["title"]]);
});
