/** @jest-environment ./tests/behaviour/environment.js */

import { describe, expect } from "@jest/globals";
import { fixture } from "./fixture.js";

const microtasks = () => Promise.resolve();

describe("the value of an assignment is reactive", () => {
  fixture("in handlers, methods, getters and the script's functions", {
    template: `<p>{notes?.join()}|{order.tags?.size}|{order.counts?.a?.n}|{order.lines?.length}|{order.later?.[0]}</p>
      <a @click="(notes ??= []).push('n')"></a><b @click="tag"></b><i @click="count(order)"></i>
      <u @click="this.lines.push(1)"></u><s @click="start"></s>`,
    type: "{ notes?: string[]; order: { tags?: Set<string>; counts?: any; lines?: number[]; later?: number[] } }",
    head: "function count(order: any) { ((order.counts ||= {}).a ??= { n: 0 }).n++; }",
    body: `tag() { (this.data.order.tags ??= new Set()).add("t"); }
      get lines() { return (this.data.order.lines ??= []); }
      start() { const later: number[] = this.data.order.later = []; later[0] = 5; }`,
    data: () => ({ order: {} }),
    check(_, { $, texts }) {
      const shown = ["a", "b", "i", "u", "s", "a"].map((tag) => {
        $(tag).click();
        return texts("p")[0];
      });
      expect(shown).toEqual(["n||||", "n|1|||", "n|1|1||", "n|1|1|1|", "n|1|1|1|5", "n,n|1|1|1|5"]);
    },
  });

  fixture("an assignment to something else gives the object itself", {
    template: '<p @click="keep">{list.length}</p>',
    type: "{ list: number[] }",
    body: "cache: any = {}; keep() { const own = [1]; window.log.push((this.cache.list ??= own) === own); }",
    data: () => ({ list: [] }),
    check(_, { $, log }) {
      $("p").click();
      expect(log).toEqual([true]);
    },
  });

  fixture("in code that is not compiled, a change shows when that code has finished", {
    template:
      "<p>{order.notes?.join()}|{order.byName?.a}|{order.byName?.b}|{order.totals?.n}|{order.deep?.rows[0].n}</p>",
    type: "{ order: { notes?: string[]; byName?: Record<string, number>; totals?: any; deep?: any } }",
    body: "@onSet(order) changed() { window.log.push(1); }",
    data: () => ({ order: {} }),
    async check({ data: { order } }, { texts, log }) {
      (order.notes ??= []).push("n");
      (order.byName ??= {}).a = 1;
      (order.byName ??= {}).b = 2;
      (order.totals ??= { n: 0 }).n++;
      (order.deep ??= { rows: [{ n: 3 }] }).rows[0].n++;
      await microtasks();
      expect(texts("p")).toEqual(["n|1|2|1|4"]);

      log.length = 0;
      order.notes = [];
      order.notes.push("m");
      await microtasks();
      expect(log).toEqual([1, 1]);
    },
  });

  fixture("a change to an item that has just been added shows when that code has finished", {
    template: '<p #for="const row of [...rows, ...byName.values()]">{row.n}</p>',
    data: () => ({ rows: [], byName: new Map() }),
    async check({ data }, { texts }) {
      const [pushed, named] = [{ n: 1 }, { n: 3 }];
      data.rows.push(pushed);
      data.byName.set("a", named);
      pushed.n++;
      named.n++;
      await microtasks();
      expect(texts("p")).toEqual(["24"]);
    },
  });
});

fixture("a default from a module is found in it, and equals it", {
  files: { "plans.ts": 'export const PLANS = [{ name: "free" }, { name: "paid" }];\nexport const NONE = {};' },
  template: '<p @click="plan = PLANS[0]">{PLANS.indexOf(plan)} {plan === PLANS[1]} {position} {extra === NONE}</p>',
  type: "{ plan: { name: string }; extra: object }",
  head: 'import { NONE, PLANS } from "./plans.ts";\n@Default({ plan: PLANS[1], extra: NONE })',
  body: "get position() { return PLANS.findIndex((plan) => plan === this.data.plan); }",
  shows: "<p>1 true 1 true</p>",
  check(_, { $, texts }) {
    $("p").click();
    expect(texts("p")).toEqual(["0 false 0 true"]);
  },
});

fixture("a plain object that can be iterated is stored like any other", {
  modes: ["client"],
  template: "<p>{range.to}</p>",
  data: () => ({ range: { to: 1 } }),
  check({ data }, { texts }) {
    data.range = { to: 2, *[Symbol.iterator]() {} };
    expect(texts("p")).toEqual(["2"]);
  },
});

fixture("a setter's own writes are seen", {
  modes: ["client"],
  template: "<p>{box.celsius}</p>",
  data: () => ({
    box: {
      celsius: 0,
      set kelvin(value) {
        this.celsius = value - 273;
      },
    },
  }),
  check({ data }, { texts }) {
    data.box.kelvin = 300;
    expect(texts("p")).toEqual(["27"]);
  },
});

describe("a date, a map and a set change in place under a wrong type", () => {
  const values = () => ({ when: new Date(0), tags: new Set(["a"]), prices: new Map() });
  const change = ({ when, tags, prices }, { texts }) => {
    when.setUTCFullYear(2001);
    tags.add("b");
    prices.set("tea", 2);
    expect(texts("p")).toEqual(["2001-01-01T00:00:00.000Z", "a,b", "tea,2"]);
    tags.clear();
    prices.delete("tea");
    expect(texts("p").slice(1)).toEqual(["", ""]);
  };
  const shown = (at) => `<p>{${at}when}</p><p>{[...${at}tags].join()}</p><p>{[...${at}prices].join()}</p>`;
  const type = "{ when: string; tags: string; prices: string }";

  fixture("in a leaf", { template: shown(""), type, data: values, check: ({ data }, tools) => change(data, tools) });
  fixture("in a leaf of numbers", {
    template: shown(""),
    type: type.replaceAll("string", "number"),
    data: values,
    check: ({ data }, tools) => change(data, tools),
  });
  fixture("in flat data", {
    template: `${shown("")}<b #if="when"></b>`,
    type,
    data: values,
    check: ({ data }, tools) => change(data, tools),
  });
  fixture("in nested data", {
    template: shown("inner."),
    type: "{ inner: { when: number; tags: string[]; prices: string[] } }",
    data: () => ({ inner: values() }),
    check: ({ data }, tools) => change(data.inner, tools),
  });
  fixture("as a row's item", {
    template: '<div #for="const day of days"><p>{day}</p></div>',
    type: "{ days: string[] }",
    data: () => ({ days: [new Date(0)] }),
    check({ data }, { texts }) {
      data.days[0].setTime(1000);
      expect(texts("p")).toEqual(["1970-01-01T00:00:01.000Z"]);
      expect(new Date(data.days[0])).toEqual(new Date(1000));
    },
  });
});

describe("store", () => {
  const files = {
    "cart.ts": `import { store } from "prism-sfc/runtime";
      export const cart = store({ items: [] as { name: string }[], codes: new Map([["a", { n: 1 }]]), due: new Date(0) });
      export const count = () => cart.items.length;
      export const shout = (text: string) => text.toUpperCase();`,
    "index.ts": 'export * from "./cart.ts";',
  };
  const cartOf = ({ load }) => load("cart.ts").cart;
  const reader = (template, body) => ({
    template,
    body,
    head: 'import { cart, count, shout } from "./index.ts";',
  });

  fixture("every template and getter that reads it follows it, and no other wakes", {
    files,
    template: "<Direct /><Getter /><Helper /><Other />",
    head: "@Passive",
    children: {
      Direct: reader("<p>{cart.items.map((item) => item.name).join()}</p>"),
      Getter: reader("<p>{total}</p>", "get total() { return cart.items.length * 2; }"),
      Helper: reader("<p>{count()}</p>"),
      Other: {
        ...reader("<p>{loud}</p>", 'get loud() { window?.log.push("ran"); return shout("a"); }'),
      },
    },
    check(_, tools) {
      const { texts, log, mode } = tools;
      expect(texts("p")).toEqual(["", "0", "0", "A"]);
      cartOf(tools).items.push({ name: "tea" });
      expect(texts("p")).toEqual(["tea", "2", "1", "A"]);
      cartOf(tools).items[0].name = "milk";
      expect(texts("p")[0]).toBe("milk");
      if (mode === "hydration") expect(log).toEqual([]);
    },
  });

  for (const [kind, shown, write, expected] of [
    ["a map's value", "cart.codes.get('a')!.n", (cart) => cart.codes.get("a").n++, "2"],
    ["a date", "cart.due.getTime()", (cart) => cart.due.setTime(7), "7"],
    ["a new key", "(cart as any).note", (cart) => (cart.note = "hi"), "hi"],
  ]) {
    fixture(`a first write to ${kind} wakes its readers`, {
      files,
      ...reader(`<p>{${shown}}</p>`),
      check(_, tools) {
        write(cartOf(tools));
        expect(tools.texts("p")).toEqual([expected]);
      },
    });
  }

  for (const [holder, shown, head, body] of [
    ["an object", "all.cart", "const all = { cart: {} }; Object.assign(all, { cart });"],
    ["a registry", "all.get('a')", "const all = new Map(); const put = (k, v) => all.set(k, v); put('a', cart);"],
    ["another module's object", "all.cart", 'import { all } from "./all.ts"; import "./fill.ts";'],
    ["a field", "held", "", "held: any; constructor() { super(); this.held = cart; }"],
  ]) {
    fixture(`a sleeping reader follows one that is put in ${holder} later`, {
      files: {
        ...files,
        "all.ts": "export const all: any = {};",
        "fill.ts": 'import { all } from "./all.ts"; import { cart } from "./cart.ts"; all.cart = cart;',
      },
      head: `import { cart } from "./cart.ts"; ${head}`,
      body,
      template: `<p>{${shown}?.items?.length}</p>`,
      check(_, tools) {
        cartOf(tools).items.push({ name: "tea" });
        expect(tools.texts("p")).toEqual(["1"]);
      },
    });
  }

  fixture("rows that are asleep in a component that is awake follow it, and only those that read it", {
    files,
    ...reader(
      `<ul #for="const a of first"><li><template #for="const b of a.parts">{b}{count()}</template></li></ul>
       <ol #for="const c of second"><li>{note(c.name)}</li></ol>`,
      "note(name: string) { window?.log.push(name); return name; }",
    ),
    type: "{ first: { parts: string[] }[]; second: { name: string }[] }",
    data: () => ({ first: [{ parts: ["a", "b"] }], second: [{ name: "c" }] }),
    check({ data }, tools) {
      expect(data.first.length).toBe(1);
      cartOf(tools).items.push({ name: "tea" });
      expect(tools.texts("li")).toEqual(["a1b1", "c"]);
      if (tools.mode === "hydration") expect(tools.log).toEqual([]);
    },
  });

  fixture("markup that connects after a write catches up", {
    files: {
      ...files,
      "saved.ts":
        'import { cart } from "./cart.ts";\nif (typeof window != "undefined") cart.items.push({ name: "saved" });',
    },
    template: '<ul #for="const item of cart.items"><li @click="cart.items.pop()">{item.name}</li></ul>',
    head: 'import { cart } from "./cart.ts";\nimport "./saved.ts";',
    writesOnLoad: true,
    html: { lacks: ["saved"] },
    check(_, { texts, $ }) {
      expect(texts("li")).toEqual(["saved"]);
      $("li").click();
      expect(texts("li")).toEqual([]);
    },
  });

  fixture("one that the script makes, handed to a child and bound to a control", {
    template: '<Child $data="user" /><input #bind="user.name">',
    head: 'import { store } from "prism-sfc/runtime";\nexport const user = store({ name: "Ann", since: new Date(5), tags: new Set(["a"]) });',
    children: {
      Child: {
        template: "<p>{name} {since.getTime()} {tags.size}</p>",
        type: "{ name: string; since: Date; tags: Set<string> }",
      },
    },
    check(_, { exports: { user }, texts, type, $ }) {
      user.name = "Bo";
      expect([texts("p"), $("input").value]).toEqual([["Bo 5 1"], "Bo"]);
      type("input", "Cy");
      expect([texts("p"), user.name]).toEqual([["Cy 5 1"], "Cy"]);
    },
  });

  fixture("what cannot be observed is refused", {
    modes: ["client"],
    template: "<p></p>",
    check(_, { store }) {
      for (const value of [1, null, new URL("http://localhost"), Object.freeze({})])
        expect(() => store(value)).toThrow("store() takes a plain object");
    },
  });
});
