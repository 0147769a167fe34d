import assert from "node:assert/strict";
import { test } from "node:test";
import { buildInMemory } from "../support/in-memory.js";
import { loadModules } from "../support/load-modules.js";

const PAGE = `<template>{names}</template>
<script>
  export const START = { names: [] as string[], seen: new Map([["a", new Date(0)]]), plans: [{ uses: 0 }, { uses: 0 }] };
  @Page("/:who")
  @Default(START)
  export class Main extends Component {
    load({ who }) {
      this.data.names.push(who);
      this.data.seen.get("a").setTime(1);
      this.data.plans[0].uses++;
      this.data.chosen = { plan: this.data.plans[1] };
    }
  }
</script>`;

test("what load writes to a module's default stays with that request, and the rest is still the module's", async () => {
  const { Main, START } = loadModules(buildInMemory({ "main.prism": PAGE }).server)("main.prism");
  const { load } = Object.getOwnPropertySymbols(Main)
    .map((key) => Main[key])
    .find((part) => part.load);
  await load({ who: "first" }, {});
  const data = await load({ who: "second" }, {});
  assert.deepEqual([data.names, +data.seen.get("a"), data.plans[0]], [["second"], 1, { uses: 1 }]);
  assert.deepEqual([START.names, +START.seen.get("a"), START.plans[0]], [[], 0, { uses: 0 }]);
  assert.equal(data.plans[1], START.plans[1]);
  assert.equal(data.chosen.plan, START.plans[1]);
});
