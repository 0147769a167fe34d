// The server under load, in a process of its own so that its memory is its own. Arguments: the built page's URL.
import { createServer } from "node:http";
import { setTimeout as delay } from "node:timers/promises";
import { createHandler, createRenderService, toNodeListener } from "../../dist/server/index.js";
import { threadData } from "./data.js";

const page = await import(process.argv[2]);
const errors = [];
const onError = (error) => errors.push(String(error));

function data({ params, signal }) {
  const { id, author, replies } = threadData(params.id);
  const later = (value) => delay(Math.random() * 20, value, { signal });
  return { id, author: later(author), replies: later(replies) };
}

const site = createRenderService({
  components: [page],
  next: createHandler({ pages: [page], data, onError }),
  onError,
});
const listener = toNodeListener(site);
let unfinished = 0;
const server = createServer((request, response) => {
  unfinished++;
  listener(request, response).then(() => unfinished--);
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
