import { EACH } from "../schema.js";

/** Functions that a template may call, by name. A program has them in helpers.ts, or in the script that uses them. */
export const FUNCTIONS = {
  shout: 'const shout = (text: unknown) => String(text) + "!";',
  describe: 'const describe = (item: any) => item.name + ":" + item.meta.score;',
  same: "function same<T>(value: T): T { return value; }",
  viaLocal: "function viaLocal(value: any) { let held; if (value) held = value; else held = value; return held; }",
  viaArray: "function viaArray(value: any) { const found = []; found.push(value); return found.pop(); }",
  viaObject: "function viaObject(value: any) { const box: any = {}; box.held = value; return box.held; }",
  viaMap: "function viaMap(value: any) { const map = new Map(); map.set(1, value); return map.get(1); }",
  viaSet: "function viaSet(value: any) { for (const member of new Set().add(value)) return member; }",
  viaGroups:
    "function viaGroups(value: any) { const groups: any = {}; (groups.all ??= []).push(value); return groups.all[0]; }",
  viaClosure: "const viaClosure = (value: any) => { const get = () => value; return get(); };",
  viaCallback:
    "function viaCallback(value: any) { let last; [value].forEach((each) => { last = each; }); return last; }",
  viaRest: "const viaRest = (...values: any[]) => values[0];",
  viaDefault: "function viaDefault(value: any, other = value) { return other; }",
  viaPattern: "function viaPattern(value: any) { const { held: [first] } = { held: [value] }; return first; }",
  viaRecursion: "function viaRecursion(value: any, n = 2): any { return n ? viaRecursion(value, n - 1) : value; }",
  viaTry: "function viaTry(value: any) { try { return value; } finally { /* Nothing to release. */ } }",
  column: 'function column(item: any, key: "name" | "note") { return item[key]; }',
  withoutId: "function withoutId({ id, ...rest }: any) { return rest; }",
  opaque: 'const opaque = (item: any) => Reflect.get(Object(item), ["na", "me"].join(""));',
  report: "const report = (text: string) => (globalThis as any).reports.push(text);",
  arrange: "const arrange = (list: any[]) => ((globalThis as any).isElsewhere ? list : [...list].reverse());",
};

/** Expressions that give the very value that they are given. */
const RELAYS = [
  ...["same", ...Object.keys(FUNCTIONS).filter((name) => name.startsWith("via"))].map((name) => `${name}(%)`),
  ...["[%][0]", "[%].filter(Boolean)[0]", "[%].map((y) => y).at(0)", "[[%]].flat()[0]", "[%].toReversed()[0]"],
  ...["[%].find(() => true)", "[%].reduce((_, y) => y, null)", "[].concat([%])[0]", "Array.from([%])[0]"],
  ...["({ held: % }).held", "Object.values({ held: % })[0]", "Object.entries({ held: % })[0][1]"],
  ...["Object.fromEntries([['held', %]]).held", "new Map([[1, %]]).get(1)", "[...new Set([%])][0]"],
  ...["[...new Map([[1, %]]).values()][0]", "((y) => y)(%)", "(null ?? %)"],
];

/** Expressions that give an object with the same fields, but for `id`. */
const COPIES = ["({ ...% })", "withoutId(%)", "Object.assign({}, %)", "(({ id, ...rest }) => rest)(%)"];

const through = (form, code) => form.replace("%", () => code);

/** The value of `code`, after a way that the compiler has to follow. */
export function relay(scope, random, code) {
  if (!scope.has("helpers")) return code;
  const relayed = through(random.pick(RELAYS), code);
  return random.oneIn(3) ? relay(scope, random, relayed) : relayed;
}

/** An expression that reads a little of a record, which holds secrets too. */
export function helperCall(scope, random) {
  const item = scope.find(random, "Item");
  if (!item) return undefined;
  const passed = (...keys) => relay(scope, random, scope.read(item, ...keys));
  if (random.oneIn(8)) return `opaque(${scope.escape(item, "name")})`;
  return random.attempt([
    () => `${passed("name")}.name`,
    () => `${passed("meta", "text")}.meta.text`,
    () => `${passed("tags", EACH)}.tags.join()`,
    () => `${passed("kids", EACH, "name")}.kids.map((kid) => ${relay(scope, random, "kid")}.name).join()`,
    () => `${through(random.pick(COPIES), passed("note"))}.note`,
    () => `column(${passed("name")}, 'name')`,
    () => `('note' in ${passed("note")} ? 'noted' : 'bare')`,
  ]);
}
