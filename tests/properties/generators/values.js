import { HOLDS_SECRETS, RECORDS, SECRETS, isList, isScalar, required, typeBelow } from "./schema.js";

export const STRINGS = [
  ...[
    "",
    "",
    " ",
    "  padded  ",
    "\n",
    "\nfirst",
    "a\r\nb",
    "\r",
    "\t",
    "\f",
    "nul\0",
    "\ud800",
    "\udc00",
    "😀",
    "\u00a0",
    "\u2028",
    "\ufeff",
    "\ufffd",
    "\x80",
  ],
  ...[
    "0",
    "-0",
    "1",
    "007",
    "1e3",
    "NaN",
    "true",
    "false",
    "null",
    "undefined",
    "2020-01-01T00:00:00.000Z",
    "__proto__",
    "length",
  ],
  ...[
    "<b>",
    "</div>",
    "</textarea>",
    "<!--",
    "-->",
    "<!---->",
    "]",
    "[0",
    "&",
    "&amp;",
    "&#13;",
    '"',
    "'",
    "`${a}`",
    "{a}",
    "\\",
    "$&",
  ],
  ...["javascript:x", " Java\nScript:x", "/path?a=1&b", "red", "red; top: 0", "a b"],
];
export const NUMBERS = [0, -0, 1, -1, 0.1, 0.1 + 0.2, 1e21, 1e-7, 2 ** 53, 5e-324, NaN, Infinity, -Infinity];
const TIMES = [0, 1600000000123, -1, 8.64e15, -62198755200000, NaN];
const KEYS = ["a", "b", "2", "1", "a b", "<'&"];
const MISFITS = ["Date", "string", "number", "boolean", "bigint"];

const ERRORS = ["Error", "RangeError", "TypeError"];
const INSTANCES = {
  Money: (value) => `new Money(${value("number")})`,
  Code: (value) => `new Code(${value("string")}, "${SECRETS.stowaway}")`,
  URL: (value) => `new URL("https://example.com/?" + ${value("string")})`,
  URLSearchParams: (value) => `new URLSearchParams([["q", ${value("string")}], ["q", "2"]])`,
  RegExp: (_, random) => random.pick(["/a/", "/^[a-d]$/i", "/<\\/b>|'/u", 'new RegExp("")']),
  Error: (value, random) =>
    `Object.assign(new ${random.pick(ERRORS)}(${value("string")}), { stack: "${SECRETS.stowaway}" })`,
};

const numberSource = (number) => (Object.is(number, -0) ? "-0" : `${number}`);

/**
 * The source of a value of a schema type.
 *
 * @param options `size` bounds lengths and depth, and at 0 every value is plain. With `isLoose`, some values are not of
 * their type. `strings` and `numbers` add to the awkward ones.
 */
export function valueSource(type, random, options) {
  const { size, isLoose, strings = [], numbers = [] } = options;
  const below = (inner, smaller = size) => valueSource(inner, random, { ...options, size: smaller });
  const awkward = (pool, extra) => random.pick(extra.length && random.oneIn(4) ? extra : pool);
  const isAwkward = size > 0 && random.oneIn(3);
  const some = (make) => Array.from({ length: random.below(size + 2) }, make).join(", ");
  const key = () => JSON.stringify(random.pick(KEYS));

  if (isLoose && size > 0 && random.oneIn(isScalar(type) ? 4 : 25)) {
    if (random.oneIn(2)) return random.pick(["null", "undefined"]);
    if (random.oneIn(6)) return random.pick(["[]", "[1, 2]", isScalar(type) ? "{ a: 1 }" : "{}"]);
    return valueSource(random.pick(isScalar(type) ? MISFITS : MISFITS.slice(1)), random, {
      ...options,
      isLoose: false,
    });
  }
  if (type.endsWith("?")) return random.oneIn(3) ? "undefined" : below(required(type));
  if (type.includes("|")) return below(random.pick(type.split(" | ")));
  if (isList(type)) return `[${some(() => below(typeBelow(type)))}]`;
  if (type.startsWith("Map")) return `new Map([${some(() => `[${key()}, ${below(/\w+(?=>)/.exec(type)[0])}]`)}])`;
  if (type.startsWith("Set")) return `new Set([${some(() => below("string"))}])`;
  if (type.startsWith("Record")) return `{ ${some(() => `${key()}: ${below("Meta")}`)} }`;
  if (type in INSTANCES) return INSTANCES[type](below, random);
  switch (type) {
    case "null":
      return "null";
    case "string":
      return JSON.stringify(
        isAwkward
          ? awkward(STRINGS, strings) + (random.oneIn(4) ? awkward(STRINGS, strings) : "")
          : random.pick("abcdefgh"),
      );
    case "number":
      return numberSource(isAwkward ? awkward(NUMBERS, numbers) : random.below(6));
    case "boolean":
      return `${random.oneIn(2)}`;
    case "bigint":
      return random.pick(["0n", "-7n", "12345678901234567890123n"]);
    case "Date":
      return `new Date(${isAwkward ? random.pick(TIMES) : random.below(9) * 4e10})`;
  }
  const fields = Object.entries(RECORDS[type]).map(([name, inner]) => [
    name,
    name !== "kids" ? below(inner) : size > 1 ? below(inner, size - 2) : "[]",
  ]);
  if (type === "Item" && random.oneIn(3)) fields.push(["badge", '"given"']);
  return recordSource(type, isAwkward ? random.shuffle(fields) : fields, random);
}

/** An undefined field is sometimes left out. */
export function recordSource(type, fields, random) {
  const present = fields.filter(([, source]) => source !== "undefined" || random.oneIn(3));
  const secrets = HOLDS_SECRETS.includes(type)
    ? Object.entries(SECRETS).map(([name, text]) => [name, `"${text}"`])
    : [];
  return `{ ${[...present, ...secrets].map(([name, source]) => `${name}: ${source}`).join(", ")} }`;
}
