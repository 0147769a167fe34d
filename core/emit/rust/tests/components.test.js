import assert from "node:assert/strict";
import { compareProjects, component } from "./differential.js";
import { ASSETS, PAGE_DATA, SHELL, USER, ada, bo, imports, site } from "./site.js";

const each = (...all) => all.flatMap((data) => [{ data }, { data, kind: "Content" }]);

const replies = (levels) => ({ replies: levels > 1 ? [replies(levels - 1)] : [] });

const TYPES = `
  export interface Base { id: number; type: "post" | "ask-hn" | "404" | "" }
  export enum Rank { Low = 1, High = 5 }
  export enum Colour { Red = "red", DarkBlue = "dark blue" }
  export interface Box<T> { value: T }
  export type Shape = { kind: "circle"; radius: number } | { kind: "square"; side: number } | { kind: "line"; side: number };
  export type Json = string | number | Json[];
  export interface Thread extends Base {
    match: string; self: boolean; crate?: number; "data-x": string; storyId: number | null; $ref: string; größe: number;
    rank: Rank; colour?: Colour; parent?: Thread; kids: Thread[]; name: Box<string>; count: Box<number>; shape: Shape; json: Json;
    width: "auto" | number; extra: { deep: { er: (string | null)[] } }; onOpen?: () => void; unused?: unknown;
  }`;

const thread = (id, more) => ({
  id,
  type: "ask-hn",
  match: "m<",
  self: id > 1,
  ...(id === 2 && { crate: -0 }),
  "data-x": "x",
  storyId: id % 2 ? null : 4,
  $ref: "r",
  größe: 1.5,
  rank: id > 1 ? 5 : 1,
  ...(id === 1 && { colour: "dark blue" }),
  ...more,
  kids: more?.kids ?? [],
  name: { value: "n" },
  count: { value: id },
  shape: [
    { kind: "circle", radius: 2 },
    { kind: "square", side: 3 },
    { kind: "line", side: 4 },
  ][id % 3],
  json: id % 2 ? ["a", [1]] : 7,
  width: id % 2 ? "auto" : 3,
  extra: { deep: { er: [null, "e"] } },
});

compareProjects(
  "components",
  [
    {
      title: "structs: inheritance, keywords, literal unions, enums, generics, recursion and discriminated unions",
      files: {
        "types.ts": TYPES,
        "main.prism": component(
          "Main",
          "Thread",
          `<p $class="type" $title="colour">{id} {match} {self} {crate} {this.data["data-x"]} {storyId} {$ref} {größe} {rank} {rank === Rank.High} {colour?.length}</p>
           <p>{name.value}{count.value} {shape.kind === "circle" ? shape.radius * 2 : shape.side} {json} {width} {extra.deep.er} {parent?.parent?.id}</p>
           <i #if="type === 'ask-hn'" @click="onOpen()">{type}</i><ul #for="const kid of kids"><li><This $data="kid"/></li></ul><This #if="parent" $data="parent"/>`,
          'import { Rank, Thread } from "./types";',
        ),
      },
      renders: each(
        thread(1),
        thread(2, { parent: thread(3, { parent: thread(4) }), kids: [thread(5, { kids: [thread(6)] }), thread(7)] }),
      ),
      check: ([html]) => assert.match(html, /class="ask-hn" title="dark blue"/),
    },
    {
      title: "children take shared objects, literals, spreads, defaults, attributes and callbacks",
      files: {
        "types.ts": USER,
        "badge.prism": component(
          "Badge",
          "{ name: string; size: number; tags: string[] }",
          '<b $title="size">{name}</b>{tags.length}',
          '@Default({ size: 1, tags: ["a"], mood: "ok" })',
          "log() { return this.data.mood; }",
        ),
        "loose.prism": component("Loose", "", '<i @click="onPick(who)">{who.name}{n}</i>'),
        "meter.prism": component(
          "Meter",
          "{ max: number; label: string; on: boolean }",
          "{max * 2} {label} {on}",
          "@Attributes(max, label, on)",
        ),
        "saver.prism": component(
          "Saver",
          "User",
          "<p>{name}</p>",
          'import { User } from "./types"; @Default({ email: "none" })',
          "save() { send(this.data); }",
        ),
        "still.prism": component("Still", "{ name: string }", "{name.length}", "@Passive"),
        "blank.prism": component("Blank", "{ name: string }", "{name}", '@NoSSRData @Default({ name: "…" })'),
        "tree.prism": component(
          "Tree",
          "{ depth: number }",
          '{depth}<This #if="depth" $data="{ depth: depth - 1, of: [depth] }"/>',
        ),
        "main.prism": component(
          "Main",
          "{ user: User; friend?: User; n: number; token: string; id: string }",
          `<Badge $data="user"/><Badge $data="friend"/><Badge $data="{ ...friend, size: n + 1 }" $title="n"/><Badge $data-name="user.name + '!'" $data-size="friend?.age"/><Badge/>
           <Loose $data="{ who: user, n, onPick: (who) => pick(who) }"/><Loose $data="{ who: friend ?? { name: 'nobody' }, onPick: pick }"/>
           <Meter max="4" $label="friend?.name" on/><Meter $max="n" $on="n > 1" $data-label="'x'" label="y"/><Saver $data="user"/><Still $data="user"/><Blank $data="user"/><Tree $data-depth="2"/>`,
          `${imports("Badge", "Loose", "Meter", "Saver", "Still", "Blank", "Tree")} import { User } from "./types"; @Carry(token)`,
          "pick(who: User) { return this.data.id; } @onGet(id) readId() { return 'i'; }",
        ),
      },
      renders: each(
        { user: ada, n: 1, token: "t&", id: "1" },
        { user: bo, friend: { ...ada }, n: -0, token: "", id: "2" },
      ),
      check: ([html]) => assert.match(html, /"token":"t\\u0026"/),
    },
    ...[true, false].map((declarativeShadowDOM) => ({
      title: `slots, loops and shadow roots${declarativeShadowDOM ? " that are declarative" : ""}`,
      options: { declarativeShadowDOM },
      files: {
        "card.prism": component(
          "Card",
          "{ open: boolean }",
          '<h2><slot name="head">None</slot></h2><div #if="open"><slot></slot></div>',
        ),
        "panel.prism": component(
          "Panel",
          "",
          '<Card $data-open="true"><slot name="top" slot="head"></slot><slot>Empty</slot></Card>',
          imports("Card"),
        ),
        "dark.prism": `${component("Dark", "{ n: number }", "<slot></slot>{n + 1}", "@Shadow")}<style>p { color: red }</style>`,
        "main.prism": component(
          "Main",
          "{ rows: { id: number; cells?: string[] }[]; names: Map<string, number>; marks: Set<string>; text: string }",
          `<template #for="const [i, { id, cells = ['-'] }] of rows.entries()"><Card $data-open="i > 0"><b slot="head">{id}</b><template #for="const cell of cells">{cell}{text}</template></Card></template>
           <Panel><i slot="top">{text}</i></Panel><Panel>{text}</Panel><Dark $data-n="rows.length"><p>{text}</p></Dark>
           <p #for="const [name, n] of names.entries()">{name}{n}</p><p #for="const [name, n] of names">{name}</p><p #for="const mark of marks">{mark}</p>
           <p #for="const row of rows.filter((row) => row.cells)"><b #for="const cell of row.cells" #key="cell">{cell}</b></p><p #for="const x of [1, 'a']">{x}</p><p #for="const c of text">{c}</p>`,
          imports("Card", "Panel", "Dark"),
        ),
      },
      renders: [
        ...each({ rows: [], names: new Map(), marks: new Set(), text: "" }),
        {
          data: {
            rows: [{ id: 1, cells: ["a"] }, { id: 2 }, { id: 3, cells: ["", "b"] }],
            names: new Map([
              ["b", 1],
              ["a", 2],
            ]),
            marks: new Set(["z"]),
            text: "t😀",
          },
          context: { nonce: 'n"' },
        },
      ],
    })),
    {
      title: "pages: the shell, assets, title, metadata, layout, links and globals",
      options: { shell: SHELL, assets: ASSETS, relativeBasePath: "/app" },
      files: site("{ site: string }"),
      renders: PAGE_DATA.map((data, index) => ({
        data,
        kind: "Page",
        context: { layout: { site: "S" }, ...(index && { nonce: "abc", globals: { viewer: ada } }) },
      })),
      check: ([html]) =>
        assert.match(
          html,
          /^<html><head><link rel="stylesheet" href="\/b.css">.*<title>Ada 'A' &lt;a> - Site<\/title>/,
        ),
    },
    {
      title: "a page needs only its data where its layout has defaults",
      files: site("{ site: string }", '@Default({ site: "Default" })'),
      renders: [
        { data: PAGE_DATA[0], kind: "Page" },
        { data: PAGE_DATA[1], kind: "Page", context: { layout: { site: "Given" } } },
      ],
      check: ([plain, given]) =>
        assert.deepEqual([plain.includes(">Default<"), given.includes(">Given<")], [true, true]),
    },
    {
      title: "@useRustStatement replaces functions, in each of its forms",
      files: {
        "types.ts": `// @useRustStatement #[derive(Clone, Default)]
          export interface Person {
            /* @useRustStatement #[doc = "The whole name."] */
            name: string;
            // @useRustStatement #[serde(default)]
            role: "admin" | "guest";
            contacts?: { by: string | number }[];
          }`,
        "helpers.ts": `import type { Person } from "./types";
          /** @useRustStatement fn initials(person: &Person) -> String { person.name.split(' ').filter_map(|word| word.chars().next()).collect() } */
          export const initials = (person: Person) => person.name.match(/\\b\\w/g)!.join("");
          // @useRustStatement use crate::cube;
          export function cube(x: number): number { return x ** 3; }`,
        "main.prism": component(
          "Main",
          "{ person: Person; at: Date; note?: string; n: number; html: string }",
          `{up(person.name)} {up(\`n\${n}\`)} {up(person.role)} {initials(person)} {initials({ name: "X " + n, role: "guest" })} {cube(n + 1)} {formatYear(at)} {formatYear(new Date(n))}
           {orDash(note)} {orDash()} {orDash("a")} {count(words(person.name))} {count(["a"])} <b #for="const word of words(person.name)">{word}</b>
           <i #if="isAdmin(person.role) || isAdmin('guest')">{loud}</i> {firstOf(words(note ?? ""))?.length} <p #if="note">{up(note)}</p><p #markup="html"></p>`,
          `import { cube, initials } from "./helpers"; import { Person } from "./types";
           @useRustStatement(\`fn up(s: &str) -> String { s.to_uppercase() }\`)
           function up(s: string) { return s.toLocaleUpperCase("en"); }
           @useRustStatement(\`pub fn format_year(date: &DateTime<Utc>) -> i32 { chrono::Datelike::year(date) }\`)
           function formatYear(date: Date) { return date.getUTCFullYear(); }
           // @useRustStatement fn orDash(text: &Option<String>) -> &str { text.as_deref().unwrap_or("-") }
           function orDash(text?: string) { return text ?? "-"; }
           /* @useRustStatement fn words(text: &String) -> Vec<String> { text.split_whitespace().map(String::from).collect() } */
           const words = (text: string) => text.match(/\\S+/g) ?? [];
           @useRustStatement("fn count(list: &[String]) -> usize { list.len() }")
           function count(list: string[]) { return list.length; }
           @useRustStatement(\`fn first_of(list: &Vec<String>) -> Option<String> { list.first().cloned() }\`)
           function firstOf(list: string[]) { return list[0]; }
           @useRustStatement(\`fn is_admin(role: &PersonRole) -> bool { *role == PersonRole::Admin }\`)
           function isAdmin(role: Person["role"]) { return /admin/.test(role); }
           @useRustStatement(\`fn sanitize_markup(html: &str) -> String { html.replace("<!--x-->", "") }\`)
           @Globals(up)`,
          "@useRustStatement(`fn loud(data: &MainData) -> String { data.person.name.to_uppercase() }`) get loud() { return this.data.person.name.toLocaleUpperCase('en'); }",
        ),
      },
      renders: each(
        {
          person: { name: "Ada King", role: "admin" },
          at: new Date(1e12),
          note: "a note",
          n: 2,
          html: "<b>a</b><!--x-->",
        },
        { person: { name: "B", role: "guest" }, at: new Date(0), n: 0, html: "" },
      ),
      check: ([html]) => assert.match(html, /ADA KING.*AK.*27.*2001.*<p><b>a<\/b><\/p>/s),
    },
    {
      title: "names that Rust or the generated code uses are free for the user",
      files: {
        "other/main.prism": component("Other", "Option", "{html}", "interface Option { html: string }"),
        "404 é.prism": "<template>{1}</template>",
        "main.prism": component(
          "Main",
          "Value",
          '{html}{context}{given}{marks}{fn.x}<p #for="const { start, slots } of data">{start}{slots}"\\{"\\u202e\\\\"}</p><Other $data="{ html }"/>',
          'import { Other } from "./other/main.prism"; interface Vec { x: number } interface Value { html: string; context: string; given: string; marks: string; fn: Vec; data: { start: number; slots: number }[] }',
        ),
      },
      renders: each({ html: "h", context: "c", given: "g", marks: "m", fn: { x: 1 }, data: [{ start: 1, slots: 2 }] }),
    },
    {
      title: "a field that replaces one of a spread is not left to a child that reads every key",
      files: {
        "copy.prism": component(
          "Copy",
          "Record<string, string>",
          '<b @click="log"></b>',
          "",
          "log() { console.log(this.data); }",
        ),
        "main.prism": component(
          "Main",
          "{ user: { name: string; role: string } }",
          `<Copy $data="{ ...user, name: user.name + '!' }"/>`,
          imports("Copy"),
        ),
      },
      renders: each({ user: { name: "Ada", role: "admin" } }),
      check: ([html]) => assert.match(html, /"name":"Ada"/),
    },
    {
      title: "recursive data is refused at the same depth, with the same message",
      files: {
        "frame.prism": component("Frame", "", "<div><slot></slot></div>"),
        "main.prism": component(
          "Main",
          "Reply",
          '<Frame><ul #for="const reply of replies"><This $data="reply"/></ul></Frame>',
          `${imports("Frame")} interface Reply { replies: Reply[] }`,
        ),
      },
      renders: [{ data: replies(100) }, { data: replies(101), throws: /more than 400 elements deep/ }],
    },
    {
      title: "rows and children's data that the browser may compute otherwise are tied to the same items",
      files: {
        "limit.ts": "export const above = (n: number, limit: number): boolean => n > limit;",
        "names.prism": component(
          "Names",
          "{ users: { id: number; name: string }[]; least: number }",
          '<p #for="const u of users.filter((u) => u.id > least)">{u.name}</p>',
        ),
        "main.prism": component(
          "Main",
          "{ teams: { lead: { user: User }; users: User[] }[]; byName: Map<string, User>; users: User[] }",
          `<p #for="const u of users.filter((u) => above(u.id, 1))">{u.name}</p>
          <p #for="const name of users.filter((u) => above(u.id, 1)).map((u) => u.name)">{name}</p>
          <p #for="const row of users.map((u) => ({ ...u, u, high: above(u.id, 1), tags: [u.name] }))">{row.high}{row.tags[0]}</p>
          <p #for="const u of [...byName.values()].filter((u) => above(u.id, 0))">{u.name}</p>
          <p #for="const u of reversed(users)">{u.name}</p>
          <ul #for="const team of teams"><li #for="const u of [team.lead.user, ...team.users].filter((u) => above(u.id, 1))">{u.name}</li></ul>
          <Names $data="{ users: users.filter((u) => above(u.id, 1)), least: above(1, 0) ? 2 : 0 }"/>`,
          `${imports("Names")} import { above } from "./limit.ts"; interface User { id: number; name: string; secret: string }
          // @useRustStatement fn reversed(users: &[User]) -> Vec<User> { users.iter().rev().cloned().collect() }
          function reversed(users: User[]): User[] { return users.toReversed(); }`,
        ),
      },
      renders: [0, 3].map((count) => {
        const users = (from) =>
          Array.from({ length: count }, (_, id) => ({ id, name: `<'${from}${id}-->`, secret: "SECRET" }));
        const teams = users("l").map((user) => ({ lead: { user }, users: users(user.id) }));
        return { data: { teams, byName: new Map(users("m").map((user) => [user.name, user])), users: users("u") } };
      }),
      check([, html]) {
        assert.match(
          html,
          /<!--\[1\[0,\[11,0,"users",2\]\]-->.*<!--=\{"users":\[0,\[11,0,"users",2\]\],"least":2\}-->/,
        );
        assert.doesNotMatch(html.slice(html.indexOf(">")), /SECRET/);
      },
    },
    {
      title: "a blank slot shows its fallback, and no control is disabled in another component's working form",
      files: {
        "send.prism": component(
          "Send",
          "{ off?: boolean }",
          '<button @click="off = true">a</button><button @click="off = true" $disabled="off">b</button>',
        ),
        "post.prism": component(
          "Post",
          "{ hint: string }",
          '<form method="post"><slot>{hint}</slot></form><slot name="after"></slot>',
        ),
        "main.prism": component(
          "Main",
          "{ on: boolean; text: string }",
          `<Post $data-hint="'empty'">{text}<p #if="on"><Send/><button @click="on = false">c</button></p><Send slot="after"/></Post><form action="/a"><Send/></form><Post $data-hint="text"/>`,
          imports("Send", "Post"),
        ),
      },
      renders: [
        { on: false, text: " \n" },
        { on: false, text: "x" },
        { on: true, text: "" },
      ].map((data) => ({ data })),
      check(all) {
        assert.deepEqual(
          all.map((html) => html.includes("<!--[2--><!--[.-->empty<!--]-->")),
          [true, false, false],
        );
        assert.deepEqual(
          all.map((html) => html.match(/ disabled=/g).length),
          [2, 2, 2],
        );
      },
    },
    {
      title: "a portal is written in place, and the owner of a late child carries its data",
      files: {
        "size.prism": component("Size", "{ size: number }", '<b @click="size++">{size}</b><slot></slot>'),
        "main.prism": component(
          "Main",
          "{ name: string; target: string; row: { size: number } }",
          '<p #portal="document.querySelector(target)">{name}</p><Size #load="idle" $data="row">{name}</Size>',
          imports("Size"),
        ),
      },
      renders: each({ name: "Ada", target: "body", row: { size: 2 } }),
      check: ([html]) => assert.match(html, /"row":\{"size":2\}.*<p>Ada<\/p>.*prism-load="idle"/),
    },
    {
      title: "a module's default is sent as its path, and an absent field is not made a key",
      files: {
        "size.prism": component("Size", "{ size?: number }", "{size}", "@Default({ size: 1 })"),
        "main.prism": component(
          "Main",
          "{ plan?: { name: string }; rows: { id: number; size?: number; done?: boolean }[] }",
          '{plan.name}<p #for="const row of rows"><i @click="console.log(row)" $hidden="row.done"></i><Size $data="row"/></p>',
          `${imports("Size")} const PLANS = [{ name: "Free" }]; @Default({ plan: PLANS[0] })`,
        ),
      },
      renders: each(
        { rows: [{ id: 1 }, { id: 2, size: 2, done: true }, { id: 3 }] },
        { plan: { name: "Pro" }, rows: [] },
      ),
      check: ([html]) => assert.match(html, /"plan":\[11,0,"plan"\].*\[10,\[9,1,\{"id":3\}\]\]/),
    },
  ],
  { extra: "fn cube(x: &f64) -> f64 { x * x * x }" },
);
