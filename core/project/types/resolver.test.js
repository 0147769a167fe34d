import assert from "node:assert/strict";
import { posix } from "node:path";
import { describe, test } from "node:test";
import fc from "fast-check";
import { parseModule } from "../../../dist/core/parse/script.js";
import { createCache } from "../../../dist/core/project/modules.js";
import { Project } from "../../../dist/core/project/project.js";

function resolve(type, declarations = "", files = {}) {
  const source = `${declarations}\n;type Subject = ${type}`;
  const entry = { file: "/a.ts", script: parseModule(source, "/a.ts", (problem) => assert.fail(problem.message)) };
  const host = {
    resolve: (specifier, importer) => [posix.join(importer, "..", specifier)].find((path) => path in files),
    readFile: (path) => files[path],
  };
  return new Project(host, createCache(), entry).typeOf(entry, entry.script.program.body.at(-1).typeAnnotation);
}

/** `^n` is the type that lies n levels further out. */
function show(type, outer = []) {
  if (outer.includes(type)) return `^${outer.indexOf(type) + 1}`;
  const inner = (child) => show(child, [type, ...outer]);
  if (type.kind === "union") return type.members.map(inner).join("|");
  if (type.kind === "tuple") return `[${type.elements.map(inner)}]`;
  if (type.kind === "map") return `map<${inner(type.key)},${inner(type.value)}>`;
  if (type.element) return `${type.kind}<${inner(type.element)}>`;
  if (type.kind !== "object") return JSON.stringify(type.literal)?.replaceAll('"', "'") ?? type.kind;
  const fields = [...type.fields].map(([name, field]) => `${name}${field.optional ? "?" : ""}:${inner(field.type)}`);
  return `{${[...fields, ...(type.rest ? [`...${inner(type.rest)}`] : [])]}}`;
}

function table(name, rows, declarations, files) {
  describe(name, () => {
    for (const [type, expected] of rows) {
      test(type, () => assert.equal(show(resolve(type, declarations, files)), expected));
    }
  });
}

table("types that need no declaration", [
  ["(string | (null | 1)) | undefined | never", "string|null|1|undefined"],
  ["'a' | string | true | false | -1 | 2n", "string|boolean|-1|bigint"],
  ["[`a`, `a${number}`, () => void]", "['a',string,function]"],
  ["[{}, object, any, never, symbol, {} | null, Gone | null]", `[${Array(7).fill("unknown")}]`],
  ["readonly Date[]", "array<date>"],
  ["ReadonlyMap<string, Set<1>>", "map<string,set<1>>"],
  ["[a: 1, b?: 2, ...c: 3[]]", "array<1|2|3>"],
  ["Record<'a' | 1, Promise<null>>", "{a:null,1:null}"],
  ["{ a: 1; 'b-c'?: 2; m(): void; get g(): 3; [key: string]: any }", "{a:1,b-c?:2,m:function,g:3,...unknown}"],
  ["string & { __brand: 'id' }", "string"],
  ["({ a: 1 } | { b: 2 }) & { c: 3 } & {}", "{a:1,c:3}|{b:2,c:3}"],
  ["{ a: { x: 1 } } & { a?: { y: 2 } }", "{a:{x:1,y:2}}"],
  ["1 extends 2 ? 3 : 4", "unknown"],
]);

table(
  "utility types and operators",
  [
    ["Partial<User>", "{id?:number,name?:string|undefined}"],
    ["Required<Readonly<User>>", "{id:number,name:string}"],
    ["Pick<User, 'name'>", "{name?:string|undefined}"],
    ["Omit<User, Exclude<keyof User, 'id'>>", "{id:number}"],
    ["Omit<User, keyof User>", "{}"],
    ["NonNullable<User['name']>", "string"],
    ["Extract<Shape, { kind: 'a' }>", "{kind:'a',x:1}"],
    ["Exclude<Shape, { kind: 'a' }>['y']", "2"],
    ["Exclude<boolean, false>", "true"],
    ["(typeof SIZES)[number]", "'s'|'m'"],
    ["keyof typeof Colour", "'Red'|'Blue'"],
    ["typeof defaults", "{n:number,list:array<unknown>,none:unknown,at:date}"],
    ["{ [K in keyof User]: User[K][] }", "{id:array<number>,name?:array<string|undefined>}"],
    ["[Colour, Colour.Blue, Level]", "['r'|'b','b',0|5|6]"],
    ["[Box, Box<1>, Box<1, 2>]", "[{a:string,b:array<string>},{a:1,b:array<1>},{a:1,b:2}]"],
    ["Account", "{id:number,key:string,n:number,total:1,save:function,own?:2}"],
  ],
  `interface User { id: number; name?: string | undefined } type Shape = { kind: "a"; x: 1 } | { kind: "b"; y: 2 };
  const SIZES = ["s", "m"] as const; const defaults = { n: 1, list: [], none: null, at: new Date() };
  const enum Colour { Red = "r", Blue = "b" } enum Level { A, B = 5, C } type Box<A = string, B = A[]> = { a: A; b: B };
  class Base<T> { id!: T } class Account extends Base<number> { static s = 1; #p = 1; private key = ""; n = 0;
    get total(): 1 { return 1 } set total(_) {} save() {} constructor(readonly own?: 2, plain?: 3) { super() } }`,
);

table(
  "no declared field goes missing",
  [
    ["Merged", "{base:0,a:1,b:2}"],
    ["Open", "{a:1,...unknown}"],
    ["{ a: 1 } & Gone", "{a:1,...unknown}"],
    ["Partial<Omit<Open, 'a'>>", "{...unknown}"],
    ["Pick<Open, 'a' | 'b'>", "{a:1,b?:unknown}"],
    ["Pick<Open, keyof Open>", "unknown"],
    ["Omit<Merged, Gone>", "unknown"],
    ["Omit<Merged, Extract<keyof Merged, `a${string}`>>", "unknown"],
    ["{ [KEY]: 1; [Symbol.iterator](): void }", "{k:1}"],
    ["{ a: 1; [gone]: 2 }", "{a:1,...unknown}"],
    ["Mixed", "{a:number,...unknown}"],
    ["Plain", "{a:number,...unknown}"],
    ["Session", "{id:1,added:^1}"],
  ],
  `interface Base { base: 0 } interface Merged { a: 1 } interface Merged extends Base { b: 2 } const KEY = "k";
  interface Open extends Gone { a: 1 } class Mixed extends mixin(Object) { a = 1 } import { Plain } from "./plain.js";
  import { Session } from "./lib"; declare module "./lib" { interface Session { added: Session } }`,
  { "/plain.js": "export class Plain { a = 1 }", "/lib.ts": "export interface Session { id: 1 }" },
);

table(
  "names in other files and namespaces",
  [
    ["[Renamed, Default, all.inner.Deep, Props]", "[{own:1},{d:2},3,{p:4}]"],
    ["import('./types.js').Page<Own>", "{items:array<'outer'>}"],
    ["[Api.V1.Id, Api.Pair]", "[5,[5,'outer']]"],
    ["[Date, Map<1, 2>, globalThis.Date]", "[{day:6},unknown,date]"],
  ],
  `import Default, { type User as Renamed } from "./types"; import type * as all from "./types"; type Own = "outer";
  import { Props } from "./card.prism"; interface Date { day: 6 } import { Map } from "immutable";
  namespace Api.V1 { export type Id = 5 } namespace Api { export type Pair = [V1.Id, Own] }`,
  {
    "/types.ts": `type Own = 1; export interface User { own: Own } export default interface D { d: 2 }
      export * as inner from "./inner"; export type Page<T> = { items: T[] }`,
    "/inner/index.d.ts": "export type Other = 0; type Deep = 3",
    "/card.prism": "<template></template><script>export interface Props { p: 4 }</script>",
  },
);

table(
  "recursive types",
  [
    ["Json", "string|array<^2>|{...^2}"],
    ["List<string>", "{value:string,next?:^1}"],
    ["Tree", "{value:^1,next?:^1}"],
    ["Patch", "{patch:{patch?:^1,last?:1},last:1}"],
    ["Parent", "{child:{child:^1,late:1,own:2},late:1}"],
    ["Left & Right", "{next:^1,left:1,right:2}"],
    ["Loop", "unknown"],
    ["Own", "{a:1,...unknown}"],
    ["Grow<1>", "{value:1,next:{value:array<1>,next:unknown}}"],
  ],
  `type Json = string | Json[] | Record<string, Json>; interface List<T> { value: T; next?: List<T> }
  type Tree = List<Tree>; interface Patch { patch: Partial<Patch>; last: 1 }
  interface Parent { child: Child; late: 1 } interface Child extends Parent { own: 2 }
  interface Left { next: Left; left: 1 } interface Right { next: Right; right: 2 }
  type Loop = Loop | 1; interface Own extends Own { a: 1 } interface Grow<T> { value: T; next: Grow<T[]> }`,
);

test("keeps declarations and Rust statements, with one node for each", () => {
  const declarations = `// @useRustStatement #[derive(Clone)]
    export interface Post<T = string> {
      @useRustStatement(\`#[serde(skip)]\`)
      id: T
    }
    type Alias = Post; enum Kind { A = "a" }`;
  const [post, spelt, alias, kind] = resolve("[Post, Post<string>, Alias, Kind]", declarations).elements;
  assert.deepEqual(post.declaration, { name: "Post", file: "/a.ts", rust: ["#[derive(Clone)]"] });
  assert.deepEqual(post.fields.get("id"), { type: { kind: "string" }, optional: false, rust: ["#[serde(skip)]"] });
  assert.equal(spelt, post);
  assert.equal(alias, post);
  assert.deepEqual([kind.declaration.name, kind.memberNames], ["Kind", ["A"]]);
});

test("long chains and explosions end", () => {
  const chain = (link) => Array.from({ length: 3000 }, (_, index) => link(`T${index}`, `T${index + 1}`)).join("\n");
  assert.equal(
    resolve(
      "T0",
      chain((name, next) => `type ${name} = ${next}`),
    ).kind,
    "unknown",
  );
  assert.equal(
    resolve(
      "T0",
      chain((name, next) => `interface ${name} { next: ${next} }`),
    ).kind,
    "object",
  );
  assert.equal(
    resolve(
      "T0",
      chain((name, next) => `interface ${name} extends ${next} { a: 1 }`),
    ).rest.kind,
    "unknown",
  );
  assert.equal(
    resolve(
      "typeof T0",
      chain((name, next) => `const ${name} = [${next}, ${next}]`),
    ).kind,
    "array",
  );
  const branches = Array.from({ length: 12 }, (_, index) => `f${index}: Wide<[T, ${index}]>`);
  assert.equal(resolve("Wide<1>", `interface Wide<T> { ${branches} }`).fields.size, 12);
});

test("any tangle of declarations gives a well-formed graph", () => {
  const unary = [
    "$[]",
    "Partial<$>",
    "A<$>",
    "B<$>",
    "keyof ($)",
    "($)['a']",
    "Omit<$, 'a'>",
    "{ [K in keyof ($)]: T }",
  ];
  const binary = ["($ | $)", "($ & $)", "{ a: $; b?: $ }", "Exclude<$, $>", "Record<$, $>", "[$, ...($)]"];
  const { type } = fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("T", "A<T>", "B<T>", "string", "'a'", "null", "never", "{}", "Gone", "typeof c"),
      fc
        .tuple(fc.constantFrom(...unary, ...binary), tie("type"), tie("type"))
        .map(([form, ...parts]) => form.replaceAll("$", () => parts.pop())),
    ),
  }));
  const isWellFormed = (a, b, c) => {
    const declarations = `type A<T> = ${a}; interface B<T> extends A<T> { a: ${b}; c: ${c} } const c = { a: c }`;
    const types = new Set([resolve("[A<1>, B<1>]", declarations)]);
    for (const { kind, members, element, elements = [], fields = [], rest } of types) {
      assert.equal(typeof kind, "string");
      if (members) assert.ok(members.length > 1 && members.every((member) => !/union|unknown/.test(member.kind)));
      const children = [element, rest, ...elements, ...(members ?? []), ...[...fields].map(([, field]) => field.type)];
      for (const child of children) if (child) types.add(child);
    }
  };
  fc.assert(fc.property(type, type, type, isWellFormed), { seed: 1, numRuns: 150 });
});
