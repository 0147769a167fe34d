import { once } from "node:events";
import { Agent, request } from "node:http";
import { setTimeout as delay } from "node:timers/promises";
import { threadData } from "./data.js";

/** Of every 20 connections. */
export const MIX = { page: 8, service: 2, slow: 1, aborted: 3, failing: 3, hanging: 3 };
const KINDS = Object.entries(MIX).flatMap(([kind, share]) => Array(share).fill(kind));

/** The loads of faulty.prism. Those that hang are abandoned by their client. */
const FAULTS = {
  failing: ["throws", "rejects-early", "rejects-late", "strays"],
  hanging: ["never-returns", "never-streams", "fetches-twice"],
};

/** What a handler that has a `data` option adds to the context. */
const WITH_DATA_OPTION = { fetchPages: "ask" };

let nextId = 0;

async function expectFailure(fault, response) {
  const outcome = await response.toArray().then(
    () => response.statusCode,
    () => "broken off",
  );
  const expected = { "rejects-late": "broken off", strays: 200 }[fault] ?? 500;
  if (outcome !== expected) throw new Error(`${fault} got ${outcome}, not ${expected}`);
}

/** Keeps the connections busy until the time is up. Each whole response is compared with the string render of its data. */
export async function runRound({ port, page, connections, milliseconds }) {
  const deadline = Date.now() + milliseconds;
  const counts = Object.fromEntries(Object.keys(MIX).map((kind) => [kind, 0]));
  const failures = [];

  async function exchange(kind, agent) {
    const id = `${kind}-${nextId++}`;
    const data = threadData(id);
    const isService = kind === "service";
    const fault = FAULTS[kind]?.[Math.floor(Math.random() * FAULTS[kind].length)];
    const target = isService
      ? { method: "POST", path: "/render/thread-page", headers: { "content-type": "application/json" } }
      : { path: fault ? `/faulty/${fault}` : `/thread/${id}` };
    const outgoing = request({ host: "127.0.0.1", port, agent, signal: AbortSignal.timeout(60_000), ...target });
    outgoing.end(isService ? JSON.stringify(data) : undefined);
    if (kind === "aborted" || kind === "hanging") {
      // At any point: before the head, while the data is awaited, or after the end.
      outgoing.on("error", () => {});
      outgoing.on("response", (response) => response.resume());
      await delay(Math.random() * 80);
      outgoing.destroy();
      return;
    }
    const [response] = await once(outgoing, "response");
    if (fault) return expectFailure(fault, response);
    if (kind === "slow") await delay(500);
    let body = "";
    for await (const chunk of response.setEncoding("utf8")) {
      body += chunk;
      if (kind === "slow") await delay(2);
    }
    if (response.statusCode !== 200) throw new Error(`${id} got status ${response.statusCode}`);
    if (body !== (isService ? page.renderThreadPageComponent(data) : page.renderThreadPagePage(data, WITH_DATA_OPTION)))
      throw new Error(`${id} got the wrong body`);
  }

  async function connection(kind) {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    do
      await exchange(kind, agent).then(
        () => counts[kind]++,
        (error) => failures.push(`${kind}: ${error.message}`),
      );
    while (Date.now() < deadline);
    agent.destroy();
  }

  await Promise.all(Array.from({ length: connections }, (_, index) => connection(KINDS[index % KINDS.length])));
  return { counts, failures };
}
