import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { test } from "node:test";
import express from "express";
import { toNodeListener } from "prism-sfc/server";
import { deferred, listen, readerOf } from "./support.js";

const echo = async (incoming) => {
  const { pathname, search } = new URL(incoming.url);
  const headers = [
    ["set-cookie", "a=1"],
    ["set-cookie", "b=2"],
  ];
  return Response.json([incoming.method, pathname + search, incoming.headers.get("x-note"), await incoming.text()], {
    status: 201,
    headers,
  });
};

test("a request and its response pass through whole", async (t) => {
  const origin = await listen(t, toNodeListener(echo));
  const body = "é".repeat(200_000);
  const response = await fetch(`${origin}//a/b?c`, { method: "PUT", headers: { "x-note": "hi" }, body });
  assert.equal(response.status, 201);
  assert.deepEqual(response.headers.getSetCookie(), ["a=1", "b=2"]);
  assert.deepEqual(await response.json(), ["PUT", "//a/b?c", "hi", body]);
});

test("under Express it sees the whole path, and a body that a parser has taken", async (t) => {
  const origin = await listen(t, express().use(express.json()).use("/mount", toNodeListener(echo)));
  const response = await fetch(`${origin}/mount/x`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: '{"a":1}',
  });
  assert.deepEqual(await response.json(), ["POST", "/mount/x", null, '{"a":1}']);
});

test("a malformed host is a 400, and a handler that throws a 500", async (t) => {
  t.mock.method(console, "error", () => {});
  const origin = await listen(
    t,
    toNodeListener(() => assert.fail("private")),
  );
  const [malformed] = await once(request(origin, { headers: { host: "a b" } }).end(), "response");
  assert.equal(malformed.resume().statusCode, 400);
  assert.equal(await (await fetch(origin)).text(), "Internal server error\n");
});

test("a body that fails breaks the connection, and is logged", async (t) => {
  const log = t.mock.method(console, "error", () => {});
  let body;
  const origin = await listen(
    t,
    toNodeListener(
      async () =>
        new Response(new ReadableStream({ start: (controller) => (body = controller).enqueue(Buffer.from("top")) })),
    ),
  );
  const reader = readerOf((await fetch(origin)).body);
  await reader.until("top");
  body.error(new Error("late"));
  await assert.rejects(reader.rest());
  assert.equal(log.mock.calls[0].arguments.at(-1).message, "late");
});

test("a client that does not read holds the body back, and one that leaves cancels it and aborts the signal", async (t) => {
  const [cancelled, aborted] = [deferred(), deferred()];
  const chunk = new Uint8Array(2 ** 16);
  let sent = 0;
  const pull = (controller) => ((sent += chunk.length) < 2 ** 28 ? controller.enqueue(chunk) : controller.close());
  const handler = async ({ signal }) => {
    signal.addEventListener("abort", aborted.resolve);
    return new Response(new ReadableStream({ pull, cancel: cancelled.resolve }));
  };
  const [response] = await once(request(await listen(t, toNodeListener(handler))).end(), "response");
  for (let before; before !== sent; await new Promise((resolve) => setTimeout(resolve, 50))) before = sent;
  assert.ok(sent < 2 ** 26, `${sent} bytes were pulled`);
  response.destroy();
  await Promise.all([cancelled.promise, aborted.promise]);
});
