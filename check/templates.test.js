import assert from "node:assert/strict";
import { test } from "node:test";
import { check, markedProject } from "../tests/support/check.js";

const TYPES = `export interface User { name: string; age: number; friends?: User[] }
export type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number };
export interface Data { user: User; maybe?: User; users: User[]; shape: Shape; count: number; on: boolean; byName: Map<string, User> }`;

const view = (name, template, { head = "", body = "", type = "<Data>" } = {}) => `<template>
${template}
</template>
<script>
import { Data, User } from "./types";
${head}
export class ${name} extends Component${type} {
${body}
}
</script>`;

const USER_CARD = 'import { UserCard } from "./user-card.prism";';

const CASES = {
  "user-card": view("UserCard", "{name}{age}{tone}", {
    head: '@Attributes(age) @Default({ tone: "plain" })',
    type: '<User & { tone: "plain" | "loud" }>',
  }),
  "user-page": view("UserPage", "{id}{tab}", {
    head: '@Page("/user/:id/:tab")',
    type: '<{ id: number; tab: "posts" | "likes" }>',
  }),
  expressions: view(
    "Expressions",
    `é😀 {user.«TS2551»nme} {«TS2532»maybe.name} {maybe?.name} {twice(«TS2345»user.name)} {secret} {Math.«TS2339»nope}
    <p $title="count.«TS2339»length" $class="{ on, big: «TS2365»on > 1 }" $style="width: user.«TS2339»width" #html="«TS2322»count"></p>
    {JSON.stringify({ count })} {users.map((count) => count.name)}`,
    { head: "const twice = (n: number) => n * 2;", body: "private get secret() { return this.data.«TS2339»other; }" },
  ),
  boundaries: view(
    "Boundaries",
    `<p #portal="document.body">{user.«TS2551»nme}</p><p #portal="«TS2322»count"></p><p #portal="on && '#modal'"></p>
    <p #try>{«unknown-name»problem}</p><p #catch="problem" @click="retry">{problem.code}{problem.message.«TS2339»x}{retry(«TS2554»1)}</p>
    <p #try></p><p #catch></p><UserCard #load="idle" $data="«TS2322»count" />`,
    { head: USER_CARD },
  ),
  loops: view(
    "Loops",
    `<ul #for="const { name, friends } of users" #key="name.«TS2339»id"><li #for="const name of friends">{name.age}{name.«TS2339»length}</li></ul>
    <p #for="const [i, u] of users.entries()">{i.toFixed()}{u.«TS2339»x}<b #for="const u of u.friends">{u.name}</b></p>
    <p #for="const [key, u] of byName">{key.«TS2551»toFixed()}{u.age}</p>
    <p #for="const { age } of users"><b @click="age++" @keyup="«TS2322»age = $event.key"></b></p>
    <p #for="const x of «TS2345»count">{x}</p>`,
  ),
  narrowing: view(
    "Narrowing",
    `<p #if="maybe" @click="greet(maybe)" @keyup="() => greet(maybe)">{maybe.name}{users.filter((u) => u.age > maybe.age).length}</p>
    <p #else @click="greet(«TS2345»maybe)">{«TS2532»maybe.name}</p>
    <p #if="shape.kind === 'circle'">{shape.radius}{shape.«TS2339»side}</p>
    <p #else-if="on" @click="() => { count = shape.side }">{shape.side}{[maybe].filter((u) => u !== undefined)[0].name}</p>
    <p @click="maybe = user"></p>{«TS2532»maybe.name}`,
    { body: "greet(user: User) {}" },
  ),
  union: view("Union", `<p #if="kind === 'circle'">{radius}</p><p #else>{side}{«TS2339»radius}</p>`, {
    type: '<import("./types").Shape>',
  }),
  children: view(
    "Children",
    `<UserCard $data="user" /><UserCard $data="{ ...user, «TS2322»tone: 'odd' }" /><UserCard $data="«TS2322»maybe" />
    <UserCard $data="{ name: 'a', age: 1, «TS2353»colour: 1 }" /><«TS2739»UserCard /><UserCard $data-name="user.name" age="3" />
    <UserCard $data="user" $data-age="«TS2322»user.name" /><This #if="on" $data="«TS2739»{ user, users, shape, count }" />`,
    { head: USER_CARD },
  ),
  handlers: view(
    "Handlers",
    `<button @click="onMouse" @keydown="«TS2322»onMouse" @focus="«TS2322»count" @keyup="(e) => e.key + e.«TS2339»clientX"></button>
    <input @input="count = event.target.valueAsNumber" @change="«TS2322»count = event.currentTarget.value" @blur="if (on) return; count++" @click="() => onMouse(event)">
    <UserCard $data="user" @picked="onPick" @change="onPick" @click="«TS2322»onKey" />`,
    { head: USER_CARD, body: "onMouse(e: MouseEvent) {} onKey(e: KeyboardEvent) {} onPick(e: CustomEvent<User>) {}" },
  ),
  links: view(
    "Links",
    `<a #to="UserPage(count, 'posts')"></a><a #to="UserPage(«TS2322»user.name, «TS2820»'post')"></a><a #to="UserPage(«TS2322»maybe?.age, 'likes')"></a>`,
    { head: 'import { UserPage } from "./user-page.prism";' },
  ),
  controls: view(
    "Controls",
    `<input #bind="user.name" #ref="field"><input type="checkbox" #bind="«TS2322»count"><input #bind="«TS2322»on">
    <input #bind="user.name.«TS2540»length"><p #if="on" #ref="note"></p><p «TS2740»#ref="canvas"></p>
    <video «TS2322».volume="user.name" .muted="on"></video><other-widget .anything="user"></other-widget>`,
    {
      body: "canvas: HTMLCanvasElement; go() { this.field.select(); «TS2532»this.note.remove(); Router.goTo(«TS2345»1); }",
    },
  ),
  decorators: view("Decorated", "{viewer.name}{viewer.«TS2339»x}", {
    head: '@Default({ «TS2322»count: "1" }) @ClientGlobals(viewer as User) @Page("/") @Title(`${user.«TS2339»title}`)',
    body: "@onSet(count) good(n: number) {} @onSet(«TS2322»on) bad(s: string) {} @onGet(«TS2322»count) get1() { return 'a'; }",
  }),
  generic: view("Generic<T extends { id: number }>", '<p #for="const item of items">{item.id}{item.«TS2339»name}</p>', {
    type: "<{ items: T[] }>",
  }),
  untyped: view("Untyped", '{a.b}<p #for="const x of list">{x.y}</p>', {
    type: "",
    body: "go(event) { this.data.c = event; }",
  }),
  scriptless: "<template><p>{a.b}{Math.«TS2339»nope}</p></template>",
  imported: `<template>{n.«TS2339»x}</template><script>
    import { Component as Base, TagName, Default, Router } from "prism-sfc";
    import "./plain.css"; import logo from "./logo.svg?url"; import «TS2882»"./absent.css";
    import Scriptless, { Scriptless as Named } from "./scriptless.prism"; import { Broken } from "./broken.prism";
    @TagName("x-imported") @Default({ n: 1 })
    export default class extends Base<{ n: number }> { card = document.createElement("user-card").«TS2339»colour; }</script>`,
  broken: "<template>{a «expression-syntax»b}</template>",
  "both-kinds": view("BothKinds", "{«unknown-name»cuont} {user.«TS2339»x}<Gone />", {
    head: '«unresolved-import»import { Gone } from "./gone.prism";',
  }),
};

test("each mistake is found at its line and column, and nothing else is", async (t) => {
  const components = Object.entries(CASES).map(([name, text]) => [`${name}.prism`, text]);
  const project = markedProject(t, {
    "types.ts": TYPES,
    "plain.css": "",
    "logo.svg": "",
    ...Object.fromEntries(components),
  });
  const { places, output, exitCode } = await check(project);
  for (const name of Object.keys(CASES)) {
    const own = (list) => list.filter((place) => place.startsWith(`${name}.prism:`)).sort();
    await t.test(name, () => assert.deepEqual(own(places), own(project.expected)));
  }
  assert.equal(exitCode, 1);
  assert.match(output, new RegExp(`${components.length} components: ${project.expected.length} errors`));
  assert.match(output, /Did you mean 'name'\?\n\n.*\n> 2 \| é😀 \{user\.nme\}.*\n +\| +\^\^\^\n/);
  assert.doesNotMatch(output, /__prism|\.prism\.ts/);
});
