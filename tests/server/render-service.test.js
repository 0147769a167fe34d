import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createFileHandler, createRenderService, toNodeListener } from "prism-sfc/server";
import { browserTest } from "../support/browser.js";
import { buildWithRollup } from "../support/bundlers.js";
import { buildServer, listen, prism } from "./support.js";

const files = {
  "like.prism": `${prism(
    `<button @click="count++">{label}: {count}</button>`,
    `@TagName("like-button") @Default({ label: "Likes" }) export class Like extends Component<{ count: number; label: string }> {}`,
  )}<style>button { color: rgb(1, 2, 3); }</style>`,
  "clock.prism": prism(
    `<time @click="ticks++">{ticks}</time>`,
    `export class Clock extends Component<{ ticks: number }> {}`,
  ),
  "secret.prism": prism(`<p>Admin</p>`, `export class Secret extends Component {}`),
  "loose.prism": prism(`<p>{anything}</p>`, `export class Loose extends Component {}`),
  "probe.prism": prism(
    `<p>{keep(this.data)}</p>`,
    `const keep = (data) => void (globalThis.received = data);
     enum Level { Low, High }
     type Shape = { next?: Shape; kind: "dot" } | { next?: Shape; kind: "box"; side: number };
     @Passive export class Probe extends Component<{
       text?: string; count?: number; on?: boolean; big?: bigint; at?: Date; size?: "s" | "l"; level?: Level; id?: string | number;
       limit?: number | null; tags?: string[]; pair?: [number, boolean]; scores?: Map<number, Set<string>>; byName?: Record<string, number>;
       user?: { name: string; ages: number[] }; rows?: { n: number }[]; shape?: Shape;
     }> {}`,
  ),
};

const { project, modules } = await buildServer({ after }, files);
const { like, clock, probe, loose } = modules;
const input = { like: project.path("like.prism"), clock: project.path("clock.prism") };
const client = await buildWithRollup(project, {
  input,
  options: { assetsFile: "assets.json" },
  output: { entryFileNames: "[name].js" },
});
const assets = JSON.parse(client.files["assets.json"]);

const service = createRenderService({ components: [like, probe, loose] });
const get = (path, init) => service(new Request(`http://localhost/render/${path}`, init));
const jsonPost = (body) => ({ method: "POST", headers: { "content-type": "application/json" }, body, duplex: "half" });
const send = (input) =>
  typeof input === "string" ? get(`probe-component?${input}`) : get("probe-component", jsonPost(JSON.stringify(input)));

test("GET and POST give the element that the render function gives", async () => {
  const html = like.renderLikeComponent({ count: 3, label: "<é>" });
  assert.equal(await (await get("like-button?count=3&label=%3C%C3%A9%3E")).text(), html);
  assert.equal(await (await get("like-button", jsonPost('{"count":3,"label":"<é>"}'))).text(), html);
  const defaulted = await get("like-button?count=0");
  assert.match(await defaulted.text(), /Likes/);
  assert.match(defaulted.headers.get("content-security-policy"), /sandbox/);
  assert.equal(
    await (await get("loose-component?anything=007")).text(),
    loose.renderLooseComponent({ anything: "007" }),
  );
});

test("input is converted by the field's type", async () => {
  const cases = [
    [
      "text=007&count=-1.5e2&on=0&big=9007199254740993&id=007",
      { text: "007", count: -150, on: false, big: 9007199254740993n, id: "007" },
    ],
    [
      "at=2030-01-31T09:30:00+01:00&size=l&level=1&limit=&count=",
      { at: new Date("2030-01-31T08:30Z"), size: "l", level: 1, limit: null },
    ],
    ["tags=[a]&pair=1&pair=true", { tags: ["[a]"], pair: [1, true] }],
    ["tags[]=a&tags[]=b&rows[1][n]=2&rows[0][n]=1", { tags: ["a", "b"], rows: [{ n: 1 }, { n: 2 }] }],
    [
      "user.name=Ada&scores[1]=a&byName[x]=1",
      { user: { name: "Ada", ages: [] }, scores: new Map([[1, new Set(["a"])]]), byName: { x: 1 } },
    ],
    ['user={"name":"Ada","ages":[1]}&rows=[{"n":1}]', { user: { name: "Ada", ages: [1] }, rows: [{ n: 1 }] }],
    [
      { at: "2030-01-31", big: "12", id: 7, text: null, limit: null, byName: [] },
      { at: new Date("2030-01-31"), big: 12n, id: 7, limit: null, byName: {} },
    ],
    [{ shape: { kind: "box", side: 2, password: "x" } }, { shape: { kind: "box", side: 2 } }],
    ["byName[__proto__]=1", { byName: JSON.parse('{"__proto__":1}') }],
  ];
  for (const [input, expected] of cases) {
    const response = await send(input);
    assert.equal(response.status, 200, await response.text());
    assert.deepEqual(globalThis.received, expected);
  }
});

test("malformed input gets a 400 that names the field", async () => {
  const nest = (depth, shape) => (depth ? nest(depth - 1, { next: shape, kind: "box", side: 1 }) : shape);
  const cases = [
    ["count=many", "count", /must be a number, not "many"/],
    ["count=0x10", "count", /a number/],
    ["count=1&count=2", "count", /not 2 values/],
    ["on=maybe", "on", /true or false/],
    ["at=2030-02-30", "at", /a date/],
    ["at=2030-01-31T09:30", "at", /a date/],
    ["size=m", "size", /"s" or "l"/],
    ["cuont=1", "cuont", /not a field.*count/],
    ["__proto__[x]=1", "__proto__", /not a field/],
    ["rows[0][n]=x", "rows[0].n", /a number/],
    ["rows[999999999][n]=1", "rows", /a list/],
    ["rows[][n]=1", "rows[][n]", /a\[0\]\[b\]/],
    ["user={", "user", /not valid JSON/],
    ["user=a&user.name=b", "user", /both/],
    [{ count: "1" }, "count", /a number, not "1"/],
    [{ user: { ages: [] } }, "user.name", /is missing/],
    [{ shape: { kind: "box", side: "wide" } }, "shape.side", /a number/],
    [{ shape: nest(300, {}) }, "shape", /nested more than 256/],
  ];
  for (const [input, field, message] of cases) {
    const response = await send(input);
    const body = await response.json();
    assert.deepEqual([response.status, body.field], [400, field], body.error);
    assert.match(body.error, message);
  }
  assert.equal((await send({ shape: nest(200, { kind: "neither" }) })).status, 400);
  assert.equal((await (await get("like-button")).json()).field, "count");
  for (const body of ["", "{", "[1]", "null", new Uint8Array([0xff])])
    assert.equal((await get("like-button", jsonPost(body))).status, 400);
  assert.equal((await get("like-button?count=1", jsonPost('{"count":1}'))).status, 400);
});

test("only listed components are served, by GET and by POST with JSON", async () => {
  for (const name of ["secret-component", "constructor", "%", "", "head?tags=secret-component"])
    assert.equal((await get(name)).status, 404, name);
  assert.equal((await get("like-button", { method: "PUT" })).status, 405);
  assert.equal((await get("like-button", { method: "POST", body: "count=1" })).status, 415);
  assert.throws(
    () => createRenderService({ components: [modules.secret], assets }),
    /<secret-component>, is not in "assets"/,
  );
});

test("a body above 1 MB is a 413, whether or not it declares its length", async (t) => {
  const url = `${await listen(t, toNodeListener(service))}/render/like-button`;
  const bodyOf = (size) => '{"count":1}'.padEnd(size);
  assert.equal((await fetch(url, jsonPost(bodyOf(2 ** 20)))).status, 200);
  assert.equal((await fetch(url, jsonPost(bodyOf(2 ** 20 + 1)))).status, 413);
  assert.equal((await fetch(url, jsonPost(new Blob([bodyOf(2 ** 23)]).stream()))).status, 413);
});

test("the Link header preloads the script, what it imports and its CSS", async () => {
  const linkOf = async (assets) =>
    (
      await createRenderService({ components: [like], assets })(
        new Request("http://localhost/render/like-button?count=1"),
      )
    ).headers.get("link");
  const [, imported] = /from ['"]\.\/(.*?)['"]/.exec(client.files["like.js"]);
  const css = Object.keys(client.files).find((name) => name.endsWith(".css"));
  assert.equal(
    await linkOf(assets),
    `</${css}>; rel=preload; as=style, </like.js>; rel=modulepreload, </${imported}>; rel=modulepreload`,
  );
  const awkward = { classic: true, components: { "like-button": { scripts: ["/é>,%20\n.js"] } } };
  assert.equal(await linkOf(awkward), "</%C3%A9%3E%2C%20%0A.js>; rel=preload; as=script");
});

async function foreignSite(t, headOf) {
  const names = Object.keys(client.files).map((name) => ({ name }));
  const next = createFileHandler({ files: names, open: (name) => new Blob([client.files[name]]) });
  const listener = toNodeListener(createRenderService({ components: [like, clock], assets, next }));
  const rendered = async (path) => (await fetch(`${origin}/render/${path}`)).text();
  const origin = await listen(t, async (request, response) => {
    if (request.url !== "/") return listener(request, response);
    response.setHeader("content-type", "text/html");
    response.end(`<!doctype html>${await headOf(rendered)}<h1>Shop</h1>${await rendered("like-button?count=41")}`);
  });
  return { origin, rendered };
}

const heads = {
  "its head tags": (rendered) => rendered("head?tags=like-button"),
  "the loader": () => '<script src="/render/loader.js" async></script>',
};

for (const [name, headOf] of Object.entries(heads)) {
  browserTest(`a component hydrates on a foreign page through ${name}, which loads no other`, async (page, t) => {
    const { origin, rendered } = await foreignSite(t, headOf);
    const requested = [];
    page.on("request", (request) => requested.push(request.url()));
    await page.goto(origin);
    await page.getByRole("button").click();
    assert.equal(await page.textContent("button"), "Likes: 42");
    await page.waitForFunction(() => getComputedStyle(document.querySelector("button")).color === "rgb(1, 2, 3)");
    assert.deepEqual(
      requested.filter((url) => url.includes("clock")),
      [],
    );
    if (name !== "the loader") return;
    await page.evaluate(
      (html) => document.body.insertAdjacentHTML("beforeend", html),
      await rendered("clock-component?ticks=1"),
    );
    await page.waitForFunction(() => customElements.get("clock-component"));
    await page.click("time");
    assert.equal(await page.textContent("time"), "2");
  });
}
