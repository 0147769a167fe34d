// Reading the same paths from the plain model and from an element's data.

const isObject = (value) => typeof value === "object" && value !== null;

/** Those that travel. An instance that is only shown need come back as no more than an object. */
const isInstance = (value) =>
  [URL, URLSearchParams, RegExp, Error].some((Class) => value instanceof Class) || value.constructor?.name === "Money";

/** A whole value as text, telling apart all that JavaScript can. */
export function show(value) {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof Date) return `Date(${value.getTime()})`;
  if (value instanceof Map || value instanceof Set) return `${value.constructor.name}${show([...value])}`;
  if (value instanceof Error) return `${value.constructor.name}(${value.name})`;
  if (isInstance(value)) return `${value.constructor.name}(${show("cents" in value ? value.cents : String(value))})`;
  if (Array.isArray(value)) return `[${Array.from(value, show)}]`;
  return `{${Object.keys(value)
    .sort()
    .map((key) => `${key}:${show(value[key])}`)}}`;
}

const at = (holder, key) => (holder instanceof Map ? holder.get(key) : holder?.[key]);

/** The paths in `value` that a pattern stands for. They end early where the data does. */
export function expand(value, [step, ...rest], path = []) {
  if (step === undefined || !isObject(value) || value instanceof Date) return [path];
  if (step !== "*") return step === "length" && !Array.isArray(value) ? [] : expand(value[step], rest, [...path, step]);
  const keys = Array.isArray(value) || value instanceof Map ? [...value.keys()] : Object.keys(value);
  return [
    Array.isArray(value) ? [...path, "length"] : path,
    ...keys.flatMap((key) => expand(at(value, key), rest, [...path, key])),
  ];
}

/** Of an object or an array, a path reads only that it is one, and of a map its keys. */
export function readPath(data, path) {
  const value = path.reduce(at, data);
  if (value instanceof Map) return `a map with ${show([...value.keys()])}`;
  const isWhole = !isObject(value) || [Date, Set].some((Class) => value instanceof Class) || isInstance(value);
  return isWhole ? show(value) : Array.isArray(value) ? "an array" : "an object";
}

/** What `readPath` gives for the text of an instance at the path. */
export function textAt(data, path) {
  const value = path.reduce(at, data);
  return isObject(value) && (isInstance(value) || value.constructor.name === "Code") ? show(String(value)) : undefined;
}

/** An order that depends only on the seed. */
export function reorder(items, seed) {
  const rank = (index) => (Math.sin((seed % 1e4) + index * 12.9898) * 43758.5453) % 1;
  return items
    .map((item, index) => [rank(index), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}
