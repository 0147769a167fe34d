// What a loosely typed component makes of a record stays within the type of the record's owner.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { component } from "../support/components.js";
import { buildInMemory } from "../support/in-memory.js";
import { loadModules } from "../support/load-modules.js";
import { assertSends, sentIn, userNumber } from "./sent.js";

const PUBLIC = '{ id: string; name: string; address: Pick<Address, "city"> }';
const type = `{ users: ${PUBLIC}[] }`;
const data = () => ({ users: [userNumber(1), userNumber(2)] });
const declaredOf = ({ id, name, address: { city } }) => ({ id, name, address: { city } });
const last = declaredOf(userNumber(2));

const Card = { template: '<button @click="window.report(this.data)"></button>' };
const rows = (given, list = "items") => `<p #for="const item of ${list}"><Card $data="${given}" /></p>`;
const files = {
  "node_modules/copy/index.ts": `export const copy = (value) => ({ ...value });
  export const renamed = (value) => Object.fromEntries(Object.entries(value).map(([key, inner]) => [key + 1, inner]));
  export const roleOf = (value) => value.role;`,
};

/** Asserts what is sent, and all that the last card then has. */
async function assertCopies(List, expected, { sends = "city id name", children, ...others } = {}) {
  const template = '<List $data-items="users" />';
  const spec = { template, type, data, files, children: { List, Card, ...children }, hydratedOnly: true, ...others };
  assert.deepEqual((await assertSends(sends, spec)).reports, [[expected]]);
}

for (const loose of ["any", "User"])
  describe(`a copy that is made by a list of ${loose}`, () => {
    const bounded = (title, template, expected = last, parts, options) =>
      test(title, () => assertCopies({ template, type: `{ items: ${loose}[] }`, ...parts }, expected, options));

    bounded("a spread", rows("{ ...item }"));
    bounded("a spread with more", rows("{ ...item, more: 1 }"), { ...last, more: 1 });
    bounded("a spread in a field", rows("{ one: { ...item } }"), { one: last });
    bounded("a copy of a part", rows("{ ...item, address: { ...item.address } }"));
    bounded(
      "a rest",
      rows("rest", "items.map(({ id, ...rest }) => ({ id, rest }))").replace("item of", "{ rest } of"),
      {
        name: last.name,
        address: last.address,
      },
      undefined,
      { sends: loose === "any" ? "city id name" : "city name" },
    );
    bounded("a field that is replaced", rows("{ ...item, name: item.name + 1 }"), { ...last, name: `${last.name}1` });
    bounded("a deep clone", rows("clone(item)"), last, {
      head: "const clone = (value) => typeof value === 'object' ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, clone(inner)])) : value;",
    });
    bounded("new objects", rows("item", "items.map((one) => ({ ...one }))"));
    bounded("Object.assign", rows("Object.assign({}, item)"));
    bounded("JSON", rows("JSON.parse(JSON.stringify(item))"));
    bounded("entries", rows("Object.fromEntries(Object.entries(item))"));
    bounded("a package", rows("copy(item)"), last, { head: 'import { copy } from "./node_modules/copy/index.ts";' });
    bounded(
      "a package that renames",
      rows("renamed(item)"),
      { id1: last.id, name1: last.name, address1: last.address },
      {
        head: 'import { renamed } from "./node_modules/copy/index.ts";',
      },
    );
    bounded("its values", rows("{ cells: Object.values(item) }"), { cells: Object.values(last) });
    bounded("its JSON", rows("{ text: JSON.stringify({ ...item }) }"), { text: JSON.stringify(last) });
    bounded(
      "for-in",
      rows("{ keys: keysOf(item) }"),
      { keys: Object.keys(last) },
      {
        head: "function keysOf(item) { const keys = []; for (const key in item) keys.push(key); return keys; }",
      },
      { sends: "id name" },
    );
    bounded("a getter", rows("item", "copies"), last, {
      body: "get copies() { return this.data.items.map((one) => ({ ...one })); }",
    });
    bounded("tied rows", rows("item", "items.map((one) => ({ ...one })).filter(() => Math.random() < 2)"));
    bounded("a passive list", rows("{ ...item }"), last, { head: "@Passive" });
    bounded("a copy of a copy", rows("{ ...item }").replace("Card", "Row"), { one: last }, undefined, {
      children: { Row: { template: '<Card $data="{ one: { ...this.data } }" />' } },
    });
    bounded("a card with defaults", rows("{ ...item }"), { ...last, size: 1 }, undefined, {
      children: { Card: { ...Card, head: "@Default({ size: 1 })" } },
    });
  });

describe("a copy has all that the browser reads", () => {
  const flagged = () => ({ users: data().users.map((user) => ({ ...user, isOpen: false })) });

  test("a field that the card names", () =>
    assertCopies({ template: rows("{ ...item }") }, "~role~2", {
      sends: "city id name role",
      children: { Card: { template: '<button @click="JSON.stringify(this.data); window.report(role)"></button>' } },
    }));

  for (const head of ["", "@Passive"])
    for (const [template, expected] of [
      [rows("{ ...item, isOpen: false }"), { ...last, isOpen: false }],
      [rows("item", "items.map((one) => ({ ...one, isOpen: false }))"), { ...last, isOpen: false }],
      [rows("Object.assign({}, item, { isOpen: false })"), { ...last, isOpen: false }],
      [rows("{ one: { id: item.id, isOpen: false } }"), { one: { id: last.id, isOpen: false } }],
    ])
      test(`a field that the list writes, though the record has the same: ${head} ${template}`, () =>
        assertCopies({ template, head }, expected, { data: flagged, sends: expected.one ? "id" : "city id name" }));

  for (const head of ["", "@Passive"])
    test(`a field of a package's that looks like one of the record's: ${head}`, () =>
      assertCopies(
        { template: rows("closed(item)"), head: `import { closed } from "./node_modules/closed/index.ts";\n${head}` },
        { id: last.id, isOpen: false },
        {
          data: flagged,
          sends: head ? "id" : "city id name",
          files: { "node_modules/closed/index.ts": "export const closed = ({ id }) => ({ id, isOpen: false });" },
        },
      ));

  test("a field that the list hands on from elsewhere in its data", () =>
    assertCopies(
      { template: '<Card $data="{ isOpen: flag, all: items }" />' },
      { isOpen: false, all: data().users.map(declaredOf) },
      {
        template: '<List $data="{ items: users, flag }" />',
        type: `{ users: ${PUBLIC}[]; flag: boolean }`,
        data: () => ({ ...flagged(), flag: false }),
      },
    ));

  test("a default of the list's", () =>
    assertCopies(
      { template: `${rows("item")}<Card $data="view" />`, head: "@Default({ view: { isOpen: false } })" },
      { isOpen: false },
      { data: flagged },
    ));

  test("what the owner puts in the list's slot", () =>
    assertCopies(
      { template: `${rows("item")}<slot></slot>` },
      { isOpen: false },
      {
        template: '<List $data-items="users"><Card $data="view" /></List>',
        type: `{ users: ${PUBLIC}[]; view: { isOpen: boolean } }`,
        data: () => ({ ...flagged(), view: { isOpen: false } }),
      },
    ));

  test("but not a field of the record that replaces the list's own", () =>
    assertCopies({ template: rows("{ role: 'guest', ...item }"), head: "@Passive" }, { ...last, role: "guest" }));

  test("a field that one type declares and another does not", async () => {
    const spec = {
      template: '<List $data="{ items: users, me }" />',
      type: `{ users: ${PUBLIC}[]; me: { id: string; level: number } }`,
      data: () => ({ users: [{ ...userNumber(1), level: 7 }], me: { ...userNumber(2), level: 7 } }),
      children: { List: { template: `${rows("{ ...item }")}<Card $data="{ ...me }" />`, head: "@Passive" }, Card },
      clicks: ["p button", "button"],
      hydratedOnly: true,
    };
    const { reports } = await assertSends("city id name", spec);
    assert.deepEqual(reports, [[declaredOf(userNumber(1))], [{ id: "~id~2", level: 7 }]]);
  });

  test("a part that code names is not taken for a copy", () =>
    assertCopies(
      { template: rows("{ one: item.team }") },
      { one: { level: 7 } },
      {
        sends: "",
        data: () => ({ users: [{ ...userNumber(1), level: 7, team: { level: 7 } }] }),
      },
    ));
});

test("an owner's own deep copy keeps within its type", () =>
  assertCopies({ template: rows("item") }, last, {
    template: '<List $data-items="JSON.parse(JSON.stringify(users))" />',
  }));

const OWN_TYPE = "{ users: { id: string; name: string }[] }";

/** An owner, a list that is generic in its items, and a card. */
const project = (template, { head = "", type = OWN_TYPE, itemType = "T" } = {}) => ({
  "card.prism": component("Card", Card),
  "list.prism": `<template>${template}</template>
    <script>
      import { Card } from "./card.prism";
      export class ItemList<T> extends Component<{ items: ${itemType}[] }> {}
    </script>`,
  "main.prism": component("Main", {
    template: '<ItemList $data-items="users" />',
    type,
    head: `import { ItemList } from "./list.prism";\n${head}`,
  }),
});

test("a streamed page bounds the copies that a generic list makes", async () => {
  for (const given of ["{ ...item }", "{ one: JSON.parse(JSON.stringify(item)) }"]) {
    const { server } = buildInMemory(project(rows(given), { head: '@Page("/")' }));
    const { streamMainPage } = loadModules(server)("main.prism");
    const html = await new Response(streamMainPage({ users: Promise.resolve(data().users) })).text();
    assert.equal(sentIn(html), "id name", html);
  }
});

test("a stream sends what it has while a record that it must bound is pending", async () => {
  const template =
    '<h1>{post.title}</h1><p #for="const user of post.users">{user === chosen} {JSON.stringify(user)}</p>';
  const type = "{ chosen: { id: string }; post: { title: string; users: { id: string; name: string }[] } }";
  const { server } = buildInMemory({ "main.prism": component("Main", { template, type, head: '@Page("/")' }) });
  const { users } = data();
  let release;
  const post = { title: "Early", users: new Promise((resolve) => (release = resolve)) };
  let html = "";
  for await (const chunk of loadModules(server)("main.prism").streamMainPage({ chosen: users[0], post })) {
    html += Buffer.from(chunk);
    if (html.includes("Early")) release([users[0], Promise.resolve(users[1])]);
  }
  assert.equal(sentIn(html), "id name", html);
  assert.match(html, /true \{.*false \{/);
});

describe("what a component renders of its own records", () => {
  class Row {
    #count = 2;
    constructor(user) {
      Object.assign(this, user);
    }
    get count() {
      return this.#count;
    }
  }
  const shows = (title, shown, text, { sends = "city id name", ...others } = {}) =>
    test(title, async () => {
      const template = `<p>{${shown}}</p><button @click="users = [...users]; window.report()"></button>`;
      const spec = { template, type, data, files, hydratedOnly: true, ...others };
      assert.equal((await assertSends(sends, spec)).text, text);
    });
  const json = JSON.stringify(last);
  shows("JSON", "JSON.stringify(users[1])", json);
  shows("passively", "JSON.stringify(users[1])", json, {
    head: "@Passive",
    template: "<p>{JSON.stringify(users[1])}</p>",
    clicks: [],
  });
  shows("of frozen records", "JSON.stringify(users[1])", json, {
    data: () => ({ users: Object.freeze(data().users.map(Object.freeze)) }),
  });
  shows("of all the data", "JSON.stringify(this.data)", JSON.stringify({ users: data().users.map(declaredOf) }), {
    data: () => ({ ...data(), token: "~token~1" }),
  });
  shows("keys", "Object.keys(users[1].address).join()", "city", { sends: "city" });
  shows("in a map", "JSON.stringify(byId.get(1))", json, {
    type: `{ users: []; byId: Map<number, ${PUBLIC}> }`,
    data: () => ({ users: [], byId: new Map([[1, userNumber(2)]]) }),
  });
  shows("of an ORM's instances", "Object.keys(users[1]).length + users[1].count", "4", {
    sends: "name",
    type: "{ users: { name: string; count: number }[] }",
    data: () => ({ users: data().users.map((user) => new Row(user)) }),
    template: "<p>{JSON.stringify(users[1]).includes('hash') ? 0 : users[1].count * 2}</p>",
    clicks: [],
  });
  shows("but a package that asks for a field gets it", "", last.name.replace("name", "role"), {
    sends: "role",
    head: 'import { roleOf } from "./node_modules/copy/index.ts";\n@Passive',
    template: "<p>{roleOf(users[1])}</p>",
    clicks: [],
  });
  shows("and a module's object stays itself", "plan === PLANS[0] && JSON.stringify(plan)", '{"name":"Free","rank":1}', {
    sends: "",
    head: 'const PLANS = [{ name: "Free", rank: 1 }];\n@Default({ plan: PLANS[0] })',
    type: "{ users: []; plan: { name: string } }",
    data: () => ({ users: [] }),
  });
});
