import fc from "fast-check";
import { DAMAGES, EARLY_CHANGES, LATE_CHANGES } from "./families/index.js";
import { CLASSES } from "./families/instances.js";
import { createRandom } from "./random.js";
import { EACH, ROOT_FIELDS, isList, isScalar, typeBelow } from "./schema.js";
import { seeds } from "./seeds.js";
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
  aliases: fc.oneof(fc.constant([]), fc.constant([]), fc.subarray(ALIASES, { maxLength: 3 })),
  /** What happens to the server's markup before the script loads. */
  before: fc.array(seeds, { maxLength: 3 }),
  steps: fc.array(seeds, { maxLength: 8 }),
  /** The HTML arrives after the elements are defined, as fetched content does. */
  arrivesLate: fc.nat(3).map((number) => number === 3),
});

const access = (key) => (/^[a-z]\w*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`);
const { Money, Code } = new Function(`${CLASSES}; return { Money, Code };`)();
const run = (source, data) => new Function("data", "Money", "Code", source)(data, Money, Code);

/** A place in the model on the way to a path that the program reads. */
function pickPlace(path, model, random) {
  let place = { code: "data", type: "Data", value: model };
  for (const step of path.slice(0, random.oneIn(2) ? path.length : 1 + random.below(path.length))) {
    if (step === "length" || typeof place.value !== "object" || !place.value || place.value instanceof Map) break;
    const key = step === EACH ? random.pick(Object.keys(place.value)) : step;
    if (key === undefined || !typeBelow(place.type, step) || Array.isArray(place.value) !== isList(place.type)) break;
    place = { code: place.code + access(key), type: typeBelow(place.type, step), value: place.value[key] };
    if (isList(place.type) && random.oneIn(3)) break;
  }
  return place;
}

function arrayWrites({ hasPassive }, { code, type, value }, fresh, random) {
  const item = () => fresh(typeBelow(type));
  const index = () => random.below(value.length);
  const [from, to] = [index(), index()];
  return [
    ...["pop()", "shift()", "reverse()", "sort(() => -1)", `splice(${from}, 1)`, `length = ${from}`].map(
      (call) => () => `${code}.${call}`,
    ),
    () => `${code}.push(${item()})`,
    () => `${code}.push(${item()}, ${item()})`,
    () => `${code}.unshift(${item()})`,
    () => `${code}.splice(${from}, ${to}, ${item()})`,
    () => `${code}.fill(${item()}, ${from})`,
    () => `${code}[${random.below(value.length + 1)}] = ${item()}`,
    () => `${code}.splice(${to}, 0, ...${code}.splice(${from}, 1))`,
    // A passive component carries nothing, so outside code cannot have a second one made of its data.
    () => !hasPassive && `${code}.copyWithin(${from}, ${to})`,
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
  if (isList(type) && Array.isArray(value)) return random.attempt(arrayWrites(program, place, fresh, random));
  if (value instanceof Map) {
    const member = fresh(/\w+(?=>)/.exec(type)[0]);
    const edits = value.get("b")?.text ? ['get("b").text += "!"'] : [];
    return `${code}.${random.pick([`set("a", ${member})`, `set("z", ${member})`, 'delete("a")', "clear()", ...edits])}`;
  }
  if (value instanceof Set) return `${code}.${random.pick([`add(${fresh("string")})`, 'delete("a")', "clear()"])}`;
  if (value instanceof Date && type === "Date") return `${code}.setTime(${random.below(9) * 5e10})`;
  if (type.startsWith("Record"))
    return random.pick([`${code}.a = ${fresh("Meta")}`, `delete ${code}.a`, `delete ${code}.b`]);
  if (type === "boolean") return `${code} = ${!value}`;
  return type.endsWith("?") && random.oneIn(3) ? `delete ${code}` : `${code} = ${fresh(type)}`;
}

function printStep(program, model, random, options) {
  // Each step is done to the model at once, so that the next one picks a place that exists.
  const write = () => {
    const source = printWrite(program, model, random, options);
    run(source, model);
    return source;
  };
  const call = () => {
    const index = random.below(program.methods.length);
    new Function(program.methods[index]).call({ data: model });
    return index;
  };
  const when = (condition, weight, make) => Array(condition ? weight : 0).fill(make);
  const has = (family) => program.families.includes(family);
  const shows = (marker) => program.templates.includes(marker);
  const seed = random.below(1e6);
  return random.attempt([
    ...Array(6).fill(() => program.reads.length && { write: write() }),
    () => program.reads.length && { write: `batch(() => { ${write()}; ${write()}; })` },
    ...Array(2).fill(() => program.methods.length && { call: call() }),
    ...when(shows("data-by"), has("returns") || has("controls") ? 6 : 2, () => ({ use: seed })),
    ...when(has("controls") && shows("#bind"), 2, () => ({ reset: true })),
    ...when(shows("data-witness"), 5, () => ({ hit: seed })),
    ...when(has("controls") && shows("data-list"), 3, () => ({ reorder: seed })),
    ...when(has("strangers") && shows("data-list"), 3, () => ({ drag: seed })),
    ...when(has("strangers"), 7, () => ({ change: random.pick(LATE_CHANGES), seed })),
    () => ({ wait: true }),
    () => ({ read: random.below(1000), count: 1 + random.below(4) }),
    () => ({ touch: random.below(100) }),
    () => random.oneIn(3) && { move: true },
  ]);
}

function printSteps(program, model, stepSeeds, options) {
  const steps = [];
  try {
    for (const seed of stepSeeds) steps.push(printStep(program, model, createRandom(seed), options) ?? { wait: true });
  } catch (error) {
    // A method has met a value of the wrong type.
    if (!options.isLoose) throw error;
  }
  return steps;
}

function printEarlySteps({ families, templates }, stepSeeds, { isLoose }) {
  return stepSeeds.flatMap((seed) => {
    const random = createRandom(seed);
    // With loose data a control may be bound to a field of a primitive, which rightly throws while all trials load.
    if (families.includes("controls") && templates.includes("#bind") && !isLoose && random.oneIn(3))
      return { edit: seed };
    return families.includes("strangers") && random.oneIn(2) ? { change: random.pick(EARLY_CHANGES), seed } : [];
  });
}

/** A scenario as source text: `data` is an expression, and each step is one of those that checks/steps.js knows. */
export function printScenario(program, { seed, aliases, before, steps, arrivesLate, ...options }) {
  // The server evaluates neither a property nor a shadow root that the browser renders, so it cannot tell when they throw.
  if (program.hasProperties || (program.hasShadow && !program.options.declarativeShadowDOM)) options.isLoose = false;
  const defaults = run(`return ${program.defaults}`);
  const sourceOf = (field, random) =>
    field in defaults && random.oneIn(2) ? "undefined" : valueSource(ROOT_FIELDS[field], random, options);
  const fields = program.fields.map((field, index) => [field, sourceOf(field, createRandom(seed + index))]);
  let data = recordSource("Data", fields, createRandom(seed));
  const model = run(`return ${data}`);
  const applied = (options.isLoose ? [] : aliases).filter((alias) => {
    const isPossible = [...alias.matchAll(/data\.(\w+)/g)].every(([, field]) => program.fields.includes(field));
    return isPossible && (!alias.includes("[1]") || model.items.length > 1) && (run(alias, model), true);
  });
  for (const field in defaults) if (model[field] === undefined) model[field] = defaults[field];
  if (applied.length) data = `((data) => (${applied.join(", ")}, data))(${data})`;
  const random = createRandom(seed + 1);
  const isServed = program.options.context !== "client";
  const common = { data, seed, arrivesLate, isLoose: options.isLoose };
  if (isServed && program.families.includes("damage") && !random.oneIn(4))
    return { ...common, damage: random.pick(DAMAGES), before: [], steps: [] };
  return {
    ...common,
    before: isServed && !arrivesLate ? printEarlySteps(program, before, options) : [],
    steps: printSteps(program, model, steps, options),
  };
}
