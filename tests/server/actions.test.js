import assert from "node:assert/strict";
import { after, test } from "node:test";
import express from "express";
import { invalid } from "prism-sfc/router";
import { toNodeListener } from "prism-sfc/server";
import { buildApp, giving, shown, SITE } from "./app.js";
import { listen } from "./support.js";

const app = await buildApp({ after });
const loads = { outer: giving({ note: "outer" }), story: giving({ title: "Tides", note: "loaded" }) };
const SAVE = "/story/1?/save";
const FORM = "application/x-www-form-urlencoded";

/** An app whose action and route note each call that gets as far as its body. */
function recording(options) {
  const calls = [];
  const route = async ({ request, params }) => (calls.push(await request[params.name]()), new Response("done"));
  return { calls, ...app({ save: (form) => void calls.push([...form]), route }, options) };
}

test("an action that returns nothing leads back to its page, with the query as it was", async () => {
  const urls = [];
  const { post } = app({ save: (_, { url }) => void urls.push(url.search) });
  for (const [path, location] of [
    [SAVE, "/story/1"],
    ["/story/1?a=b+c&d=%2F&/save", "/story/1?a=b+c&d=%2F"],
    ["/story/1?/leave&a&%2Fsave=", "/story/1?a"],
    ["//other.test/?/leave", "/.//other.test/"],
  ]) {
    const { status, headers } = await post(path);
    assert.deepEqual([status, headers.get("location")], [303, location]);
  }
  assert.deepEqual(urls, ["", "?a=b+c&d=%2F", "?a"]);
});

test("a form that names only its action keeps the query of the page that it is on", async () => {
  const { post } = app({ save() {} });
  for (const [path, headers, location] of [
    [SAVE, { referer: `${SITE}/story/1?page=2&/leave` }, "/story/1?page=2"],
    ["/story/1?a&/save", { referer: `${SITE}/story/1?page=2` }, "/story/1?a"],
    [SAVE, { referer: `${SITE}/story/2?page=2` }, "/story/1"],
    [SAVE, { referer: "http://other.test/story/1?page=2" }, "/story/1"],
    [SAVE, { referer: "?" }, "/story/1"],
  ])
    assert.equal((await post(path, undefined, headers)).headers.get("location"), location);
});

test("its fields go on top of what load gives afterwards, for the class that has the action", async () => {
  assert.deepEqual(await shown(app({ ...loads, save: () => ({ note: "saved" }) }).post(SAVE)), [
    200,
    "outer",
    "Tides",
    "saved",
  ]);
  assert.deepEqual(await shown(app({ ...loads, save: () => invalid({ note: "short" }) }).post(SAVE)), [
    422,
    "outer",
    "Tides",
    "short",
  ]);
  assert.deepEqual(await shown(app({ ...loads, leave: () => ({ note: "left" }) }).post("/story/1?/leave")), [
    200,
    "left",
    "Tides",
    "loaded",
  ]);

  const signIn = app({
    save: (_, { cookies }) => (cookies.set("user", "ann"), {}),
    story: ({ cookies }, self) => void (self.data.title = cookies.get("user")),
  });
  assert.deepEqual(await shown(signIn.post(SAVE)), [200, "ann"]);

  const shared = Object.freeze({ title: "Shared" });
  const { post, get } = app({ save: () => ({ title: "Mine" }) }, { data: () => shared });
  assert.deepEqual(
    [await shown(post(SAVE)), await shown(get(SAVE))],
    [
      [200, "Mine"],
      [200, "Shared"],
    ],
  );
});

test("a layout's action also works where the * page or the error page shows it", async () => {
  for (const without of [[], ["missing-component"]]) {
    assert.equal((await app({}, { without }).post("/nowhere?/leave")).status, 303);
    assert.deepEqual(
      (await shown(app({ leave: () => ({ note: "left" }) }, { without }).post("/nowhere?/leave"))).slice(0, 2),
      [404, "left"],
    );
  }
});

test("files and repeated names arrive, also after a body parser", async (t) => {
  const { post, calls, handler } = recording();
  const form = new FormData();
  form.append("photo", new File([Uint8Array.of(0, 255, 13, 10)], "é.png", { type: "image/png" }));
  await post(SAVE, form);
  const [[, file]] = calls.pop();
  assert.deepEqual(
    [file.name, file.type, [...new Uint8Array(await file.arrayBuffer())]],
    ["é.png", "image/png", [0, 255, 13, 10]],
  );

  await post(SAVE, "share=100%&name=Ren%C3%A9e+é", { "content-type": FORM });
  assert.deepEqual(Object.fromEntries(calls.pop()), { share: "100%", name: "Renée é" });

  const fields = [
    ["tag", "a"],
    ["tag", "b & é"],
    ["user[name]", "Ann"],
  ];
  for (const extended of [false, true]) {
    const origin = await listen(t, express().use(express.urlencoded({ extended })).use(toNodeListener(handler)));
    await fetch(origin + SAVE, { method: "POST", body: new URLSearchParams(fields), redirect: "manual" });
    assert.deepEqual(calls.pop(), fields);
  }
});

test("only an @Action can be reached, and only by a post", async () => {
  const { post, get, calls, errors } = recording();
  for (const name of ["load", "helper", "constructor", "__proto__", "toString", "", "%E0", "Save"])
    assert.equal((await post(`/story/1?/${name}`)).status, 404, name);
  assert.equal((await post("/story/1")).status, 405);
  assert.equal((await get(SAVE, {}, { method: "PUT" })).status, 405);
  assert.equal((await get(SAVE)).status, 200);
  assert.deepEqual([calls, errors], [[], []]);
});

test("a post from another origin is refused before the hook, where a browser could have sent it", async () => {
  const statusOf = async (path, headers, options) => {
    let isSeen = false;
    const { post } = app({ hook: (_, next) => ((isSeen = true), next()), route: () => new Response() }, options);
    const { status } = await post(path, Uint8Array.of(), headers);
    assert.equal(isSeen, status !== 403);
    return status;
  };
  const other = { origin: "http://localhost:1" };
  for (const headers of [
    other,
    { origin: "null" },
    { origin: "http://localhost.other.test" },
    { "sec-fetch-site": "same-site" },
    { origin: "https://localhost", "sec-fetch-site": "cross-site" },
    ...[FORM, "Text/Plain; application/json", "multipart/form-data; boundary=a"].map((type) => ({
      ...other,
      "content-type": type,
    })),
  ])
    assert.deepEqual(
      [await statusOf(SAVE, headers), await statusOf("/api/a", headers)],
      [403, 403],
      JSON.stringify(headers),
    );

  const json = { ...other, "content-type": "application/json" };
  assert.deepEqual([await statusOf(SAVE, json), await statusOf("/api/a", json)], [403, 200]);
  for (const headers of [
    {},
    { origin: SITE },
    { origin: "https://localhost" },
    { origin: "null", "sec-fetch-site": "same-origin" },
  ])
    assert.equal(await statusOf(SAVE, headers), 303, JSON.stringify(headers));
  const siteUrl = "https://example.com";
  assert.deepEqual(
    [await statusOf(SAVE, { origin: siteUrl }, { siteUrl }), await statusOf(SAVE, { origin: SITE }, { siteUrl })],
    [303, 403],
  );
});

test("a malformed body gets its 4xx, and is no failure of the server's", async () => {
  const { post, calls, errors } = recording();
  const cut = '--a\r\ncontent-disposition: form-data; name="b"\r\n\r\nhalf';
  for (const [path, type, body, status] of [
    [SAVE, "multipart/form-data", "x", 400],
    [SAVE, "multipart/form-data; boundary=a", cut, 400],
    [SAVE, `${FORM}; charset=iso-8859-1`, "name=Ren%E9e", 400],
    ["/api/json", "application/json", Buffer.from('"Renée"', "latin1"), 400],
    [SAVE, "application/json", "{}", 415],
    [SAVE, "text/plain", "a=b", 415],
    ["/api/json", "application/json", "{", 400],
    ["/api/formData", "application/json", "{}", 400],
  ])
    assert.equal((await post(path, body, { "content-type": type })).status, status, `${path} ${type}`);
  assert.deepEqual([calls, errors], [[], []]);
});

test("a body over the limit gets 413 before it is read whole", async (t) => {
  const { post, calls, errors, handler } = recording({ maxBodySize: 1000 });
  for (const [path, headers, most] of [
    [SAVE, {}, 1100],
    ["/api/text", {}, 1100],
    [SAVE, { "content-length": "1001" }, 0],
  ]) {
    let pulled = 0;
    const pull = (controller) => ((pulled += 100), controller.enqueue(new Uint8Array(100)));
    const { status } = await post(path, new ReadableStream({ pull }, { highWaterMark: 0 }), {
      "content-type": FORM,
      ...headers,
    });
    assert.deepEqual([status, pulled], [413, most]);
  }
  const origin = await listen(t, toNodeListener(handler));
  const send = (length) =>
    fetch(origin + SAVE, {
      method: "POST",
      body: "a".repeat(length),
      headers: { "content-type": FORM },
      redirect: "manual",
    });
  assert.deepEqual(
    [await shown(send(3_000_000)), calls, errors],
    [[413, "413: The body is larger than 1000 bytes."], [], []],
  );
  assert.equal((await send(1000)).status, 303);

  const forgiving = app(
    {
      route: ({ request }) =>
        request
          .text()
          .catch(() => "")
          .then((text) => new Response(text)),
    },
    { maxBodySize: 1 },
  );
  assert.equal((await forgiving.post("/api/a", "ab")).status, 413);
  assert.equal((await app().post(SAVE, "", { "content-length": `${10 * 2 ** 20 + 1}` })).status, 413);
});

test("a mistake in an action is reported with its fix", async () => {
  for (const [steps, report] of [
    [{ save: () => true }, /"save" of <story-component> returned a boolean/],
    [{ save: (form, visit, self) => void (self.data.note = "lost") }, /uses this.data.*return the fields/],
    [{ hook: ({ request }, next) => request.text().then(next) }, /read request.clone\(\) first/],
  ]) {
    const { post, errors } = app(steps);
    assert.equal((await post(SAVE)).status, 500);
    assert.match(errors.join(), report);
  }
  const cloning = app({ hook: ({ request }, next) => request.clone().formData().then(next) });
  assert.equal((await cloning.post(SAVE, new URLSearchParams({ a: "b" }))).status, 303);
});
