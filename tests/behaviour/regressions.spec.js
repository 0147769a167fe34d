/** @jest-environment ./tests/behaviour/environment.js */
// Faults that the property tests found, each cut down to its cause.
import { fixture, sfc } from "./fixture.js";

const rows = (...names) => names.map((name) => ({ name }));
const PlainLabel = { head: "@Passive", template: "{name}", type: "{ name: string }" };

fixture("an array of which only the length is read has no gaps", {
  template: "{rows.length}",
  data: () => ({ rows: rows("a", "b", "c") }),
  check: (element) => {
    element.data.rows = element.data.rows.filter((_, index) => index > 0);
    expect(element.textContent).toBe("2");
  },
});

fixture("any item can come to a fixed index", {
  template: "{rows[0].name}",
  data: () => ({ rows: rows("a", "b") }),
  check: (element) => {
    element.data.rows.shift();
    expect(element.textContent).toBe("b");
  },
});

fixture("handing a list's length to a child does not expose what is moved into the list", {
  children: { CountBox: { template: "{n}", type: "{ n: number }" } },
  template: '<CountBox $data="{ n: done.length }" />',
  type: "{ open: { name: string }[]; done: { name: string }[] }",
  body: "finish() { this.data.done.push(this.data.open.pop()); }",
  data: () => ({ open: [{ name: "a", undeclared: "SECRET" }], done: [] }),
  html: { lacks: ["SECRET"] },
});

fixture("showing an absent key of a record does not add it", {
  template: '{scores.best?.n}<p #for="const { n } of Object.values(scores)">{n}</p>',
  type: "{ scores: Record<string, { n: number }> }",
  data: () => ({ scores: { ann: { n: 1 } } }),
  check: ({ data }) => expect(Object.keys(data.scores)).toEqual(["ann"]),
});

fixture("an object in two places is found in a list before its row is read", {
  template: '{rows.indexOf(chosen)}<p #for="const row of rows">{row.name}</p>',
  data: () => ((list) => ({ rows: list, chosen: list[1] }))(rows("a", "b")),
  check: ({ data }, { html }) => expect([data.rows.indexOf(data.chosen), html()]).toEqual([1, "1<p>ab</p>"]),
});

fixture("a date that is only handed to a child is observed", {
  children: { AnyBox: { template: "{value}", type: "{ value: string }" } },
  template: '<AnyBox $data="{ value: when }" />',
  type: "{ when: Date }",
  data: () => ({ when: new Date(0) }),
  check: (element) => {
    element.data.when.setUTCFullYear(2000);
    expect(element.textContent).toMatch(/^2000/);
  },
});

fixture("snapshot keeps one date one", {
  template: "{a}{b}",
  modes: ["client"],
  data: () => ((date) => ({ a: date, b: date }))(new Date(0)),
  check: ({ data }, { snapshot }) => {
    const { a, b } = snapshot(data);
    expect(a).toBe(b);
  },
});

fixture("a passive child has its data when its parent is made anew", {
  files: {
    "label.prism": sfc({ name: "PlainLabel", ...PlainLabel }),
    "card.prism": sfc({
      name: "UserCard",
      head: 'import { PlainLabel } from "./label.prism";',
      template: '<PlainLabel $data="{ name }" />',
    }),
  },
  head: 'import { UserCard } from "./card.prism";',
  template: '<UserCard #if="open" $data="user" />',
  data: () => ({ open: false, user: { name: "Ann" } }),
  check: (element) => {
    element.data.open = true;
    expect(element.textContent).toBe("Ann");
  },
});

fixture("a passive row has its data when it passes a filter later", {
  children: { PlainLabel },
  template: '<p #for="const row of rows.slice(0, count)"><PlainLabel $data="row" /></p>',
  data: () => ({ count: 1, rows: rows("a", "b") }),
  check: (element) => {
    element.data.count++;
    expect(element.textContent).toBe("ab");
  },
});

fixture("a passive row has its data when the class puts it back", {
  children: { PlainLabel },
  template: '<p #for="const row of rows"><PlainLabel $data="row" /></p>',
  body: "rotate() { this.data.rows.push(this.data.rows.shift()); }",
  data: () => ({ rows: rows("a", "b") }),
  check: (element) => {
    element.rotate();
    expect(element.textContent).toBe("ba");
  },
});

fixture("passive rows that stay where they are send nothing twice", {
  children: { PlainLabel },
  template: '<p #for="const row of rows"><PlainLabel $data="row" /></p>',
  data: () => ({ rows: rows("first") }),
  html: { once: ["first"] },
  check: (element) => {
    element.data.rows.push({ name: "new" });
    expect(element.textContent).toBe("firstnew");
  },
});

fixture("sharing ends at a passive component, on both sides", {
  files: {
    "count.prism": sfc({ name: "ClickCount", template: '<b @click="n++">{n}</b>' }),
    "frame.prism": sfc({
      name: "PlainFrame",
      head: 'import { ClickCount } from "./count.prism";\n@Passive',
      template: '<ClickCount $data="score" />',
    }),
  },
  head: 'import { PlainFrame } from "./frame.prism";',
  template: '<PlainFrame $data="{ score }" />{score.n}',
  data: () => ({ score: { n: 1 } }),
  check: (element, { $ }) => {
    $("b").click();
    expect(element.textContent).toBe("21");
  },
});

fixture("a passive shadow root that the browser renders has its data", {
  children: { PlainLabel: { ...PlainLabel, head: "@Passive\n@Shadow" } },
  template: '<PlainLabel $data="user" />',
  data: () => ({ user: { name: "Ann" } }),
  check: (_, { $ }) => expect($("plain-label").shadowRoot.textContent).toBe("Ann"),
});

fixture("a child that woke before its owner was defined gives back what it read", {
  modes: ["hydration"],
  children: { KidList: { template: '{meta.text}<p #for="const kid of kids">{kid.name}</p>' } },
  template:
    '<b #for="const kid of user.kids">{kid.age}</b><KidList $data="{ meta: user.meta, kids: user.kids }" />{user.meta.score * 2}',
  data: () => ({ user: { meta: { text: "t", score: 1 }, kids: [{ name: "a", age: 3 }] } }),
  beforeLoad: ({ $, load }) => load("KidList.prism") && $("kid-list").data,
  writesOnLoad: true,
  check: (element, { snapshot }) => {
    expect(snapshot(element.data.user)).toEqual({ meta: { text: "t", score: 1 }, kids: [{ name: "a", age: 3 }] });
    element.data.user.kids[0].name = "b";
    expect(element.textContent).toBe("3tb2");
  },
});

fixture("waking keeps the rows of an inner list whose items are new objects each time", {
  template:
    '<div #for="const row of list.slice()">{row}<p #for="const cell of list.map((value) => ({ value }))"><i>{cell.value}</i></p></div>',
  data: () => ({ list: [undefined, 1] }),
  check: (element, { $$ }) => {
    const cells = $$("i");
    expect([element.data.list.length, cells.filter((cell) => cell.isConnected).length]).toEqual([2, 4]);
    element.data.list[0] = 7;
    expect(element.textContent).toBe("771171");
  },
});

fixture("a passive child has its data inside a shadow root that the browser renders", {
  children: { PlainLabel },
  head: "@Shadow",
  writesOnLoad: true,
  template: '<PlainLabel $data="user" />',
  data: () => ({ user: { name: "Ann" } }),
  check: (element) => expect(element.shadowRoot.textContent).toBe("Ann"),
});

fixture("rows within a row that is asleep follow the data outside both", {
  children: { CellList: { template: '<i #for="const cell of cells">{cell}{unit}</i>' } },
  template:
    '<p #for="const row of grid"><b #for="const cell of row">{cell}{unit}</b><CellList $data="{ cells: row, unit }" /></p>',
  data: () => ({ unit: "m", grid: [[1], [2]] }),
  check: (element, { batch }) => {
    batch(() => {
      element.data.unit = "s";
      element.data.grid[0].push(3);
    });
    expect(element.textContent).toBe("1s3s1s3s2s2s");
  },
});

fixture("rows that are asleep follow what was typed before the script loaded", {
  modes: ["hydration"],
  options: { disableEventElements: false },
  template: '<input #bind="unit"><p #for="const n of sizes">{n}{unit}</p>',
  data: () => ({ unit: "m", sizes: [1, 2] }),
  beforeLoad: ({ $ }) => ($("input").value = "s"),
  check: (element) => expect([element.data.unit, element.textContent]).toEqual(["s", "1s2s"]),
});

fixture("rows that are asleep follow a field that @onGet supplies", {
  modes: ["hydration"],
  template: '<p #for="const n of sizes">{n}{unit}</p>',
  body: "@onGet(unit)\nreadUnit() { return 's'; }",
  data: () => ({ unit: "m", sizes: [1, 2] }),
  check: (element) => expect([element.data.unit, element.textContent]).toEqual(["s", "1s2s"]),
});

fixture("an object in two places stays one where a child woke before its owner was defined", {
  modes: ["hydration"],
  children: { KidList: { template: '<p #for="const kid of kids">{kid.name}</p>' } },
  template: '<KidList $data="{ kids }" />{chosen.name}',
  data: () => ((kids) => ({ kids, chosen: kids[1] }))(rows("a", "b")),
  beforeLoad: ({ $, load }) => load("KidList.prism") && $("kid-list").data,
  writesOnLoad: true,
  check: (element) => {
    element.data.chosen.name = "c";
    expect(element.textContent).toBe("acc");
  },
});

fixture("a getter that only feeds a passive child does not expose its result", {
  children: { PlainLabel },
  template: '<PlainLabel $data="first" />',
  body: "get first() { return this.data.rows[0]; }",
  data: () => ({ rows: [{ name: "a", hash: "SECRET" }] }),
  html: { lacks: ["SECRET"] },
});

fixture("the first thing typed is kept where the markup could not hold the control's value", {
  template: '<input #bind="text">',
  data: () => ({ text: "nul\0" }),
  check: (element, { type }) => {
    type("input", "typed");
    expect(element.data.text).toBe("typed");
  },
});

fixture("keys keep their order where a child woke before its owner was defined", {
  modes: ["hydration"],
  children: { LastPart: { template: "{parts.b}" } },
  template: '<LastPart $data="{ parts }" /> {Object.keys(parts)}',
  data: () => ({ parts: { a: 1, b: 2 } }),
  beforeLoad: ({ $, load }) => load("LastPart.prism") && $("last-part").data,
  check: ({ data }) => expect(Object.keys(data.parts)).toEqual(["a", "b"]),
});

fixture("joining two lists does not expose what is moved into one of them", {
  template: '<p #for="const row of open.concat(done)">{row.name}</p>',
  type: "{ open: { name: string }[]; done: { name: string }[] }",
  body: "finish() { this.data.done.push(this.data.open.pop()); }",
  data: () => ({ open: [{ name: "a", undeclared: "SECRET" }], done: [] }),
  html: { lacks: ["SECRET"] },
});

fixture("an absent flag does not override another object's when it is spread", {
  template: '<b #if="chosen.bold">bold</b>{JSON.stringify({ ...usual, ...chosen })}',
  type: "{ usual: { bold: boolean }; chosen: { bold?: boolean } }",
  data: () => ({ usual: { bold: true }, chosen: {} }),
  check: (element) => expect([element.data.usual.bold, element.textContent]).toEqual([true, '{"bold":true}']),
});

fixture("a field that holds undefined overrides another object's when it is copied", {
  template: "{usual.size}",
  body: "apply() { Object.assign(this.data.usual, this.data.chosen); }",
  data: () => ({ usual: { size: 1 }, chosen: { size: undefined } }),
  check: (element) => {
    element.apply();
    expect(element.textContent).toBe("");
  },
});

fixture("rows that a sibling wakes wait until their own component has its data", {
  children: { WordGrid: { template: '<p #for="const a of words"><b #for="const b of words">{style.mark}</b></p>' } },
  template:
    '<WordGrid $data="{ last: words.at(-1), words, style: { mark: 1 } }" /><WordGrid $data="{ words, style: { mark: 2 } }" />',
  data: () => ({ words: ["a", "b"] }),
  check: (element) => expect([element.data.words.length, element.textContent]).toEqual([2, "11112222"]),
});

fixture("a new primitive takes over a row that is asleep", {
  template: '<p #for="const word of words"><b>{word}</b></p>',
  data: () => ({ words: ["a", "b"] }),
  check: (element, { $$ }) => {
    const before = $$("b");
    element.data.words[1] = "c";
    element.data.words.unshift("d");
    expect([element.textContent, $$("b").map((node) => before.indexOf(node))]).toEqual(["dac", [-1, 0, 1]]);
  },
});

fixture("an array that is declared to be a string comes back whole, where two children show it too", {
  children: { NameTag: { template: "<i>{name}</i>", type: "{ name: string }" } },
  template: '<b>{name}</b><NameTag $data="{ name }" /><NameTag $data="{ name }" />',
  type: "{ name: string }",
  data: () => ({ name: ["a", "b"] }),
  check: (element) => expect([[...element.data.name], element.textContent]).toEqual([["a", "b"], "a,ba,ba,b"]),
});
