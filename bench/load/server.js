// The server under load, in a process of its own so that its memory is its own. Arguments: the built pages' URLs.
import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as delay } from "node:timers/promises";
import { keepRunning } from "../../dist/runtime/process.js";
import { createHandler, createRenderService, toNodeListener } from "../../dist/server/index.js";
import { threadData } from "./data.js";

const [page, faulty] = await Promise.all(process.argv.slice(2).map((url) => import(url)));
const errors = [];
const onError = (error) => error?.message === "planned" || errors.push(String(error));

// As in a generated server. Only what the page drops on purpose may get this far.
keepRunning();
console.error = (_format, _work, error) => error?.message === "stray" || errors.push(`uncaught ${error}`);

/** A back end that never answers. Its requests count as unfinished until the visit's fetch gives them up. */
const silent = createServer((_request, response) => {
  unfinished++;
  response.on("close", () => unfinished--);
});
await once(silent.listen(0, "127.0.0.1"), "listening");
const origin = `http://127.0.0.1:${silent.address().port}`;

function data({ component, params, signal }) {
  if (component !== page.default) return undefined;
  const { id, author, replies } = threadData(params.id);
  const later = (value) => delay(Math.random() * 20, value, { signal });
  return { id, author: later(author), replies: later(replies) };
}

const site = createRenderService({
  components: [page],
  next: createHandler({ pages: [page, faulty], data, origin, onError }),
  onError,
});
const listener = toNodeListener(site);
let unfinished = 0;
const server = createServer((request, response) => {
  unfinished++;
  const ended = listener(request, response);
  // A load that never returns leaves its promise pending. That it is let go shows in the memory.
  (request.url.endsWith("never-returns") ? once(response, "close") : ended).then(() => unfinished--);
});
server.listen(0, "127.0.0.1", () => process.send({ port: server.address().port }));

process.on("message", async () => {
  for (let tries = 0; unfinished > 0 && tries < 100; tries++) await delay(50);
  // Again after a pause, for what finalizers release.
  for (let pass = 0; pass < 3; pass++) await delay(20).then(globalThis.gc);
  const { heapUsed, external, rss } = process.memoryUsage();
  process.send({ retained: heapUsed + external, rss, unfinished, errors: errors.splice(0) });
});
process.on("disconnect", () => process.exit());
