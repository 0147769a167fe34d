import fc from "fast-check";
import { createRandom, seeds } from "./random.js";
import { EACH, RECORDS, isList, isScalar, typeBelow } from "./schema.js";
import { recordSource, valueSource } from "./values.js";

/** One object in several places. */
const ALIASES = [
  "data.chosen = data.items[0]",
  "data.chosen = data.user",
  "data.others = data.items",
  "data.others = data.items.slice(1)",
  "data.items.push(data.user)",
  "data.items.push(...data.items.slice(0, 1))",
  "data.stats = data.user.meta",
  "data.items[0].meta = data.items[1].meta",
  "data.words = data.user.tags",
];

/** Data and a sequence of steps, for any program. */
export const scenarios = fc.record({
  seed: seeds,
  size: fc.noBias(fc.nat(3)),
  isLoose: fc.nat(3).map((number) => number === 3),
  strings: fc.array(fc.string({ unit: "binary", maxLength: 4 }), { maxLength: 2 }),
  numbers: fc.array(fc.double(), { maxLength: 2 }),
  aliases: fc.oneof({ withCrossShrink: true }, fc.constant([]), fc.constant([]), fc.subarray(ALIASES, { maxLength: 3 })),
  steps: fc.array(seeds, { maxLength: 8 }),
  /** The HTML arrives after the elements are defined, as fetched content does. */
  arrivesLate: fc.nat(3).map((number) => number === 3),
});

const access = (key) => (/^[a-z]\w*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`);
const run = (source, data) => new Function("data", "batch", source)(data, (action) => action());

/** A place in the model on the way to a path that the program reads. */
function pickPlace(path, model, random) {
  let place = { code: "data", type: "Data", value: model };
  for (const step of path.slice(0, random.oneIn(2) ? path.length : 1 + random.below(path.length))) {
    if (step === "length" || typeof place.value !== "object" || !place.value) break;
    const key = step === EACH ? random.pick(Object.keys(place.value)) : step;
    if (key === undefined || Array.isArray(place.value) !== isList(place.type)) break;
    place = { code: place.code + access(key), type: typeBelow(place.type, step), value: place.value[key], isItem: isList(place.type) };
    if (isList(place.type) && random.oneIn(3)) break;
  }
  return place;
}

function arrayWrites({ code, type, value }, fresh, random) {
  const item = () => fresh(typeBelow(type));
  const index = () => random.below(value.length);
  const [from, to] = [index(), index()];
  return [
    ...["pop()", "shift()", "reverse()", "sort(() => -1)", `splice(${from}, 1)`, `copyWithin(${from}, ${to})`, `length = ${from}`].map((call) => () => `${code}.${call}`),
    () => `${code}.push(${item()})`,
    () => `${code}.push(${item()}, ${item()})`,
    () => `${code}.unshift(${item()})`,
    () => `${code}.splice(${from}, ${to}, ${item()})`,
    () => `${code}.fill(${item()}, ${from})`,
    () => `${code}[${random.below(value.length + 1)}] = ${item()}`,
    () => `${code}.splice(${to}, 0, ...${code}.splice(${from}, 1))`,
    () => value.length && `[${code}[${from}], ${code}[${to}]] = [${code}[${to}], ${code}[${from}]]`,
    () => `${code} = ${code}.filter((_, index) => index !== ${from})`,
    () => `${code} = [${item()}, ...${code}].reverse()`,
    () => isScalar(typeBelow(type)) && `${code}.length += 1`,
  ];
}

function printWrite(program, model, random, options) {
  const place = pickPlace(random.pick(program.reads), model, random);
  const { code, type, value } = place;
  const fresh = (of) => valueSource(of, random, { ...options, size: Math.min(options.size, 1) });
  if (random.oneIn(4)) return `${code} = ${fresh(type)}`;
  if (isList(type) && Array.isArray(value)) return random.attempt(arrayWrites(place, fresh, random));
  if (value instanceof Map) return `${code}.${random.pick([`set("a", ${fresh("number")})`, 'set("z", 1)', 'delete("a")', "clear()"])}`;
  if (value instanceof Set) return `${code}.${random.pick([`add(${fresh("string")})`, 'delete("a")', "clear()"])}`;
  if (value instanceof Date && type === "Date") return `${code}.setTime(${random.below(9) * 5e10})`;
  if (type.startsWith("Record")) return random.pick([`${code}.a = ${fresh("Meta")}`, `delete ${code}.a`, `delete ${code}.b`]);
  if (type === "boolean") return `${code} = ${!value}`;
  return type.endsWith("?") && random.oneIn(3) ? `delete ${code}` : `${code} = ${fresh(type)}`;
}

function printStep(program, model, random, options) {
  const write = () => program.reads.length && { write: printWrite(program, model, random, options) };
  const writes = () => program.reads.length && { write: `batch(() => { ${write().write}; ${write().write}; })` };
  const step = random.attempt([
    ...Array(6).fill(write),
    writes,
    () => program.methods.length && { call: random.below(program.methods.length) },
    () => program.methods.length && { call: random.below(program.methods.length) },
    () => /@click|#bind/.test(Object.values(program.files).join()) && { use: random.below(100) },
    () => ({ read: random.below(1000), count: 1 + random.below(4) }),
    () => ({ touch: random.below(100) }),
    () => random.oneIn(3) && { move: true },
  ]);
  try {
    if (step.write) run(step.write, model);
    if ("call" in step) new Function(program.methods[step.call]).call({ data: model });
    return [step];
  } catch {
    // Loose data, or an earlier write in the same batch, has left nothing at that place.
    return [];
  }
}

/** A scenario as source text: `data` is an expression, and each step is one of those that checks/steps.js knows. */
export function printScenario(program, { seed, aliases, steps, arrivesLate, ...options }) {
  const fields = program.fields.map((field, index) => [field, valueSource(RECORDS.Data[field], createRandom(seed + index), options)]);
  let data = recordSource("Data", fields, createRandom(seed));
  const model = run(`return ${data}`);
  const applied = (options.isLoose ? [] : aliases).filter((alias) => {
    const isPossible = [...alias.matchAll(/data\.(\w+)/g)].every(([, field]) => program.fields.includes(field));
    return isPossible && (!alias.includes("[1]") || model.items.length > 1) && (run(alias, model), true);
  });
  if (applied.length) data = `((data) => (${applied.join(", ")}, data))(${data})`;
  return { data, seed, arrivesLate, isLoose: options.isLoose, steps: steps.flatMap((step) => printStep(program, model, createRandom(step), options)) };
}
