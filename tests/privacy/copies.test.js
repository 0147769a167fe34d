// What a loosely typed component makes of a record stays within the type of the record's owner.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { compile } from "../../dist/core/index.js";
import { component } from "../support/components.js";
import { buildInMemory, createHost } from "../support/in-memory.js";
import { loadModules } from "../support/load-modules.js";
import { assertSends, sentIn, userNumber } from "./sent.js";

const PUBLIC = '{ id: string; name: string; address: Pick<Address, "city"> }';
const type = `{ users: ${PUBLIC}[] }`;
const data = () => ({ users: [userNumber(1), userNumber(2)] });
const declaredOf = ({ id, name, address: { city } }) => ({ id, name, address: { city } });
const last = declaredOf(userNumber(2));

const Card = { template: '<button @click="window.report(this.data)"></button>' };
const rows = (given, list = "items") => `<p #for="const item of ${list}"><Card $data="${given}" /></p>`;
const files = { "node_modules/copy/index.ts": "export const copy = (value) => ({ ...value });" };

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
    assertCopies({ template: rows("{ role: 'guest', ...item }"), head: "@Passive" }, last));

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

test("the owner is warned where a record is taken apart on its way to the browser", () => {
  const codesOf = (...parts) => {
    const sources = project(...parts);
    const { diagnostics } = compile(sources["main.prism"], { filename: "main.prism", host: createHost(sources) });
    return diagnostics.map(({ code, message }) => `${code} ${/data\S+/.exec(message)}`);
  };
  const inRows = (inner) => `<div #for="const item of items">${inner}</div>`;
  for (const template of [
    rows("{ cells: Object.values(item) }"),
    rows("{ cells: Object.keys(item).map((key) => ({ key, value: item[key] })) }"),
    rows("{ text: JSON.stringify({ ...item }) }"),
    inRows('<p #for="const [key, value] of Object.entries(item)"><Card $data="{ key, value }" /></p>'),
    inRows(
      '<p #for="const value of Object.values(item).filter(() => Math.random())"><b @click="alert(value)"></b></p>',
    ),
  ]) {
    for (const itemType of ["T", "{ id: string; name: string; hash: string }"])
      assert.deepEqual(codesOf(template, { itemType }), ["taken-apart data.users[]"], `${itemType} ${template}`);
  }
  for (const template of [rows("{ ...item }"), rows("{ id: item.id, keys: Object.keys(item).length }")])
    assert.deepEqual(codesOf(template), [], template);
  const dictionaries = { type: "{ users: Record<string, { id: string }>[] }" };
  assert.deepEqual(codesOf(rows("{ cells: Object.values(item) }"), dictionaries), []);
});
