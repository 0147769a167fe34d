/** @jest-environment ./tests/behaviour/environment.js */
// Libraries change data in ways that handlers seldom do.
import { expect } from "@jest/globals";
import { enableMapSet, produce } from "immer";
import lodash from "lodash";
import { fixture } from "./fixture.js";

const board = {
  type: "{ board: { name: string; rows: { title: string; tags: string[] }[] } }",
  template:
    '<h1>{board.name}</h1><ul #for="const row of board.rows"><li>{row.title}<b #for="const tag of row.tags">{tag}</b></li></ul>',
  data: () => ({ board: { name: "Week", rows: ["a", "b", "c"].map((title) => ({ title, tags: ["1"] })) } }),
};

fixture("Immer makes the next value of the data, and freezes what the two share", {
  ...board,
  check({ data }, { texts, $$ }) {
    const rows = $$("li");
    data.board = produce(data.board, (draft) => void draft.rows[1].tags.push("2"));
    data.board = produce(data.board, (draft) => void draft.rows.reverse());
    expect(texts("li")).toEqual(["c1", "b12", "a1"]);
    expect($$("li")[2]).toBe(rows[0]);
  },
});

fixture("Immer freezes a value that is in the data already", {
  ...board,
  check({ data }, { texts }) {
    const first = board.data().board;
    data.board = first;
    data.board = produce(first, (draft) => void draft.rows.unshift({ title: "d", tags: [] }));
    expect(texts("li")).toEqual(["d", "a1", "b1", "c1"]);
    expect(data.board.rows[1].tags[0]).toBe("1");
  },
});

fixture("the items of a list stay reactive when it is frozen", {
  ...board,
  check({ data }, { texts }) {
    Object.freeze(data.board.rows);
    data.board.rows[2].title = "z";
    expect(texts("li")).toEqual(["a1", "b1", "z1"]);
  },
});

fixture("defining a property is a write", {
  ...board,
  check({ data }, { texts }) {
    Object.defineProperty(data.board, "name", { value: "Month" });
    Reflect.defineProperty(data.board.rows, 0, { value: { title: "z", tags: [] } });
    expect(texts("h1, li")).toEqual(["Month", "z", "b1", "c1"]);
  },
});

fixture("lodash removes, merges and copies", {
  ...board,
  check({ data }, { texts, batch }) {
    batch(() => lodash.remove(data.board.rows, { title: "a" }));
    lodash.merge(data.board, { name: "Month", rows: [{ tags: ["2", "3"] }] });
    expect(texts("h1, li")).toEqual(["Month", "b23", "c1"]);
    expect(lodash.cloneDeep(data.board.rows)[1]).toEqual({ title: "c", tags: ["1"] });
  },
});

enableMapSet();

fixture("Immer freezes records that children share and give defaults to", {
  children: {
    Row: {
      head: '@Default({ unit: "kg" })',
      type: "{ title: string; unit?: string; due: Date }",
      template: "<p>{title} {unit} {due.getTime()}</p>",
    },
  },
  type: "{ shop: { rows: { title: string; unit?: string; due: Date }[]; stock: Map<string, { n: number }> } }",
  template:
    '<div #for="const row of shop.rows"><Row $data="row" /></div><b>{shop.stock.get("a").n}{shop.rows[0].unit}</b>',
  data: () => ({
    shop: { rows: ["a", "b"].map((title) => ({ title, due: new Date(1) })), stock: new Map([["a", { n: 1 }]]) },
  }),
  check({ data }, { texts, $ }) {
    data.shop = produce(data.shop, (draft) => void (draft.rows[1].title = "c"));
    data.shop = produce(data.shop, (draft) => void draft.stock.get("a").n++);
    data.shop = produce(data.shop, (draft) => void draft.rows.push(draft.rows[0]));
    data.shop.rows[0].due.setTime(2);
    expect(texts("p, b")).toEqual(["a kg 2", "c kg 1", "a kg 2", "2"]);
    data.shop = { ...data.shop, rows: [Object.seal({ title: "d", due: new Date(3) })] };
    $("row-component").data.title = "e";
    expect([texts("p"), data.shop.rows[0].title]).toEqual([["e kg 3"], "e"]);
  },
});
