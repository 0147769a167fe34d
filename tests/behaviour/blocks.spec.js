/** @jest-environment ./tests/behaviour/environment.js */
import { fixture } from "./fixture.js";

const rows = (...names) => names.map((name) => ({ name }));
const LIST = {
  template: '<ul #for="const row of rows"><li>{row.name}</li></ul>',
  type: "{ rows: { name: string }[] }",
};

fixture("#if, #else-if and #else show one element and leave no other", {
  template:
    '<b #if="n > 1">{n}</b>\n<i #else-if="n">one</i>\n<template #else>no <u>ne</u></template><s #if="n > 5"></s>',
  data: () => ({ n: 1 }),
  shows: "<i>one</i>",
  check: (element, { $, html }) => {
    element.data.n = 2;
    const bold = $("b");
    element.data.n = 3;
    expect([html(), $("b") === bold]).toEqual(["<b>3</b>", true]);
    element.data.n = 0;
    expect(html()).toBe("no <u>ne</u>");
  },
});

fixture("a branch's bindings never see the value that closes it", {
  template: '<p #if="user">{user.name.length}</p>',
  type: "{ user: { name: string } | null }",
  data: () => ({ user: { name: "Ann" } }),
  shows: "<p>3</p>",
  check: (element, { html }) => {
    element.data.user = null;
    expect(html()).toBe("");
  },
});

fixture("#if beside #for guards the container", {
  template: '<ul #if="rows" #for="const row of rows"><li>{row}</li></ul><p #else>none</p>',
  data: () => ({ rows: null }),
  shows: "<p>none</p>",
  check: (element, { html }) => {
    element.data.rows = [1];
    expect(html()).toBe("<ul><li>1</li></ul>");
  },
});

fixture("rows may be text and several elements, with destructuring and an index", {
  template:
    '[<template #for="const [at, { key, value: [first], unit = `m` }] of pairs.entries()">{at}<b>{key}</b>{first}{unit}</template>]',
  data: () => ({
    pairs: [
      { key: "a", value: [1] },
      { key: "b", value: [2], unit: "s" },
    ],
  }),
  shows: "[0<b>a</b>1m1<b>b</b>2s]",
  check: (element, { html }) => {
    element.data.pairs.reverse();
    element.data.pairs[1].value[0]++;
    expect(html()).toBe("[0<b>b</b>2s1<b>a</b>2m]");
  },
});

fixture("loops take any iterable", {
  template:
    '<p #for="const [key, n] of prices">{key}{n}</p><p #for="const tag of tags">{tag}</p><p #for="const [key, n] of Object.entries(counts)">{key}{n}</p><p #for="const letter of word">{letter}.</p>',
  data: () => ({ prices: new Map([["a", 1]]), tags: new Set(["x"]), counts: { k: 1 }, word: "hi" }),
  shows: "<p>a1</p><p>x</p><p>k1</p><p>h.i.</p>",
  check: ({ data }, { texts }) => {
    data.prices.set("a", 2).set("b", 3);
    data.tags.add("y").delete("x");
    data.counts.j = 2;
    delete data.counts.k;
    data.word += "!";
    expect(texts("p")).toEqual(["a2b3", "y", "j2", "h.i.!."]);
  },
});

fixture("every array write keeps the nodes of the rows that stay", {
  ...LIST,
  data: () => ({ rows: rows("c", "a", "d", "b") }),
  check: ({ data }, { $$, texts }) => {
    const model = rows("c", "a", "d", "b");
    const writes = [
      (list) => list.reverse(),
      (list) => list.push(...rows("e", "f")),
      (list) => list.unshift(...rows("g")),
      (list) => list.splice(1, 2, ...rows("h")),
      (list) => list.sort((a, b) => a.name.localeCompare(b.name)),
      (list) => list.pop(),
      (list) => list.shift(),
      (list) => (list[1] = { name: "i" }),
      (list) => list.fill({ name: "j" }, 3),
      (list) => (list.length = 2),
    ];
    for (const write of writes) {
      const before = new Map($$("li").map((node) => [node.textContent, node]));
      write(data.rows);
      write(model);
      expect(texts("li")).toEqual(model.map(({ name }) => name));
      expect($$("li").filter((node) => (before.get(node.textContent) ?? node) !== node)).toEqual([]);
    }
  },
});

fixture("one object may be in a list twice", {
  ...LIST,
  data: () => ({ rows: rows("a", "b") }),
  check: ({ data }, { texts }) => {
    data.rows.copyWithin(1, 0);
    data.rows[0].name += "!";
    expect(texts("li")).toEqual(["a!", "a!"]);
  },
});

fixture("rows go by identity when the array is replaced", {
  ...LIST,
  data: () => ({ rows: rows("a", "b", "c") }),
  check: ({ data }, { $$ }) => {
    const [first, , third] = $$("li");
    data.rows = [data.rows[2], { name: "a" }];
    expect([$$("li")[0] === third, first.isConnected]).toEqual([true, false]);
  },
});

fixture("#key keeps nodes across fresh objects", {
  template: '<ul #for="const row of rows" #key="row.id"><li>{row.name}</li></ul>',
  type: "{ rows: { id: number; name: string }[] }",
  data: () => ({
    rows: [
      { id: 1, name: "a" },
      { id: 2, name: "b" },
    ],
  }),
  check: ({ data }, { $$, texts }) => {
    const before = $$("li");
    data.rows = [
      { id: 2, name: "B" },
      { id: 3, name: "C" },
      { id: 1, name: "A" },
    ];
    expect([texts("li"), $$("li").map((node) => before.indexOf(node))]).toEqual([
      ["B", "C", "A"],
      [1, -1, 0],
    ]);
  },
});

fixture("rows that nobody has read follow the data outside them", {
  template:
    '<ul #for="const [at, row] of rows.entries()"><li $class="{ on: row.name === chosen }">{at}{row.name}</li></ul>',
  type: "{ rows: { name: string }[]; chosen: string }",
  data: () => ({ rows: rows("a", "b", "c"), chosen: "a" }),
  check: ({ data }, { texts }) => {
    data.rows.shift();
    expect(texts("li")).toEqual(["0b", "1c"]);
    data.chosen = "c";
    expect(texts(".on")).toEqual(["1c"]);
  },
});

fixture("a removed row that was never read still has its values", {
  ...LIST,
  data: () => ({ rows: rows("a", "b", "c") }),
  check: ({ data }, { snapshot }) => {
    const old = data.rows;
    const removed = old.splice(0, 1);
    data.rows = [];
    expect(snapshot([removed, old])).toEqual([rows("a"), rows("b", "c")]);
  },
});
