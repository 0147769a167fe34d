import assert from "node:assert/strict";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer, get, request } from "node:http";
import { connect } from "node:net";
import { after, test } from "node:test";
import { CLI, eventually, startServer, succeed } from "../support/cli.js";
import { createProject } from "../support/project.js";
import { deferred, listen, prism, readerOf } from "./support.js";

/** `/held/…` is answered when a test says so. */
const held = new Map();
const holding = (name) => held.get(name) ?? held.set(name, deferred()).get(name);
const backEnd = createServer(async (incoming, response) => {
  if (incoming.url.startsWith("/held/")) return holding(incoming.url.slice("/held/".length)).resolve(response);
  response.setHeader("set-cookie", ["a=1", "b=2"]);
  response.end(`${incoming.method} ${incoming.url} ${(await incoming.toArray()).join("")}`);
});
backEnd.on("upgrade", (_, socket) => {
  socket
    .on("error", () => {})
    .write("HTTP/1.1 101 Switching Protocols\r\nconnection: upgrade\r\nupgrade: echo\r\n\r\n");
  socket.pipe(socket);
});
await once(backEnd.listen(0, "127.0.0.1"), "listening");
after(() => backEnd.close().closeAllConnections());
const origin = `http://127.0.0.1:${backEnd.address().port}`;

const project = createProject(
  { after },
  {
    "prism.config.json": JSON.stringify({
      generateServer: "fetch",
      maxBodySize: 100,
      proxy: { "/held": origin, "/api": origin },
    }),
    "views/assets/note.txt": "from a file",
    "views/assets/old.txt": "old",
    "views/own.route.ts": `export const path = "/api/own";
      export const GET = async ({ fetch, url }) => new Response(url.origin + " " + (await (await fetch("/note.txt")).text()));
      export const POST = async ({ request }) => new Response(await request.text());`,
    "views/page.prism": prism(
      "<h1>top</h1><p>{text}</p>",
      `@Page("/page/:how/:name") export class Fickle extends Component<{ text: string }> {
         async load({ how, name }, { fetch }) {
           const text = () => fetch("/held/" + name).then((response) => response.text());
           if (how === "stray") {
             Promise.reject(new Error("dropped"));
             setTimeout(() => { throw new Error("timer"); });
           }
           if (how === "two") {
             const [first, second] = [text(), text()];
             this.data.text = (await first) + (await second);
           }
           if (how === "streamed") this.data.text = text();
         }
       }`,
    ),
  },
);
await succeed(project, "compile-app");

const WORDS = { generated: ["out/server/server.js"], "prism run": [CLI, "run", "--port", "0"] };
const start = async (t, kind, env) => {
  const server = await startServer(t, project, WORDS[kind], { PORT: "0", HOST: "", ORIGIN: "", ...env });
  const { origin, port } = new URL(server.url);
  return { ...server, origin, port, get: (path, init) => fetch(origin + path, init) };
};
const socketTo = async ({ port }) => {
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  await once(socket, "connect");
  return socket;
};

for (const [index, kind] of Object.keys(WORDS).entries()) {
  test(`${kind}: no request ends the process, and SIGTERM does once the work under way is done`, async (t) => {
    const server = await start(t, kind, { SITE_URL: "https://example.com" });
    await server.get("/page/stray/a");
    await eventually(() => assert.match(server.output(), /\/page\/stray\/a started failed[^]*dropped[^]*timer/));

    const visitor = new AbortController();
    const left = server.get(`/page/two/two${index}`, { signal: visitor.signal }).catch(() => {});
    const upstream = await holding(`two${index}`).promise;
    visitor.abort();
    await Promise.all([left, once(upstream, "close")]);
    assert.equal(await (await server.get("/api/own")).text(), "https://example.com from a file");
    assert.equal((await server.get("/api/own", { method: "POST", body: "a".repeat(101) })).status, 413);
    assert.doesNotMatch(server.output(), /Abort/);

    const old = await socketTo(server);
    old.write(`GET /page/streamed/old${index} HTTP/1.0\r\n\r\n`);
    await once(old, "data");
    (await holding(`old${index}`).promise).destroy();
    await assert.rejects(once(old, "end"), { code: "ECONNRESET" });

    const [silent, kept, busy] = await Promise.all([server, server, server].map(socketTo));
    kept.write("GET /note.txt HTTP/1.1\r\nhost: a\r\n\r\n");
    busy.write(`GET /page/streamed/busy${index} HTTP/1.1\r\nhost: a\r\n\r\n`);
    await Promise.all([once(kept, "data"), once(busy, "data")]);
    const rest = busy.toArray();
    const stopped = server.stop();
    await Promise.all([once(silent.resume(), "close"), once(kept, "close")]);
    (await holding(`busy${index}`).promise).end("the rest");
    assert.match((await rest).join(""), /the rest[^]*<\/html>\r\n0\r\n\r\n$/);
    assert.equal(await stopped, 0);
  });
}

test("a response that is not done at the deadline is broken off", async (t) => {
  const server = await start(t, "generated", { SHUTDOWN_TIMEOUT: "0.1" });
  const body = readerOf((await server.get("/page/streamed/never")).body);
  await body.until("top");
  const broken = assert.rejects(body.rest());
  assert.equal(await server.stop(), 0);
  await broken;
  for (const env of [{ SHUTDOWN_TIMEOUT: "soon" }, { SITE_URL: "example.com" }])
    await assert.rejects(start(t, "generated", env), new RegExp(`${Object.keys(env)} must be`));
});

test("a generated server's ORIGIN replaces the proxies, which it never offers to browsers", async (t) => {
  const server = await start(t, "generated", { ORIGIN: await listen(t, (_, response) => response.end("deployed")) });
  assert.match(await (await server.get("/page/two/a")).text(), /deployeddeployed/);
  assert.equal((await server.get("/api/a")).status, 404);
});

test("prism run passes requests and sockets on to a proxy, and outlives a build that removes a file", async (t) => {
  const server = await start(t, "prism run");
  const answer = await server.get("/api/a?b", { method: "PUT", body: "text" });
  assert.deepEqual([await answer.text(), answer.headers.getSetCookie()], ["PUT /api/a?b text", ["a=1", "b=2"]]);

  const [, socket] = await once(
    request(`${server.origin}/api/socket`, { headers: { connection: "upgrade", upgrade: "echo" } }).end(),
    "upgrade",
  );
  socket.write("hello");
  assert.equal(`${await once(socket, "data")}`, "hello");
  socket.destroy();

  const failed = once(get(`${server.origin}/held/broken`), "response");
  (await holding("broken").promise).destroy();
  assert.equal((await failed)[0].resume().statusCode, 502);

  rmSync(project.path("out/old.txt"));
  assert.equal((await server.get("/old.txt")).status, 404);
});
