// What an owner's type keeps from a child, and what an owner gets back from one.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { component } from "../support/components.js";
import { buildInMemory } from "../support/in-memory.js";
import { loadModules } from "../support/load-modules.js";
import { DECLARED, assertSends, sentIn, userNumber } from "./sent.js";

const users = () => [userNumber(1), userNumber(2)];
const PUBLIC = 'Omit<User, "hash" | "address">';

describe("a child's looser type does not widen its owner's", () => {
  const type = `{ user: ${PUBLIC}; users: ${PUBLIC}[]; byId: Map<string, ${PUBLIC}>; isOpen: boolean }`;
  const data = () => ({ user: userNumber(0), users: users(), byId: new Map([["a", userNumber(3)]]), isOpen: false });
  const child = (code, type, head) => ({ template: `<button @click="window.report(${code})"></button>`, type, head });
  const withoutUndeclared = (title, template, children, { sends = "id name role", ...others } = {}) =>
    test(title, async () => {
      const { reports } = await assertSends(sends, { template, type, data, children, hydratedOnly: true, ...others });
      for (const field of sends.split(" ")) assert.match(JSON.stringify(reports), new RegExp(`~${field}~`));
    });

  for (const loose of ["any", "unknown", "object", "User", "Partial<User>", "Record<string, unknown>", "string"])
    withoutUndeclared(loose, '<Card $data-value="user" />', { Card: child("value", `{ value: ${loose} }`) });
  withoutUndeclared("no type", '<Card $data="{ value: users }" />', { Card: child("value") });
  withoutUndeclared("the whole of its data", '<Card $data="user" />', { Card: child("this.data") });
  withoutUndeclared("a spread", '<Card $data="{ ...user, more: 1 }" />', { Card: child("this.data") });
  withoutUndeclared("a copy of each", '<Card $data-all="users.map((u) => ({ ...u }))" />', { Card: child("all") });
  withoutUndeclared("any key", '<Card $data-row="user" />', { Card: child("Object.values(row)", "{ row: User }") });
  withoutUndeclared("a map", '<Card $data-all="byId" />', {
    Card: child("[...all].map(([, u]) => [u.id, u.name, u.role])"),
  });
  withoutUndeclared("rows", '<p #for="const u of users"><Card $data="u" /></p>', { Card: child("this.data", "User") });
  withoutUndeclared(
    "a branch that is not rendered",
    '<i @click="isOpen = true"></i><Card #if="isOpen" $data-value="user" />',
    { Card: child("value") },
    { clicks: ["i", "button"] },
  );
  withoutUndeclared(
    "code that is not followed",
    '<p #for="const u of reversed(users)"><Card $data-value="u" /></p>',
    { Card: child("value") },
    {
      head: 'import { reversed } from "./node_modules/lists/index.ts";',
      files: { "node_modules/lists/index.ts": "export const reversed = (list) => [...list].reverse();" },
    },
  );
  withoutUndeclared(
    "copies in a list that differs between the sides",
    '<p #for="const u of users.map((one) => ({ ...one, at: Math.random() }))"><Card $data-value="u" /></p>',
    { Card: child("value") },
  );
  withoutUndeclared("a passive owner", '<Card $data-value="user" />', { Card: child("value") }, { head: "@Passive" });
  withoutUndeclared("a grandchild", '<List $data-all="users" />', {
    List: { template: '<p #for="const one of all"><Card $data-value="one" /></p>' },
    Card: child("value"),
  });
  withoutUndeclared(
    "a narrower type on the way",
    '<List $data-all="users" />',
    { List: { template: '<Card $data-value="all[0]" />', type: "{ all: { id: string }[] }" }, Card: child("value") },
    { sends: "id" },
  );
  withoutUndeclared(
    "a field that the child names is sent all the same",
    '<Card $data-value="user" />',
    { Card: child("value, value.address.city") },
    { sends: "city id name role" },
  );
  withoutUndeclared(
    "and so is the child's own default",
    '<Card $data="user" />',
    { Card: child("this.data", undefined, '@Default({ mode: ["~mode~1"].join() })') },
    { sends: "id mode name role" },
  );

  test("an owner has all of its own type, whatever lies between it and a grandchild", async () => {
    const template = '<List $data-one="user" /><b @click="window.report(user)"></b>';
    const List = { template: '<Card $data-value="one" />', type: "{ one: { id: string } }" };
    const spec = { template, type, data, children: { List, Card: child("value") }, clicks: ["b"], hydratedOnly: true };
    const { reports } = await assertSends("id name role", spec);
    assert.deepEqual(reports, [[{ id: "~id~0", name: "~name~0", role: "~role~0" }]]);
  });
});

describe("a record that comes back has what its owner reads", () => {
  const type = `{
    users: User[]; me: User; chosen?: User; id?: string; shop: { options: User[]; chosen?: User; cart: User[] };
    byId: Map<string, User>;
  }`;
  const data = () => ({
    ...{ users: users(), me: { ...userNumber(0), role: "~mine~0" }, byId: new Map([["a", userNumber(4)]]) },
    shop: { options: users(), cart: [] },
  });
  const picker = (action, body = "", head = "") => ({
    template: `<p #for="const o of options"><button @click="${action}">{o.name}</button></p>`,
    type: "{ options: Named[]; chosen?: Named; cart?: Named[]; other?: Named; onPick?: (o: Named) => void }",
    head: `interface Named { name: string }\n${head}`,
    body,
  });
  const event = (detail, more = "") => `this.dispatchEvent(new CustomEvent('pick', { detail: ${detail}, ${more} }))`;
  const given = '$data="{ options: users, other: me }"';
  const shown = '<b #if="chosen">{chosen.role}</b>';
  const comesBack = (title, template, Picker, { sends = "name role", children, ...others } = {}) =>
    test(title, async () => {
      const spec = { template, type, data, children: { Picker, ...children }, clicks: ["button"], ...others };
      const { reports, text } = await assertSends(sends, spec);
      assert.match(text + JSON.stringify(reports), /~role~[24]/);
    });

  comesBack("in an event", `<Picker ${given} @pick="chosen = event.detail" />${shown}`, picker(event("o")));
  comesBack("to a method", `<Picker ${given} @pick="pick" />`, picker(event("{ picked: [o], count: 1 }")), {
    body: "pick({ detail }: CustomEvent) { window.report(detail.picked[0].role, detail.count); }",
  });
  comesBack(
    "bubbling",
    `<div @pick="chosen = event.detail"><Picker ${given} /></div>${shown}`,
    picker(event("o", "bubbles: true")),
  );
  comesBack("to a listener that the class adds", `<Picker ${given} />`, picker(event("o", "bubbles: true")), {
    body: "connected() { this.addEventListener('pick', (event) => window.report(event.detail.role)); }",
  });
  comesBack(
    "in an event that a helper makes",
    `<Picker ${given} @pick="chosen = event.detail" @close="window.report(event.detail)" />${shown}`,
    picker("emit(this, 'pick', o)", "", 'import { emit } from "./emit.ts";'),
    {
      files: {
        "emit.ts": "export const emit = (on, name, detail) => on.dispatchEvent(new CustomEvent(name, { detail }));",
      },
    },
  );
  comesBack(
    "in an event of a class of its own",
    '<Picker $data-options="users" @pick="window.report(event.item.role)" />',
    picker(
      "this.dispatchEvent(new Pick(o))",
      "",
      "class Pick extends Event { constructor(public item) { super('pick'); } }",
    ),
    { sends: DECLARED },
  );
  comesBack(
    "after the child has kept it",
    `<Picker ${given} @pick="chosen = event.detail" />${shown}`,
    picker(`chosen = o; ${event("chosen")}`),
  );
  comesBack(
    "to a callback",
    `<Picker $data="{ options: users, other: me, onPick: (u) => (chosen = u) }" />${shown}`,
    picker("onPick(o)"),
  );
  comesBack("by a write", '<Picker $data="shop" /><b #if="shop.chosen">{shop.chosen.role}</b>', picker("chosen = o"));
  comesBack(
    "by a push, for another child",
    '<Picker $data="{ options: users, cart: shop.cart }" /><Cart $data-items="shop.cart" />',
    picker("cart.push(o)"),
    { children: { Cart: { template: '<b #for="const item of items">{item.role}</b>', type: "{ items: User[] }" } } },
  );
  const asked = (code) => ({ clicks: ["button", "i"], body: `ask() { window.report(${code}); }` });
  const withRef = `<Picker #ref="picker" ${given} /><i @click="ask"></i>`;
  comesBack("through a ref's data", withRef, picker("chosen = o"), asked("this.picker.data.chosen.role"));
  comesBack(
    "through a ref's getter",
    withRef,
    picker("keep(o)", "#kept; keep(o) { this.#kept = o; } get value() { return this.#kept; }"),
    asked("this.picker.value.role"),
  );
  comesBack(
    "through a ref's method",
    withRef,
    picker("void 0", "last() { return this.data.options.at(-1); }"),
    asked("this.picker.last().role"),
  );
  comesBack(
    "through a promise that a ref gives",
    withRef,
    picker(
      "done(o)",
      "#resolve; done(o) { this.#resolve(o); } ask() { return new Promise((resolve) => (this.#resolve = resolve)); }",
    ),
    { clicks: ["i", "button"], body: "async ask() { window.report((await this.picker.ask()).role); }" },
  );
  comesBack(
    "to a callback in a property",
    '<Picker $data-options="users" .onChoice="(one) => (chosen = one)" />' + shown,
    picker("this.onChoice(o)"),
    { sends: DECLARED },
  );
  comesBack(
    "through a selector",
    withRef,
    picker("chosen = o"),
    asked("this.querySelector('picker-component').data.chosen.role"),
  );
  comesBack(
    "through an event's target",
    `<Picker ${given} @click="window.report(event.currentTarget.data.chosen.role)" />`,
    picker("chosen = o"),
  );
  comesBack("from a map", `<Picker $data-all="byId" @pick="chosen = event.detail" />${shown}`, {
    template: `<p #for="const [, o] of all"><button @click="${event("o")}">{o.name}</button></p>`,
    type: "{ all: Map<string, { name: string }> }",
  });

  const between = (attributes, body) => ({
    children: {
      Between: {
        template: `<Picker ${attributes} />`,
        type: "{ all: { name: string }[]; onPick?: Function; box?: object }",
        body,
      },
    },
  });
  comesBack(
    "from a grandchild, bubbling",
    `<Between $data-all="users" @pick="chosen = event.detail" />${shown}`,
    picker(event("o", "bubbles: true")),
    between('$data-options="all"'),
  );
  comesBack(
    "from a grandchild, passed on",
    `<Between $data-all="users" @pick="chosen = event.detail.inner" />${shown}`,
    picker(event("o")),
    between(`$data-options="all" @pick="${event("{ inner: event.detail }")}"`),
  );
  comesBack(
    "from a grandchild, to a callback",
    `<Between $data="{ all: users, onPick: (u) => (chosen = u) }" />${shown}`,
    picker("onPick(o)"),
    between('$data="{ options: all, onPick }"'),
  );
  comesBack(
    "from a grandchild, by a write",
    '<Between $data-box="shop" /><b #if="shop.chosen">{shop.chosen.role}</b>',
    picker("chosen = o"),
    between('$data="box"'),
  );

  test("a generic picker's owner reads one field, and the others stay", async () => {
    const source = component("Picker<T extends { name: string }>", {
      ...picker(event("o.name ? { id: 1, o } : null")),
      type: "{ options: T[] }",
    });
    const template = '<Picker $data-options="users" @pick="id = event.detail.o.id" /><b>{id}</b>';
    const spec = { template, type: '{ users: Pick<User, "id" | "name">[]; id?: string }', data, clicks: ["button"] };
    assert.match((await assertSends("id name", { ...spec, children: { Picker: { source } } })).text, /~id~2/);
  });

  test("nothing more is sent where the owner does not look", async () => {
    const template = `<Picker ${given} @pick="window.report(event.type)" /><Picker $data="shop" />`;
    await assertSends("name", {
      template,
      type,
      data,
      clicks: ["button"],
      children: { Picker: picker(`chosen = o; ${event("o")}`) },
    });
  });

  describe("from any depth", () => {
    const tree = (depth) => ({ ...userNumber(depth), below: depth < 5 ? [tree(depth + 1)] : [] });
    const head = "interface Tree extends User { below: Tree[] }";
    const spec = { head, type: "{ top: Tree; chosen?: Tree }", data: () => ({ top: tree(0) }), clicks: ["button"] };
    const node = (action, inner) => ({
      template: `<button @click="${action}">{node.name}</button><p #for="const one of node.below">${inner}</p>`.replace(
        /<(\/?)p\b/g,
        "<$1div",
      ),
      head: "interface Named { name: string; below: Named[] }",
      type: "{ node: Named; onPick?: Function }",
    });
    const fromTheBottom = (title, template, children, sends = "name role") =>
      test(title, async () =>
        assert.match((await assertSends(sends, { ...spec, template: template + shown, children })).text, /~role~5/),
      );
    const bubbling = event("node", "bubbles: true");
    const listening = '<Branch $data-node="top" @pick="chosen = event.detail" />';

    fromTheBottom("in an event", listening, { Branch: node(bubbling, '<This $data-node="one" />') });
    fromTheBottom("to a callback", '<Branch $data="{ node: top, onPick: (one) => (chosen = one) }" />', {
      Branch: node("onPick(node)", '<This $data="{ node: one, onPick }" />'),
    });
    fromTheBottom(
      "through two components in a circle",
      listening,
      { Branch: node(bubbling, '<Twig $data-node="one" />'), Twig: node(bubbling, '<Branch $data-node="one" />') },
      DECLARED,
    );
  });
});

test("a streamed page bounds its children too", async () => {
  const files = {
    "node_modules/lists/index.ts": "export const reversed = (list) => [...list].reverse();",
    "card.prism": component("Card", { template: '<b @click="window.report(value)"></b>' }),
    "main.prism": component("Main", {
      head: 'import { Card } from "./card.prism"; import { reversed } from "./node_modules/lists/index.ts";\n@Page("/")',
      type: "{ user: { id: string }; users: { name: string }[] }",
      template: '<Card $data-value="user" /><p #for="const one of reversed(users)"><Card $data-value="one" /></p>',
    }),
  };
  const { streamMainPage } = loadModules(buildInMemory(files).server)("main.prism");
  const stream = streamMainPage({ user: Promise.resolve(userNumber(0)), users: Promise.resolve(users()) });
  assert.equal(sentIn(await new Response(stream).text()), "id name");
});
