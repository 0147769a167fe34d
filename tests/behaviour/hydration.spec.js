/** @jest-environment ./tests/behaviour/environment.js */
import { build, fixture, renderOnServer } from "./fixture.js";

/** Counts reads of the text and the attributes that hold state. */
function countReads({ window }) {
  window.reads = 0;
  const count = (real) =>
    function (...parameters) {
      window.reads++;
      return real.apply(this, parameters);
    };
  for (const [type, key] of [
    [window.CharacterData, "data"],
    [window.Node, "nodeValue"],
    [window.Node, "textContent"],
  ]) {
    const real = Object.getOwnPropertyDescriptor(type.prototype, key);
    Object.defineProperty(type.prototype, key, { ...real, get: count(real.get) });
  }
  const { getAttribute } = window.Element.prototype;
  // The fingerprint in `ssr` is checked on load, and jsdom's selectors ask for `disabled` in this way.
  window.Element.prototype.getAttribute = function (name) {
    return (name === "ssr" || name === "disabled" ? getAttribute : count(getAttribute)).call(this, name);
  };
}

fixture("nothing is read on load, and touching one row reads no other", {
  modes: ["hydration"],
  children: {
    StoryRow: { template: '<b $title="name" @click="votes++">{votes}</b>', type: "{ name: string; votes: number }" },
  },
  template: '<h1>{title}</h1><div #for="const story of stories"><StoryRow $data="story" /></div>',
  data: () => ({ title: "T", stories: Array.from({ length: 100 }, (_, votes) => ({ name: "n", votes })) }),
  beforeLoad: countReads,
  check: ({ data }, { window, $$ }) => {
    $$("b")[50].click();
    data.stories.push({ name: "new", votes: 0 });
    data.stories.reverse();
    expect(window.reads).toBeLessThan(25);
    expect($$("b")[50].textContent).toBe("51");
  },
});

fixture("loading reads no state, and waking writes nothing", {
  modes: ["hydration"],
  template: '<p $title="a" $class="{ a }" @click="n++">{a}{empty}{n + 1}<b #if="n">x</b></p>',
  data: () => ({ a: "a", empty: "", n: 1 }),
  beforeLoad: countReads,
  check: (element, { window, changesIn }) => {
    expect(window.reads).toBe(0);
    expect(changesIn(() => element.data.n)).toEqual([]);
    expect(window.reads).toBeGreaterThan(0);
  },
});

const VALUES = [
  "",
  null,
  undefined,
  " a ",
  "a\r\nb",
  "\0",
  "\ud800",
  "1",
  "true",
  1,
  NaN,
  -0,
  Infinity,
  1e21,
  10n ** 30n,
  true,
  false,
  new Date(1),
];
const awkwardRows = () => VALUES.map((value) => ({ text: value, title: value, hole: value, flag: value, test: value }));

for (const type of [undefined, "string", "number", "boolean", "bigint", "Date", "string | null", "Unknown['x']"]) {
  fixture(`every value comes back where its type is ${type ?? "missing"}`, {
    modes: ["hydration"],
    template:
      '<p #for="const row of rows">{row.text}<i $title="row.title" $lang="`a${row.hole}z`" $hidden="row.flag"></i><b #if="row.test"></b></p>',
    type: type && `{ rows: Record<"text" | "title" | "hole" | "flag" | "test", ${type}>[] }`,
    data: () => ({ rows: awkwardRows() }),
    check: ({ data }, { snapshot }) => expect(snapshot(data.rows)).toEqual(awkwardRows()),
  });
}

fixture("what the markup shows is not sent again", {
  children: { NameTag: { template: "{name}", type: "{ name: string }" } },
  template:
    '<a $href="`/u/${slug}`" $title="tip">{n} of {list.length}</a><b #if="on"></b><p #for="const x of list">{x}</p><NameTag $data="user" /><NameTag $data="{ name: alias }" />{n * 2}',
  type: "{ slug: string; tip: string; n: number; on: boolean; list: number[]; user: { name: string }; alias: string }",
  data: () => ({ slug: "s", tip: "t", n: 1, on: true, list: [1, 2], user: { name: "u" }, alias: "a" }),
  html: { lacks: ["{"] },
  check: ({ data }, { snapshot }) =>
    expect(snapshot(data)).toEqual({
      slug: "s",
      tip: "t",
      n: 1,
      on: true,
      list: [1, 2],
      user: { name: "u" },
      alias: "a",
    }),
});

fixture("a field is carried only where its branch was not rendered", {
  template: '<p #for="const row of rows"><b #if="row.open">{row.text}</b></p>',
  type: "{ rows: { open: boolean; text: string }[] }",
  data: () => ({
    rows: [
      { open: true, text: "shown" },
      { open: false, text: "carried" },
    ],
  }),
  html: { once: ["shown", "carried"] },
  check: ({ data }, { texts }) => {
    for (const row of data.rows) row.open = !row.open;
    expect([texts("b"), data.rows[0].text]).toEqual([["carried"], "shown"]);
  },
});

fixture("what nothing reads stays on the server, declared or not", {
  children: { NameTag: { template: "{name}" } },
  template:
    '<NameTag $data="user" /><NameTag $data="{ ...user }" /><b #if="user">{friends.length}</b><i #if="false">{user.age}</i>',
  type: "{ user: { name: string; age: number; hash: string }; friends: { hash: string }[]; token: string }",
  body: "ids() { const { user: { age } } = this.data; return age; }",
  data: () => ({
    user: { name: "Ann", age: 3, hash: "SECRET", extra: "SECRET" },
    friends: [{ hash: "SECRET" }],
    token: "SECRET",
  }),
  html: { lacks: ["SECRET"] },
  check: (element) => expect([element.ids(), element.data.friends.length]).toEqual([3, 1]),
});

fixture("a value that escapes is sent with its declared fields, and no others", {
  template: '<b @click="save"></b>',
  type: "{ user: { id: number; address: { town: string } }; token: string }",
  body: "save() { window.log.push(JSON.stringify(this.data.user)); }",
  data: () => ({ user: { id: 1, address: { town: "T", extra: "SECRET" } }, token: "SECRET" }),
  html: { lacks: ["SECRET"] },
  check: (_, { $, log }) => {
    $("b").click();
    expect(JSON.parse(log[0])).toMatchObject({ id: 1, address: { town: "T" } });
  },
});

fixture("an object in two places comes back as one", {
  template: '<p #for="const row of rows"><b $class="{ on: row === chosen }">{row.name}</b></p><i>{chosen.name}</i>',
  data: () => ((rows) => ({ rows, chosen: rows[1] }))([{ name: "a" }, { name: "b" }]),
  check: ({ data }, { texts }) => {
    data.chosen.name = "c";
    expect(texts(".on, i")).toEqual(["c", "c"]);
  },
});

fixture("carried text and keys are only data", {
  template: "{Object.keys(table).length}",
  data: () => ({
    table: JSON.parse(
      '{ "__proto__": { "polluted": 1 }, "constructor": { "prototype": { "polluted": 1 } }, "\'>": "</p>&amp;" }',
    ),
  }),
  shows: "3",
  check: ({ data }) =>
    expect([Object.keys(data.table), data.table["'>"], {}.polluted, data.table.polluted]).toEqual([
      ["__proto__", "constructor", "'>"],
      "</p>&amp;",
      undefined,
      undefined,
    ]),
});

describe("a value that cannot travel is a server error that names its path", () => {
  const render = (data) => renderOnServer(build({ template: '<b @click="window.log.push(config)"></b>' }), data);

  test("a function", () =>
    expect(() => render({ config: { steps: [1, () => {}] } })).toThrow(
      /main-component.*data\.config\.steps\[.?1.?\].*function/,
    ));

  test("a cycle", () => {
    const config = { inner: {} };
    config.inner.outer = config;
    expect(() => render({ config })).toThrow(/data\.config\.inner\.outer/);
  });

  test("but not where nothing reads it", () => expect(render({ config: 1, unread: () => {} })).toContain("<b>"));
});
