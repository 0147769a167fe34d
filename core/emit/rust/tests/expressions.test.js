import assert from "node:assert/strict";
import fc from "fast-check";
import { NUMBERS, STRINGS } from "../../../../tests/properties/generators/values.js";
import { compareProjects, component } from "./differential.js";

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 6, numRuns });

/** A project that shows each of the expressions, which are separated by ` ; ` or a line break. */
function showing(title, type, expressions, data, head = "", members = "") {
  const holes = expressions
    .trim()
    .split(/ ; |\n\s*/)
    .map((expression, index) => `<p id="${index}">{${expression}}</p>`);
  return {
    title,
    files: { "main.prism": component("Main", type, holes.join(""), `${head}\n@Passive`, members) },
    renders: data.map((each) => ({ data: each })),
  };
}

const TIES = [
  562949953421312.25,
  562949953421312.75,
  2 ** -25,
  2 ** -44,
  1e23,
  0.5,
  1.5,
  2.5,
  -2.5,
  1.005,
  0.125,
  0.375,
  -0.4,
  0.49999999999999994,
];
const numbers = fc.oneof(
  fc.constantFrom(...NUMBERS, ...TIES, 999999999999999900000, 0.000001, 123456789, 1000, 100, 10, 2 ** 32 + 5),
  fc.double(),
  fc.noBias(fc.integer({ min: -(2 ** 31), max: 2 ** 31 - 1 })).map((whole) => whole / 1000),
  fc
    .noBias(fc.tuple(fc.maxSafeInteger(), fc.integer({ min: -12, max: 20 })))
    .map(([whole, power]) => whole * 2 ** power),
);
const NUMERALS = [
  "0x1F",
  "0b11",
  "0o7",
  "0x",
  "0xg",
  ".5",
  "5.",
  ".",
  "+1",
  "1e",
  "inf",
  "-Infinity",
  "1_0",
  " 12 ",
  "\u0085",
  `0x${"f".repeat(40)}`,
];
const strings = fc.constantFrom(
  ...STRINGS.map((text) => text.toWellFormed()),
  ...NUMERALS,
  "ΟΔΟΣ straße İ",
  "a,b,,a",
  "$`$'$$",
  "\uffff",
  "a",
);

const user = (name, age, more) => ({ name, age, tags: age > 30 ? ["a", name] : [], ...more });
const USERS = [
  user("Ada", 36, { boss: user("Bo", 50, { nick: "b" }) }),
  user("Cy", 7, {}),
  user("<Di>", 36, { nick: "" }),
];
const USER = "interface User { name: string; age: number; tags: string[]; nick?: string; boss?: User }";

const STYLES = [
  "red",
  "a;b",
  "url(a;b)",
  "xurl(a)",
  "url( 'a;b')",
  "URL(a",
  '"a',
  '"a\\"b;"',
  "calc((1 + 2) * 3)",
  "(]",
  "a/*",
  "1 !important",
  "é url(é)",
  "a\\",
  "{",
  "",
];

compareProjects("expressions", [
  {
    ...showing(
      "numbers are computed and written as in JavaScript",
      "{ a: number; b: number }",
      `a ; -a ; a + b ; a - b ; a * b ; a / b ; a % b ; !a ; a || b ; a && b ; a < b ; a >= b ; a === b ; a != b ; a === NaN
       a.toFixed() ; a.toFixed(1) ; a.toFixed(2) ; a.toFixed(20) ; a.toString() ; a | b ; a & 255 ; a ^ b ; ~a ; a << b ; a >> 3 ; a >>> b
       Math.round(a) ; 1 / Math.round(a) ; Math.floor(a) ; Math.ceil(a) ; Math.trunc(a) ; Math.abs(a) ; Math.sqrt(a) ; Math.sign(a)
       1 / Math.min(a, b) ; 1 / Math.max(a, b, -0) ; Math.max() ; Math.max(...[a, b], 1) ; Math.PI * a ; Number.MAX_SAFE_INTEGER ; 1e999
       Number.isInteger(a) ; Number.isFinite(a) ; isNaN(a) ; new Date(a) ; new Date(a * 1e6).toJSON() ; new Date(a * 1e9).getUTCDay() ; JSON.stringify([a])`,
      sample(fc.record({ a: numbers, b: numbers }), 3000),
    ),
    check: (pages) => assert.ok(pages.some((html) => html.includes('<p id="0">562949953421312.2</p>'))),
  },
  showing(
    "strings count UTF-16 units, and convert as in JavaScript",
    "{ s: string; t: string; n: number }",
    `s ; s.length ; +s ; Number(s) ; s * 2 ; s + n ; n + n + s ; s < t ; s == n ; s === t ; !s ; s || t ; s && n ; typeof s ; \`\${s}|\${n}\`
     s.toUpperCase() ; s.toLowerCase() ; s.trim() ; s.trimStart() ; s.trimEnd() ; s.slice(n) ; s.slice(1, n) ; s.substring(n, 2) ; s[n] ; s[0] ; s.at(n)
     s.charAt(n) ; s.charCodeAt(n) ; s.includes(t) ; s.startsWith(t) ; s.endsWith("a") ; s.indexOf(t) ; s.lastIndexOf(t) ; s.padStart(n + 4, "ab") ; s.padEnd(n)
     s.repeat(2) ; s.split(",").join("|") ; s.split(",").length ; s.replace("a", t) ; s.replaceAll(",", t) ; s.concat(t, n) ; [...s].length
     encodeURIComponent(s) ; encodeURI(s) ; String(n) ; JSON.stringify({ s, n, none: undefined }) ; [s, t, "b"].toSorted() ; s.trim().toUpperCase().slice(0, 3)`,
    sample(fc.record({ s: strings, t: strings, n: fc.constantFrom(0, 1, 2, -1, -9, 1.7, 40, NaN) }), 1200),
  ),
  showing(
    "null, undefined and mixed types keep their meaning",
    "{ text?: string; count: number | null; either: string | number | boolean; flag?: boolean; user?: User; big: bigint }",
    `text ; count ; either ; flag ; \`\${text} \${count} \${flag}\` ; text ?? count ; (text ?? count) === null ; count + 1 ; text + 1 ; either + count ; either + either
     count == undefined ; count === undefined ; text == null ; either == 1 ; count > -1 ; typeof count ; typeof either ; typeof user ; void count
     text?.length ; text?.toUpperCase().length ; user?.boss?.name ; user?.boss?.nick?.length ?? "none" ; user && user.name ; !user || user.age > 9
     (user ?? { name: "guest" }).name ; flag ? 1 : "no" ; flag ? text : count ; \`\${flag ? text : count}\` ; text && text.length ; (text || count) ?? "x"
     typeof either === "string" ? either.toUpperCase() : typeof either === "number" ? either.toFixed(1) : !either ; user?.tags[0] ; user ? user!.name : null
     big ; !big ; big > 5n ; big === 0n ; \`\${big}\` ; user && "nick" in user ; Boolean(count) ; (1, text) ; user == null ; user?.["name"]`,
    sample(
      fc.record({
        text: fc.constantFrom(undefined, "", "x"),
        count: fc.constantFrom(null, 0, 2),
        either: fc.constantFrom("", "1", "a", 0, 1, true, false),
        flag: fc.constantFrom(undefined, true, false),
        user: fc.constantFrom(undefined, ...USERS),
        big: fc.constantFrom(0n, -7n, 2n ** 100n),
      }),
      150,
    ),
    USER,
  ),
  showing(
    "arrays, records, maps and sets",
    "{ users: User[]; scores: (number | null)[]; byName: Record<string, number>; map: Map<string, User>; set: Set<number>; pair: [string, number]; n: number }",
    `scores ; users.length ; users[n]?.name ; users.at(-n)?.age ; scores[n] === null ; scores.includes(null) ; scores.indexOf(n) ; scores.lastIndexOf(1)
     users.map((u) => u.name).join() ; users.map((u, i) => \`\${i}:\${u.name}\`).join(" ") ; users.filter((u) => u.age > 30).length ; scores.filter(Boolean)
     users.map((u) => ({ ...u, label: u.name + "!", tags: u.tags.map((t) => t + u.age) })).filter(({ label }) => label.length > 3).map((u) => u.label + u.tags)
     users.find((u) => u.boss)?.boss?.name ; users.findLast((u) => u.age === 36)?.name ; users.findIndex((u) => u.age < 9) ; users.some((u) => u.nick) ; users.every((u) => u.age)
     users.reduce((sum, u) => sum + u.age, 0) ; users.reduce((text, u) => text + u.name, "") ; users.reduce((all, u) => [...all, u.name], []) ; users.reduce((last, u) => u.nick, 0)
     users.flatMap((u) => u.tags) ; users.map((u) => u.tags).flat().length ; users.slice(n).map((u) => u.age) ; [0, ...scores, "z"] ; scores.concat(1, [2, 3]) ; [].length ; [].map((x) => x)
     [...users].sort((a, b) => b.age - a.age).map((u) => u.name) ; users.map((u) => u.age).toSorted() ; scores.toReversed() ; [...scores.keys()] ; (n ? scores : ["a"]).join("-")
     Array.from({ length: n }, (_, i) => i * 2) ; Array.isArray(scores) ; Math.max(...users.map((u) => u.age)) ; [...users.entries()].map(([i, { name }]) => i + name)
     Object.keys(byName) ; Object.values(byName) ; Object.entries(byName).map(([k, v]) => k + v) ; byName.a ; byName[n] ; "a" in byName ; users.map((u) => Object.keys(u))
     map.size ; map.get("k")?.name ; map.has("z") ; [...map.keys()] ; [...map].map(([k, u]) => k + u.age) ; set.has(n) ; [...set] ; pair ; pair[1] + pair.length ; pair[n]
     ({ a: 1, b: "two" })[n ? "a" : "b"] ; JSON.stringify(users) ; users.map(({ name, nick = "-", ...rest }) => name + nick + rest.age) ; users.map(({ tags: [first, ...others] }) => first + others.length)`,
    [0, 1, 2, 3].map((n) => ({
      users: USERS.slice(0, n),
      scores: [1, null, 2, 1].slice(0, n + n),
      byName: n ? { 10: 1, 2: 2, a: 3, b: 4 } : {},
      map: new Map(
        n
          ? [
              ["z", user("Z", 1)],
              ["k", user("K", 40)],
            ]
          : [],
      ),
      set: new Set([3, 1]),
      pair: ["p", n],
      n,
    })),
    USER,
  ),
  showing(
    "dates",
    "{ at: Date; since?: Date }",
    `at ; since ; at.toISOString().slice(0, 10) ; at.getTime() ; at - since ; at > since ; since ?? at ; since?.getUTCFullYear() ; +at ; new Date(at.getTime() + 1)
     [at.getUTCFullYear(), at.getUTCMonth(), at.getUTCDate(), at.getUTCDay(), at.getUTCHours(), at.getUTCMinutes(), at.getUTCSeconds(), at.getUTCMilliseconds()]`,
    sample(
      fc.noBias(
        fc.oneof(
          fc.integer({ min: -8e15, max: 8e15 }),
          fc.integer({ min: -4e12, max: 4e12 }),
          fc.constantFrom(951782400000, -1, 4107542400000),
        ),
      ),
      400,
    ).map((time, index) => ({ at: new Date(time), since: index % 2 ? new Date(0) : undefined })),
  ),
  showing(
    "functions, constants, getters and methods that change nothing are translated",
    "{ n: number; level: Level }",
    "plural(n, 'cat') ; grade(n) ; LIMIT * 2 ; LABELS[level] ; level === Level.High ; level + 1 ; double ; describe('n') ; this.data.n ; unit ; [n, 2].map(half) ; sum(n, 1, 2)",
    [0, 1, 2, 3, 11].map((n) => ({ n, level: n % 2 })),
    `enum Level { Low, High }
     const LIMIT = 10, LABELS = ["low", "high"] as const;
     const half = (x: number) => x / 2;
     const sum = (...all: number[]) => all.reduce((a, b) => a + b, 0);
     function plural(count: number, noun: string, suffix = "s") { if (count === 1) return \`one \${noun}\`; const many = noun + suffix; return count > LIMIT ? "many " + many : count + " " + many; }
     function grade(n: number) { switch (n) { case 0: case 1: return "low"; case 2: break; default: if (n > 5) { return null; } } return "middle"; }`,
    "unit = 'px'; get double() { const { n } = this.data; return n * 2; } describe(name: string) { return `${name}=${this.double}${this.unit}`; }",
  ),
  {
    title: "attributes, classes, styles and URLs are guarded as in JavaScript",
    files: {
      "main.prism": component(
        "Main",
        "{ s: string; o?: string; on: boolean; n: number; chosen: string[] }",
        `<a $href="s" $title="o" $aria-busy="on" $data-n="n" $hidden="o">"a" &amp; {o}{o}</a><img $src="\`\${s}/x\`" $alt="\`&quot;\${o}\`"><a $href="\`/x/\${s}\`">{o}</a>
         <p class="a" $class="{ b: on, 'c<': s, 1: n }"></p><p $class="o"></p><p $class="[s, on && 'x', n, { y: o }, [o]]"></p><p class="k" $class="on ? s : null"></p>
         <p style="top: 0" $style="color: s; width: n + 'px'; order: n; left: o"></p><p $style="color: s"></p><p $style="{ fontSize: s, '--myVar': n, 'a b': 1 }"></p><p $style="o"></p>
         <svg><animate attributeName="href" $values="s"/></svg><pre>{s}</pre><textarea>{s} {o}</textarea><div #html="o"></div><button $disabled="on" @click="n++">+</button>
         <select #bind="s"><option> a   {n} </option><option $value="o">o</option><option value="red">r</option></select><input #bind="n" type="number">
         <input type="checkbox" #bind="chosen" $value="s"><input type="checkbox" #bind="on"><input type="radio" #bind="n" value="1"><style>a > b {}</style>`,
      ),
    },
    renders: sample(
      fc.record({
        s: fc.oneof(strings, fc.constantFrom(...STYLES, "a 1", "x;javascript:y")),
        o: fc.constantFrom(undefined, "", "red", "<b>"),
        on: fc.boolean(),
        n: fc.constantFrom(0, 1, -0),
        chosen: fc.constantFrom([], ["red"]),
      }),
      500,
    ).map((data) => ({ data })),
  },
  {
    title: "where JavaScript throws, Rust panics",
    files: { "main.prism": component("Main", "{ user?: User }", "{user.name}", USER) },
    renders: [{ data: {}, throws: true }, { data: { user: user("Ada", 1) } }],
  },
]);
