// Expressions are put together with no regard for types, so most are nonsense that JavaScript has an answer for.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createRandom } from "../../../../tests/properties/generators/random.js";
import { withoutRust } from "../../../../tests/support/cargo.js";
import { component, renderBoth, toRust } from "./differential.js";

const SEED = Number(process.env.RUST_SEED ?? 1);
const COUNT = 20 * Number(process.env.RUST_PROGRAMS ?? 8);

const TYPES = `interface User { name: string; age: number; boss?: User; tags: string[] }
  enum Mixed { One = 1, Two = "two" }
  interface Data { s: string; n: number; b: boolean; os?: string; nn: number | null; e: "x" | "y"; m: Mixed; u: User; ou?: User; us: User[];
    ns: (number | null)[]; v: string | string[] | User; t: [string, number]; r: Record<string, User>; map: Map<string, number>; d: Date }`;

const user = (name, age, boss) => ({ name, age, ...(boss && { boss }), tags: age ? [name, "t"] : [] });
const DATA = [0, 1, 2].map((n) => ({
  ...{
    s: ["", "a b", "12"][n],
    n,
    b: n > 0,
    ...(n && { os: ["", "o"][n - 1] }),
    nn: n ? n - 1 : null,
    e: n ? "x" : "y",
    m: n ? 1 : "two",
  },
  ...{
    u: user("U", n, n && user("B", 9)),
    ...(n && { ou: user("O", 0) }),
    us: [user("a", 2), user("b", 0, user("c", 1))].slice(0, n),
  },
  ...{
    ns: [2, null, 1].slice(0, n * 2),
    v: ["v", ["w"], user("V", 1)][n],
    t: ["t", n],
    r: n ? { a: user("R", 1) } : {},
    map: new Map([["a", n]]),
    d: new Date(n),
  },
}));

const ATOMS = [
  ...Object.keys(DATA[1]),
  "0",
  "1",
  "'a'",
  "''",
  "null",
  "undefined",
  "true",
  "[]",
  "s.toUpperCase()",
  "us",
  "u",
];
const FORMS =
  `# ? # : # ; # && # ; # || # ; # ?? # ; # + # ; # - # ; # < # ; # === # ; # == # ; !# ; -# ; typeof # ; \`<\${#}\${#}>\` ; [#, #] ; [...#, #] ; [#][0]
  { name: #, tags: # } ; { ...#, age: # } ; { name: # }.name ; #?.name ; #?.boss ; #?.boss?.age ; #?.tags ; #?.length ; #?.[0] ; #?.[#] ; #.name ; #.length ; #?.tags.length
  #?.map(@) ; #?.filter(@) ; #?.find(@) ; #?.some(@) ; #?.flatMap(@) ; us.map(@) ; ns.map(@) ; [#, #].map(@) ; us.filter(@) ; #?.reduce((sum, x) => [sum + #, sum, x][#], #)
  us.reduce((sum, x) => sum ?? #, #) ; #?.join(#) ; #?.includes(#) ; #?.slice(#) ; #?.concat(#) ; #?.at(#) ; #?.toReversed() ; #?.flat() ; #?.trim() ; #?.toString() ; [...#.entries()]
  us.toSorted((x, y) => x.age - y.age) ; String(#) ; Number(#) ; Math.max(#, #) ; Object.keys(#) ; Object.values(#) ; Object.entries(#) ; Array.from(#, @) ; map.get(#) ; 'name' in #
  (({ name = #, ...x }) => #)(#) ; (([x = #]) => #)(#)`.split(/ ; |\n\s*/);

function expression(random, depth, hasItem) {
  if (!depth || random.oneIn(5)) return hasItem && random.oneIn(2) ? "x" : random.pick(ATOMS);
  const fill = (hole) =>
    hole === "@" ? `(x) => ${expression(random, depth - 1, true)}` : expression(random, depth - 1, hasItem);
  return `(${random
    .pick(FORMS)
    .replace(/[#@]/g, fill)
    .replace(/(?<![\w.])(\d)\./g, "($1).")})`;
}

function neverThrows(code) {
  try {
    for (const data of DATA)
      new Function(...Object.keys(DATA[1]), `return ${code}`)(...Object.keys(DATA[1]).map((key) => data[key]));
    return true;
  } catch {
    return false;
  }
}

const filesOf = (codes) => ({
  "main.prism": component(
    "Main",
    "Data",
    codes.map((code) => `<p>{JSON.stringify([${code}])}</p>`).join(""),
    `${TYPES} @Passive`,
  ),
});

test(
  "any expression gives JavaScript's value or a diagnostic, and never a rustc error",
  { skip: withoutRust },
  async (t) => {
    const random = createRandom(SEED);
    const codes = new Set();
    for (let tries = 0; codes.size < COUNT; tries++) {
      assert.ok(tries < COUNT * 10, "Too few expressions are translated.");
      const code = expression(random, 3, false);
      if (neverThrows(code) && toRust(filesOf([code])).files["mod.rs"]) codes.add(code);
    }
    const [results] = await renderBoth("random", [
      { files: filesOf([...codes]), renders: DATA.map((data) => ({ data })) },
    ]);
    for (const { rust, js, error } of results) {
      assert.ifError(error);
      const [actual, expected] = [rust, js].map((html) => html?.split("<p>").slice(1) ?? []);
      const wrong = [...codes].flatMap((code, index) =>
        actual[index] === expected[index] ? [] : `${code}: ${actual[index]} for ${expected[index]}`,
      );
      assert.deepEqual(wrong.slice(0, 5), []);
    }
    t.diagnostic(`${codes.size} expressions`);
  },
);
