/** @jest-environment ./tests/behaviour/environment.js */
// The smallest programs for faults in rows and controls that the property tests found.
import { expect, jest, test } from "@jest/globals";
import { build, fixture, renderOnServer } from "./fixture.js";

const nextTimer = () => new Promise((done) => setTimeout(done));
const files = { "side.ts": 'export const inBrowser = typeof window != "undefined";' };
const head = 'import { inBrowser } from "./side.ts";';

for (const position of [0, 1, 2, 3]) {
  fixture(`an event reaches inner row ${position} where the browser lists a repeated item less often`, {
    ...{ files, head, modes: ["hydration"] },
    template: `<div #for="const outer of users.slice(inBrowser ? 1 : 0)"><ul #for="const user of users.slice(inBrowser ? 0 : -2)">
      <li @click="window.log.push(user.name)">{user.name}</li></ul></div>`,
    type: "{ users: { name: string }[] }",
    data: () => ({ users: Array(2).fill({ name: "Ann" }) }),
    check(_, { $$, log }) {
      $$("li")[position].click();
      expect(log).toEqual(["Ann"]);
      expect($$("ul")).toHaveLength(1);
    },
  });
}

fixture("a reset restores a password that HTML could not hold", {
  template: '<form><input type="password" #bind="word"></form>',
  data: () => ({ word: "a\0b" }),
  modes: ["client", "hydration"],
  writesOnLoad: true,
  async check(element, { $, type }) {
    expect(element.data.word).toBe("a\0b");
    type("input", "other");
    $("form").reset();
    await nextTimer();
    expect(element.data.word).toBe("a\0b");
  },
});

fixture("a tied child in a shadow tree gets the browser's rows after the event", {
  ...{ files, head: `${head}\n@Shadow`, modes: ["hydration"], options: { declarativeShadowDOM: true } },
  children: {
    Names: { template: '<ul #for="const user of users"><li @click="window.log.push(user.name)">{user.name}</li></ul>' },
  },
  template: '<Names $data="{ users: inBrowser ? [...users].reverse() : users }" />',
  type: "{ users: { name: string }[] }",
  data: () => ({ users: [{ name: "Ann" }, { name: "Bo" }] }),
  async check({ shadowRoot }, { log }) {
    shadowRoot.querySelector("li").click();
    await nextTimer();
    expect(log).toEqual(["Ann"]);
    expect(shadowRoot.querySelector("ul").textContent).toBe("BoAnn");
  },
});

for (const names of [["Ann"], ["Ann", "Bo"]]) {
  fixture(`one of ${names.length} keyed and tied rows loses its record before it wakes`, {
    ...{ files, head },
    template: `<div #for="const tag of tags">{tag}<ul #for="const user of (inBrowser ? users : [...users])" #key="user.name">
      <li @click="window.log.push(user.name)">{user.name}</li></ul></div>`,
    type: "{ tags: string[]; users: { name: string }[] }",
    data: () => ({ tags: ["new"], users: names.map((name) => ({ name })) }),
    check(element, { texts }) {
      element.data.users.shift();
      expect(texts("li")).toEqual(names.slice(1));
    },
  });
}

fixture("null empties a control that showed spaces", {
  template: '<input #bind="label">',
  data: () => ({ label: " " }),
  check(element, { $ }) {
    element.data.label = null;
    expect($("input").value).toBe("");
  },
});

fixture("a tied child loses its records before it wakes", {
  ...{ files, head },
  children: {
    Names: {
      template: '<ul #for="const user of users"><li @click="window.log.push(user.name)">{user.name}</li></ul>',
    },
  },
  template: `<div #for="const tag of tags">{tag}<Names $data="{ users: inBrowser ? users : [...users] }" /></div>`,
  type: "{ tags: string[]; users: { name: string }[] }",
  data: () => ({ tags: ["new"], users: [{ name: "Ann" }] }),
  check(element, { texts }) {
    element.data.users = [];
    expect(texts("li")).toEqual([]);
  },
});

fixture("a record that a child's markup shares keeps what only its owner reads", {
  children: {
    Picker: {
      template: '<p #for="const option of options"><button @click="chosen = option">{option.name}</button></p>',
      type: "{ options: { name: string }[]; chosen?: { name: string } }",
      body: "last() { return this.data.options.at(-1); }",
    },
  },
  template: '<Picker #ref="picker" $data="{ options }" /><b #if="chosen">{chosen.meta.text}</b>',
  head: "interface Option { name: string; meta: { text: string } }",
  type: "{ options: Option[]; chosen?: Option }",
  body: "take() { this.data.chosen = this.picker.last(); }",
  data: () => ({ options: [{ meta: { text: "tides" } }] }),
  check(element, { texts }) {
    element.take();
    expect(texts("b")).toEqual(["tides"]);
  },
});

fixture("items that an early child never reads come back as the owner's", {
  children: { Dots: { template: '<p #for="const tag of tags"><i></i></p>' } },
  template: '<Dots $data="{ tags: words }" />',
  body: "all() { return JSON.stringify(this.data.words); }",
  data: () => ({ words: ["e", null, [1]] }),
  modes: ["hydration"],
  writesOnLoad: true,
  beforeLoad({ load, $ }) {
    load("Dots.prism");
    void [...$("dots-component").data.tags];
  },
  check(element, { $$ }) {
    expect(element.all()).toBe('["e",null,[1]]');
    element.data.words.push("f");
    expect($$("i")).toHaveLength(4);
  },
});

for (const [kind, outer] of [
  ["the same array", "users"],
  ["another array", "tags"],
]) {
  for (const isBatched of [false, true]) {
    fixture(`a drag in a list within sleeping rows of ${kind}${isBatched ? ", in a batch" : ""}`, {
      template: `<div #for="const outer of ${outer}">{outer.name}<ul #for="const user of users"><li>{user.name}</li></ul></div>`,
      data: () => ({ users: [{ name: "Ann" }, { name: "Bo" }], tags: [{ name: "new" }, { name: "old" }] }),
      check(element, { $, $$, texts, batch }) {
        const [ann, bo] = $$("li");
        $("ul").append(ann);
        const move = () => element.data.users.push(element.data.users.shift());
        if (isBatched) batch(move);
        else move();
        expect(texts("li")).toEqual(["Bo", "Ann", "Bo", "Ann"]);
        expect([ann.textContent, bo.textContent]).toEqual(["Ann", "Bo"]);
      },
    });
  }
}

fixture("a reset brings back a select that showed no option, whatever updates before the data follows", {
  children: { UnitPicker: { template: '<select #bind="unit"><option>kg</option><option>lb</option></select>' } },
  template: '<form><UnitPicker $data="parcel" /></form>',
  data: () => ({ parcel: { unit: "kg" } }),
  async check(element, { $ }) {
    element.data.parcel = { unit: "oz" };
    expect($("select").selectedIndex).toBe(-1);
    $("form").reset();
    element.data.parcel = { unit: "oz" };
    await nextTimer();
    expect([$("select").selectedIndex, element.data.parcel.unit]).toEqual([0, "kg"]);
  },
});

fixture("a list is tied where it reads a field of data that has no type, which may be a getter", {
  files: {
    "task.ts": `import { transport } from "prism-sfc/runtime";
      export class Task {
        constructor(public name: string) {}
        get isDue() { return this.name != "Ann" || typeof window == "undefined"; }
      }
      transport(Task, { encode: (task) => task.name, decode: (name) => new Task(name) });`,
  },
  head: 'import { Task } from "./task.ts";\n@Default({ tasks: ["Ann", "Bo"].map((name) => new Task(name)) })',
  template:
    '<ul #for="const task of tasks.filter((task) => task.isDue)"><li @click="window.log.push(task.name)">{task.name}</li></ul>',
  modes: ["hydration"],
  writesOnLoad: true,
  check(_, { $, log, texts }) {
    $("li").click();
    expect([log, texts("li")]).toEqual([["Ann"], ["Bo"]]);
  },
});

fixture("a wrapper that a rewritten text has replaced does not come back with its row's next update", {
  template: '<template #for="const tag of tags">{total}</template>',
  data: () => ({ tags: ["a", "b"], total: 1 }),
  modes: ["hydration"],
  beforeLoad({ $, window: { document } }) {
    const text = [...$("main-component").childNodes].find((node) => node.nodeType == 3);
    text.replaceWith(Object.assign(document.createElement("mark"), { textContent: text.data }));
  },
  check(element) {
    element.data.total = 4;
    element.data.tags.fill("c");
    expect(element.textContent).toBe("44");
  },
});

fixture("rows that arrive late, over one array twice, with children that wake as they are upgraded", {
  children: { Badge: { head: "@Shadow", template: "{name}" } },
  template: `<div #for="const outer of users"><p #for="const user of users"><b>{user.name}</b></p>
    <Badge $data="outer" /></div>`,
  data: () => ({ users: [..."abc"].map((name) => ({ name })) }),
  modes: ["hydration"],
  writesOnLoad: true,
  beforeLoad({ load, window: { document } }) {
    const html = document.body.innerHTML;
    document.body.innerHTML = "";
    load("main.prism");
    document.body.innerHTML = html;
  },
  check(element, { $$, texts }) {
    element.data.users[2].name = "d";
    expect(texts("b").join("")).toBe("abd".repeat(3));
    expect($$("badge-component").map(({ shadowRoot }) => shadowRoot.textContent)).toEqual([..."abd"]);
  },
});

test("the server warns of a list that is a getter which no type declares", () => {
  const cart = `import { transport } from "prism-sfc/runtime";
    export class Cart {
      items = ["tea"];
      get lines() { return this.items; }
    }
    transport(Cart, { encode: () => 0, decode: () => new Cart() });`;
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  const warningsOf = (list, type) => {
    const built = build({
      ...{ files: { "cart.ts": cart }, type, body: "save() { return JSON.stringify(this.data.cart); }" },
      head: 'import { Cart } from "./cart.ts";\n@Default({ cart: new Cart() })',
      template: `<p #for="const line of ${list}">{line}</p>`,
    });
    warn.mockClear();
    renderOnServer(built);
    return warn.mock.calls.flat();
  };
  expect(warningsOf("cart.lines")).toEqual([expect.stringContaining(`lists Cart's getter "lines"`)]);
  expect(warningsOf("cart.items")).toEqual([]);
  expect(warningsOf("cart.lines", "{ cart: Cart }")).toEqual([]);
  warn.mockRestore();
});

fixture("a word that is chosen for an untyped field that held a number stays a word", {
  template: '<input type="radio" value="auto" #bind="width"><input type="radio" value="2" #bind="width">',
  data: () => ({ width: 1 }),
  check({ data }, { $ }) {
    $("input").click();
    expect(data.width).toBe("auto");
  },
});

fixture("rows that read nothing of their items are not tied to them", {
  template: '<p #for="const user of users"><b #for="const tag of user.tags ?? []"><i>{user.name}</i></b></p>',
  data: () => ({ users: [{ name: "Ann", tags: ["unread", "too"] }] }),
  html: { lacks: ["unread"] },
  check(element, { $$ }) {
    const nodes = $$("i");
    element.data.users[0].name = "Bo";
    expect($$("i").map((node, index) => node === nodes[index] && node.textContent)).toEqual(["Bo", "Bo"]);
  },
});

fixture("a damaged list in a row is not taken for an empty one", {
  template: '<p #for="const user of users">{user.name}<template #for="const tag of user.tags"><br></template></p>',
  data: () => ({ users: [{ name: "Ann", tags: ["a"] }] }),
  modes: ["hydration"],
  beforeLoad: ({ $ }) => $("br").after($("br").cloneNode()),
  check(element, { errors }) {
    expect([element.data.users[0].tags, errors.splice(0).length]).toEqual([undefined, 1]);
  },
});

fixture("a row of NaN keeps its nodes", {
  template: '<p #for="const price of [...prices]"><b>{price}</b></p>',
  data: () => ({ prices: [NaN, 1] }),
  check(element, { $, $$ }) {
    const row = $("b");
    element.data.prices.reverse();
    expect($$("b")[1]).toBe(row);
  },
});

fixture("sleeping rows are still watched once other code has taken their list elsewhere", {
  template: '<ul #for="const user of users"><li>{user.name}</li></ul>{users.length}',
  data: () => ({ users: [{ name: "Ann" }] }),
  modes: ["hydration"],
  async check(element, { $, window: { document } }) {
    document.body.append($("ul"));
    await nextTimer();
    $("li").firstChild.data = "Anne";
    expect(element.data.users[0].name).toBe("Ann");
  },
});

fixture("an event reaches a row that leaves, whose item is an array where a string is declared", {
  ...{ files, head, modes: ["hydration"], type: "{ tags: string[] }" },
  template: '<ul #for="const tag of tags.slice(inBrowser ? 1 : 0)"><li @click="window.log.push(`${tag}`)"></li></ul>',
  data: () => ({ tags: [[1, 2]] }),
  check(_, { $, log }) {
    $("li").click();
    expect(log).toEqual(["1,2"]);
  },
});

fixture("a write that throws after a reset is reported, and the other controls' data still follows", {
  template: '<form><input #bind="user.name"><input #bind="note"></form>',
  data: () => ({ user: { name: "Ann" }, note: "a" }),
  async check({ data }, { $, errors }) {
    data.user = false;
    data.note = "b";
    $("form").reset();
    await nextTimer();
    expect([data.note, errors.splice(0).length]).toEqual(["a", 1]);
  },
});

for (const [what, spread] of [
  ["is in two places", "user"],
  ["is computed", "pick(user)"],
]) {
  const team = "interface Team { id: number; members: { name: string }[] }";
  fixture(`the first click reaches a child's row, where its owner spreads an object that ${what}`, {
    files: {
      "roster.prism": `<template><ul #for="const member of members"><li @click="member.name += '!'">{member.name}</li></ul></template>
        <script>${team} export class TeamRoster extends Component<Team> {}</script>`,
    },
    head: `import { TeamRoster } from "./roster.prism"; ${team} const pick = (team: Team) => team;`,
    type: "{ user: Team; all: Team[] }",
    template: `<TeamRoster $data="{ ...${spread}, id: 3 }" />{user.id}{all.map(({ id }) => id)}`,
    data() {
      const user = { id: 1, members: [{ name: "Ann" }] };
      return { user, all: [user] };
    },
    check(_, { $ }) {
      const row = $("li");
      row.click();
      expect([$("li") === row, row.textContent]).toEqual([true, "Ann!"]);
    },
  });
}

fixture("a list that is handed down twice, from outside a row, keeps its rows and follows its items", {
  files: {
    "outer.prism": `<template><TreeLevel $data-kids="kids" /><button @click="kids[0].name += '!'"></button></template>
      <script>import { TreeLevel } from "./level.prism"; export class TreeOuter extends Component {}</script>`,
    "level.prism": `<template><ul #for="const kid of kids"><li>{kid.name}</li></ul></template>
      <script>export class TreeLevel extends Component {}</script>`,
  },
  head: 'import { TreeOuter } from "./outer.prism";',
  template: '<div #for="const tag of tags"><TreeOuter $data="{ tag, tags, kids: items }" /></div>',
  data: () => ({ tags: ["a"], items: [{ name: "Ann" }] }),
  check(_, { $ }) {
    const row = $("li");
    $("button").click();
    expect([$("li") === row, row.textContent]).toEqual([true, "Ann!"]);
  },
});

const KID = "{ meta: { score: number }; tags: string[] }";

fixture("a row that two children list wakes with the rows inside it", {
  children: {
    List: {
      head: 'import { Kid } from "./Kid.prism";',
      type: `{ kids: ${KID}[] }`,
      template: '<div #for="const kid of kids"><Kid $data="kid" /></div>',
    },
    Kid: {
      type: KID,
      template:
        '<select #bind="meta.score" #for="const [place] of tags.entries()"><option $value="place">o</option></select>',
    },
  },
  type: `{ user: { kids: ${KID}[] } }`,
  template: '<List $data="user" /><List $data="user" />',
  data: () => ({ user: { kids: [{ meta: { score: 4 }, tags: ["a"] }] } }),
  writesOnLoad: true,
  check({ data }, { $$ }) {
    data.user.kids[0].meta.score = 0;
    expect($$("select").map(({ value }) => value)).toEqual(["0", "0"]);
  },
});
