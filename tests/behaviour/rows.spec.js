/** @jest-environment ./tests/behaviour/environment.js */

import { describe, expect } from "@jest/globals";
import { fixture } from "./fixture.js";

const nextTask = () => new Promise((done) => setTimeout(done));
const type = "{ rows: { name: string; hidden?: boolean }[] }";
const data = () => ({ rows: [..."abcd"].map((name) => ({ name })) });
const ROWS = {
  elements: '<ul #for="const row of rows"><li>{row.name}<input></li></ul>',
  keyed: '<ul #for="const row of rows" #key="row.name"><li>{row.name}<input></li></ul>',
  "several nodes": '<ul #for="const row of rows"><li>{row.name}<input></li> <hr></ul>',
  branches: '<ul #for="const row of rows"><li #if="!row.hidden">{row.name}<input></li></ul>',
};

const MOVES = [
  (rows) => rows.reverse(),
  (rows) => ([rows[0], rows[2]] = [rows[2], rows[0]]),
  (rows) => ([rows[3], rows[1]] = [rows[1], rows[3]]),
  (rows) => rows.splice(2, 0, ...rows.splice(0, 1)),
  (rows) => rows.unshift(rows.pop()),
  (rows) => [rows.push(rows[0]), rows.shift()],
  (rows) => rows.push(...rows.splice(0).reverse()),
];

for (const [kind, template] of Object.entries(ROWS)) {
  describe(`rows of ${kind}`, () => {
    fixture("keep their nodes and the focus through any move within a task", {
      ...{ template, type, data },
      async check(element, { $$, window: { document } }) {
        const nodes = Object.fromEntries($$("li").map((node) => [node.textContent, node]));
        for (const name of "abcd") {
          for (const move of MOVES) {
            nodes[name].lastChild.focus();
            move(element.data.rows);
            const expected = element.data.rows.map((row) => nodes[row.name]);
            expect([`${move}`, $$("li").map((node) => expected.indexOf(node))]).toEqual([`${move}`, [0, 1, 2, 3]]);
            expect(document.activeElement).toBe(nodes[name].lastChild);
          }
          await nextTask();
        }
      },
    });

    fixture("cope with other code's moves, removals, copies and nodes", {
      ...{ template, type, data },
      check(element, { $, $$, window: { document } }) {
        const { rows } = element.data;
        const names = () => $$("ul li:not(.copy)").map((node) => node.textContent);
        expect(rows.map((row) => row.name)).toEqual(names());
        const [a, b, c, d] = $$("li");
        const advert = document.createElement("ins");
        const copy = Object.assign(b.cloneNode(true), { className: "copy" });
        const wrapper = document.createElement("div");
        $("ul").append(a);
        document.body.append(b);
        c.remove();
        d.replaceWith(wrapper);
        wrapper.append(d);
        [...$("ul").childNodes].findLast((node) => node.nodeType == 8).before(advert, copy);

        rows.push({ name: "e" });
        expect(names()).toEqual(["d", "e", "a"]);
        rows.reverse();
        expect([names(), d.parentNode]).toEqual([[..."edcba"], wrapper]);
        rows[4].name = "A";
        expect(a.textContent).toBe("A");
        $("ul").append(c);
        rows.length = 0;
        expect([...$("ul").children]).toEqual([advert, copy]);
      },
    });
  });
}

fixture("waking moves back no row that other code has moved", {
  ...{ template: ROWS.elements, type, data, modes: ["hydration"] },
  check(element, { $, texts }) {
    expect(element.data.rows.length).toBe(4);
    $("ul").append($("li"));
    element.data.rows[0].name = "A";
    expect(texts("li")).toEqual([..."bcdA"]);
  },
});

fixture("a list of texts can grow after other code has emptied its element", {
  template: '<p #for="const row of rows">{row.name}</p><i>{rows.length}</i>',
  ...{ type, data },
  check({ data }, { $, texts }) {
    expect(data.rows.length).toBe(4);
    $("p").textContent = "blocked";
    data.rows = [...data.rows, { name: "e" }];
    expect(texts("p, i")).toEqual(["blocked", "5"]);
  },
});

fixture("a row that is away runs nothing, catches up if it returns, and is gone after the task", {
  template: '<p #for="const row of rows" #key="row.id"><b #ref="label">{note(row.name)}</b></p>',
  type: "{ rows: { id: number; name: string }[] }",
  body: "note(name: string) { window?.log.push(name); return name; }",
  data: () => ({ rows: [{ id: 1, name: "a" }] }),
  async check(element, { $, log }) {
    const { rows } = element.data;
    const node = $("b");
    const row = rows.pop();
    log.length = 0;
    row.name = "b";
    expect([log, element.label]).toEqual([[], undefined]);
    await Promise.resolve();
    rows.push(row);
    expect([$("b") === node, element.label === node, node.textContent]).toEqual([true, true, "b"]);

    element.data.rows = [];
    element.data.rows = [{ id: 1, name: "c" }];
    expect([$("b") === node, node.textContent]).toEqual([true, "c"]);
    const [last] = element.data.rows.splice(0);
    await nextTask();
    element.data.rows.push(last);
    expect([$("b") === node, $("b").textContent]).toEqual([false, "c"]);
  },
});

describe("rows that compare a value of their own with a field", () => {
  const rows = () => [1, 2, 3].map((id) => ({ id }));
  const classes = ({ $$ }) => $$("li").map((node) => node.className);
  const list = {
    template: `<ul #for="const row of rows">
      <li $class="{ on: note(row.id) === chosen }" $hidden="chosen !== row.id && !!hides" @click="chosen = row.id">{row.id}</li></ul>`,
    type: "{ rows: { id: number }[]; chosen?: number; hides?: boolean }",
    body: "note(id: number) { window?.log.push(id); return id; }",
  };

  fixture("are updated only where the result changes", {
    ...list,
    data: () => ({ rows: rows(), chosen: 1 }),
    check({ data }, tools) {
      const { log, $$ } = tools;
      $$("li")[1].click();
      expect(classes(tools)).toEqual(["", "on", ""]);
      log.length = 0;
      data.chosen = 3;
      expect([log.sort(), classes(tools)]).toEqual([
        [2, 3],
        ["", "", "on"],
      ]);
      data.rows[0].id = 3;
      data.hides = true;
      expect($$("li").map((node) => node.hidden)).toEqual([false, true, false]);
      const [away] = data.rows.splice(1, 1);
      data.chosen = 2;
      data.rows.push(away, { id: 2 });
      expect(classes(tools)).toEqual(["", "", "on", "on"]);
      delete data.chosen;
      expect(classes(tools)).toEqual(["", "", "", ""]);
    },
  });

  fixture("never show a result from half of an update", {
    ...list,
    data: () => ({ rows: rows(), chosen: 1 }),
    check(element, { changesIn }) {
      const [first] = element.data.rows;
      const change = {
        get chosen() {
          first.id = 7;
          return 7;
        },
      };
      const attributes = changesIn(() => (element.data = change)).filter(({ type }) => type === "attributes");
      expect(attributes).toEqual([]);
    },
  });

  fixture("follow a child's new data, and compare objects in inner lists", {
    children: {
      Tree: {
        template: `<ul #for="const group of groups"><template #for="const row of group">
          <li $class="row === chosen ? 'on' : ''" @click="chosen = row">{row.id}</li></template></ul>`,
        type: "{ groups: { id: number }[][]; chosen?: { id: number } }",
      },
    },
    template: '<Tree $data="tree" />',
    data: () => ({ tree: { groups: [rows(), [{ id: 4 }]] } }),
    check({ data }, tools) {
      tools.$$("li")[3].click();
      expect(classes(tools)).toEqual(["", "", "", "on"]);
      const { groups } = data.tree;
      data.tree = { groups, chosen: groups[0][1] };
      expect(classes(tools)).toEqual(["", "on", "", ""]);
    },
  });
});

fixture("a list that is declared to hold objects shows primitives too", {
  template: '<p #for="const row of rows"><b>{String(row)}</b></p>',
  type: "{ rows: { name: string }[] }",
  modes: ["client"],
  data: () => ({ rows: ["a", "b", "a", null] }),
  check({ data }, { texts }) {
    data.rows[1] = "a";
    data.rows.reverse().push(0);
    expect(texts("b")).toEqual(["null", "a", "a", "a", "0"]);
  },
});

fixture("a row that has gone on to another item is not taken back by its first", {
  ...{ template: '<p #for="const word of words"><b>{word}</b></p>', type: "{ words: string[] }" },
  data: () => ({ words: ["a", "b"] }),
  check({ data }, { $$, texts }) {
    const [edited] = $$("b");
    data.words[0] = "c";
    data.words = ["b", "a", "c"];
    expect([texts("b"), $$("b").indexOf(edited)]).toEqual([["b", "a", "c"], 2]);
  },
});

describe("a slot's fallback shows while its content is empty", () => {
  const Box = {
    template: '<p #if="isOpen"><slot><i @click="n++">none {n}</i></slot></p>',
    type: "{ n: number; isOpen: boolean }",
    head: "@Default({ n: 0, isOpen: true })",
  };
  const content = '<b #if="on">on</b> <template #for="const word of words">{word}</template>{text}';
  const spec = {
    type: "{ on: boolean; words: string[]; text: string }",
    data: () => ({ on: false, words: [], text: "" }),
    check(element, { $, texts }) {
      const shown = () => texts("p").join().trim();
      $("i").click();
      expect(shown()).toBe("none 1");
      const { data } = element;
      const box = $("box-component").data;
      const steps = [
        [() => (data.on = true), "on"],
        [() => (data.on = false), "none 1"],
        [() => data.words.push("w"), "w"],
        [() => (data.words[0] = ""), "none 1"],
        [() => (box.isOpen = false), ""],
        [() => (box.isOpen = true), "none 1"],
        [() => (box.isOpen = false), ""],
        [() => (data.text = "t"), ""],
        [() => (box.isOpen = true), "t"],
        [() => (data.text = ""), "none 1"],
      ];
      for (const [step, expected] of steps) {
        step();
        expect([`${step}`, shown()]).toEqual([`${step}`, expected]);
      }
    },
  };
  fixture("given directly", {
    ...spec,
    template: `<Box>${content}</Box>`,
    children: { Box },
    html: { once: ["none "] },
  });
  fixture("handed on through another slot", {
    ...spec,
    template: `<Frame>${content}</Frame>`,
    children: { Box, Frame: { head: 'import { Box } from "./Box.prism";', template: "<Box><slot></slot></Box>" } },
  });
  fixture("where it starts filled", {
    template: '<Box><b #if="on">on</b></Box>',
    children: { Box },
    data: () => ({ on: true }),
    html: { lacks: ["none"] },
    check({ data }, { texts }) {
      data.on = false;
      expect(texts("p")).toEqual(["none 0"]);
    },
  });
});

fixture("a slot keeps content that other code has moved past its markers", {
  template: "<Box><b>1</b><b>2</b></Box>",
  children: { Box: { template: '<p #if="isOpen"><slot></slot></p>', head: "@Default({ isOpen: true })" } },
  check(_, { $, texts }) {
    const { data } = $("box-component");
    $("p").append($("b"));
    data.isOpen = false;
    data.isOpen = true;
    expect(texts("b")).toEqual(["2", "1"]);
  },
});

fixture("a real slot is given nothing while its content is empty", {
  template:
    '<Box>{text}</Box><Box><template #if="true">{text}</template></Box><Box><b slot="a"></b> <b slot="a"></b></Box>',
  type: "{ text: string }",
  children: { Box: { head: "@Shadow", template: '<slot>none</slot><slot name="a"></slot>' } },
  data: () => ({ text: "" }),
  writesOnLoad: true,
  check({ data }, { $$ }) {
    const given = () => $$("box-component").map(({ shadowRoot }) => shadowRoot.firstChild.assignedNodes().length);
    expect(given()).toEqual([0, 0, 0]);
    data.text = "t";
    expect(given()).toEqual([1, 1, 0]);
    data.text = "";
    expect(given()).toEqual([0, 0, 0]);
  },
});
