/** @jest-environment ./tests/behaviour/environment.js */
import { expect } from "@jest/globals";
import { fixture } from "./fixture.js";

const box = (size, more = "", head = "") => ({
  head: `${head}\n@Default({ size: ${size}, tags: [] })`,
  template: `<b @click="window.log.push(this.data, size)">{size}</b><i @click="tags.push('t')">{tags.length}</i>${more}`,
});

fixture("a child's default shows in that child and in its own children, and nowhere else", {
  children: {
    BigBox: box(5, '<SmallBox $data="this.data" />', 'import { SmallBox } from "./SmallBox.prism";'),
    SmallBox: box(1),
    NoDefault: { template: "<b>{size}</b>" },
  },
  template: `<p>{item.size}|{item.tags?.length}|{Object.keys(item)}</p>
    <BigBox $data="item" /><SmallBox $data="item" /><NoDefault $data="item" />`,
  data: () => ({ item: { id: 1 } }),
  html: { has: ["<p>||id</p>"] },
  check({ data }, { $, texts, log }) {
    $("b").click();
    expect(log[0]).toBe(data.item);
    expect(log[1]).toBe(5);
    expect(texts("p, b")).toEqual(["||id", "5", "5", "1", ""]);
    data.item.size = 5;
    expect(texts("p, b")).toEqual(["5||id,size", "5", "5", "5", "5"]);
    $("i").click();
    expect(texts("p, i")).toEqual(["5|1|id,size,tags", "1", "1", "1"]);
  },
});

fixture("one child's default is not read back as another's value", {
  children: { BigBox: box(5), NoDefault: { template: "<b>{size}</b>" } },
  template: '<BigBox $data="item" /><NoDefault $data="item" />',
  data: () => ({ item: {} }),
  check(element, { texts }) {
    void element.data;
    expect(texts("b")).toEqual(["5", ""]);
  },
});

const PLANS = 'export const PLANS = [{ name: "Free" }, { name: "Pro" }];';

for (const defaults of [
  "{ plans: PLANS, plan: PLANS[1], state: { last: PLANS[0], at: Math.random() } }",
  "START",
  "start()",
]) {
  fixture(`a module's objects come back as themselves from @Default(${defaults})`, {
    head: `${PLANS}
      const start = () => ({ plans: Object.freeze(PLANS), plan: PLANS[1], state: { last: PLANS[0], at: 0 } });
      const START = start();
      @Default(${defaults})`,
    template: '<template #for="const p of plans"><b>{p.name}{p === plan}</b></template>{plan.name} {state.last.name}',
    shows: "<b>Freefalse</b><b>Protrue</b>Pro Free",
    check({ data }, { exports: { PLANS }, html }) {
      expect(html()).toBe("<b>Freefalse</b><b>Protrue</b>Pro Free");
      PLANS[1].mark = PLANS[0].mark = 1;
      expect([data.plan.mark, data.state.last.mark, data.plans[1].mark]).toEqual([1, 1, 1]);
    },
  });
}

fixture("a value that is given in place of such a default is read from the markup", {
  head: `${PLANS}\n@Default({ plan: PLANS[1] })`,
  type: "{ plan: { name: string } }",
  template: "{plan.name}",
  data: () => ({ plan: { name: "Team" } }),
  html: { once: ["Team"] },
  check: ({ data }) => expect(data.plan.name).toBe("Team"),
});

const sharing = (template) => ({
  template,
  head: 'import { cart as shared } from "./cart.ts";\n@Default({ cart: shared })',
});

fixture("a sleeping component follows a default that another has written to", {
  files: { "cart.ts": "export const cart = { count: 0, items: [] };" },
  children: {
    AddButton: sharing("<button @click=\"cart.count++, cart.items.push('tea')\"></button>"),
    CartCount: sharing('<output>{cart.count}</output><b #for="const item of cart.items">{item}</b>'),
  },
  template: "<AddButton /><CartCount />",
  check(_, { $, texts }) {
    $("button").click();
    expect(texts("output, b")).toEqual(["1", "tea"]);
  },
});

fixture("a module's object is equal to itself, however the component's code has reached it", {
  files: { "plans.ts": PLANS },
  head: 'import { PLANS } from "./plans.ts";\nconst isPro = (plan) => plan === PLANS[1];\n@Default({ plan: PLANS[1] })',
  body: "get rank() { return PLANS.findIndex((other) => other == this.data.plan); }",
  template: "{plan.name} {PLANS.indexOf(plan)} {plan === PLANS[1]} {plan !== PLANS[0]} {isPro(plan)} {rank}",
  shows: "Pro 1 true true true 1",
  check({ data }, { html, load }) {
    data.plan = load("plans.ts").PLANS[0];
    expect(html()).toBe("Free 0 false false false 0");
  },
});

fixture("the default of a child that was used before its owner had loaded is still not the owner's", {
  children: { BigBox: box(5) },
  template: '<BigBox $data="item" /><p>{item.size}</p>',
  data: () => ({ item: {} }),
  modes: ["hydration"],
  beforeLoad({ load, $ }) {
    load("BigBox.prism");
    void $("big-box").data.size;
  },
  check: (_, { texts }) => expect(texts("b, p")).toEqual(["5", ""]),
});

fixture("code finds a default among a shared object's keys only through the child that has it", {
  children: { BigBox: box(5), SmallBox: box(1) },
  template: '<BigBox $data="item" /><SmallBox $data="item" />',
  body: "rename() { this.data.item = { ...this.data.item, id: 2 }; }",
  data: () => ({ item: { id: 1 } }),
  check(element, { $, $$, texts, log }) {
    for (const button of $$("b")) button.click();
    expect([log[1], log[3]]).toEqual([5, 1]);
    expect({ ...$("big-box").data }.size).toBe(5);
    element.rename();
    expect([{ ...element.data.item }, texts("b")]).toEqual([{ id: 2 }, ["5", "1"]]);
  },
});
