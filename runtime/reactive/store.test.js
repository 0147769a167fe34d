import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import { test } from "node:test";
import { snapshot, store } from "prism-sfc/runtime";
import { SCOPES } from "../../dist/runtime/request.js";

test("during a request a store can be read, and every kind of write is refused before it is made", async () => {
  const scopes = (globalThis[Symbol.for(SCOPES)] = new AsyncLocalStorage());
  const initial = () => ({
    n: 1,
    list: [{ a: 2 }, { a: 1 }],
    map: new Map([["k", {}]]),
    set: new Set(),
    at: new Date(0),
  });
  const state = store(initial());
  const writes = [
    () => state.n++,
    () => (state.added = 1),
    () => delete state.n,
    () => state.list.push({}),
    () => state.list.sort((left, right) => left.a - right.a),
    () => (state.list.length = 0),
    () => state.list[0].a++,
    () => state.map.clear(),
    () => (state.map.get("k").x = 1),
    () => state.set.add(1),
    () => state.at.setTime(1),
  ];
  await scopes.run({}, async () => {
    await new Promise(setImmediate);
    for (const write of writes) assert.throws(write, /A store was written to during a request/, `${write}`);
    assert.deepEqual(snapshot(state), initial());
  });
  state.n++;
  assert.equal(state.n, 2);
});
