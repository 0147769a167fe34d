/** @jest-environment ./tests/behaviour/environment.js */
// Libraries change data in ways that handlers seldom do.
import { expect } from "@jest/globals";
import { produce } from "immer";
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
