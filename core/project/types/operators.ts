import type { DataType, Field, ObjectType } from "../data-type.js";
import { EMPTY, NEVER, PLATFORM, restOf, SOME_STRINGS, UNKNOWN, type Graph, type Lazy } from "./graph.js";
import { isNullish } from "./intersection.js";
import { filterMembers, isIndivisible, keyNames, literalOf, literalType, membersOf, union } from "./union.js";

type BuiltIn = (graph: Graph, first: Lazy, second: Lazy) => DataType;

const array: BuiltIn = (graph, element) => graph.list("array", element);
const set: BuiltIn = (graph, element) => graph.list("set", element);
const map: BuiltIn = (graph, key, value) =>
  graph.defer(graph.defer({ kind: "map" as const }, "key", key), "value", value);
const same: BuiltIn = (_, type) => type();
const string: BuiltIn = () => SOME_STRINGS;

const PLATFORM_CLASSES = "URL URLSearchParams RegExp Error File Blob Uint8Array HTMLElement Element".split(" ");

/** The global types that are understood. A promise stands for its value, which is what gets rendered. */
export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map(
  Object.entries<BuiltIn>({
    Array: array,
    ReadonlyArray: array,
    Set: set,
    ReadonlySet: set,
    Map: map,
    ReadonlyMap: map,
    Date: () => ({ kind: "date" }),
    Function: () => ({ kind: "function" }),
    ...Object.fromEntries(PLATFORM_CLASSES.map((name) => [name, () => PLATFORM])),
    Readonly: same,
    NoInfer: same,
    Awaited: same,
    Promise: same,
    PromiseLike: same,
    Uppercase: string,
    Lowercase: string,
    Capitalize: string,
    Uncapitalize: string,
    Record: (graph, keys, value) => record(graph, keys(), value),
    Partial: (graph, type) => mapMembers(type(), (member) => withOptional(graph, member, true)),
    Required: (graph, type) => mapMembers(type(), (member) => withOptional(graph, member, false)),
    Pick: (graph, type, keys) => withKeys(type(), keys(), (member, names) => pick(graph, member, names)),
    Omit: (graph, type, keys) => withKeys(type(), keys(), (member, names) => omit(graph, member, names)),
    NonNullable: (_, type) => filterMembers(type(), (member) => !isNullish(member)),
    Exclude: (_, type, filter) => select(type(), filter(), false),
    Extract: (_, type, filter) => select(type(), filter(), true),
  }),
);

/** Unknown unless every key is known, since `Pick<T, keyof T>` must not lose a field. */
export function keyOf(type: DataType): DataType {
  const objects = membersOf(type).filter((member) => member.kind === "object");
  if (objects.length === 0 || objects.length < membersOf(type).length || objects.some(restOf)) return UNKNOWN;
  const common = [...objects[0].fields.keys()].filter((name) => objects.every(({ fields }) => fields.has(name)));
  return union(common.map(literalType));
}

export function indexedAccess(type: DataType, index: DataType): DataType {
  return mapMembers(type, (owner) => mapMembers(index, (key) => propertyType(owner, key)));
}

function propertyType(owner: DataType, key: DataType): DataType {
  const name = literalOf(key);
  if (owner.kind === "object") {
    const field = name === undefined ? undefined : owner.fields.get(String(name));
    if (!field) return owner.rest ?? UNKNOWN;
    return field.optional ? union([field.type, { kind: "undefined" }]) : field.type;
  }
  if (owner.kind !== "array" && owner.kind !== "tuple") return UNKNOWN;
  if (key.kind !== "number") return name === "length" ? { kind: "number" } : UNKNOWN;
  if (owner.kind !== "tuple") return owner.element;
  return key.literal === undefined ? union(owner.elements) : (owner.elements[key.literal] ?? UNKNOWN);
}

function mapMembers(type: DataType, change: (member: DataType) => DataType): DataType {
  return union(membersOf(type).map(change));
}

function record(graph: Graph, keys: DataType, value: Lazy): DataType {
  const names = keyNames(keys);
  if (!names) return graph.object(new Map(), value);
  return graph.object(new Map(names.map((name) => [name, graph.field(value, false)])));
}

function withOptional(graph: Graph, type: DataType, optional: boolean): DataType {
  if (type.kind !== "object" || type === EMPTY) return type;
  const fields = new Map<string, Field>();
  for (const [name, field] of type.fields) {
    const keep = (member: DataType): boolean => optional || !field.optional || member.kind !== "undefined";
    fields.set(
      name,
      graph.field(() => filterMembers(field.type, keep), optional, field.rust),
    );
  }
  return graph.object(fields, restOf(type));
}

function withKeys(type: DataType, keys: DataType, change: (member: DataType, names: string[]) => DataType): DataType {
  const names = keyNames(keys);
  return names ? mapMembers(type, (member) => change(member, names)) : UNKNOWN;
}

/** The keys say which fields there are, even where the type that they are picked from is unknown. */
function pick(graph: Graph, type: DataType, names: string[]): ObjectType {
  const wanted = new Set(names);
  const fields = new Map(type.kind === "object" ? [...type.fields].filter(([name]) => wanted.has(name)) : []);
  const rest = (type.kind === "object" && restOf(type)) || (() => UNKNOWN);
  for (const name of names) if (!fields.has(name)) fields.set(name, graph.field(rest, true));
  return graph.object(fields);
}

function omit(graph: Graph, type: DataType, names: string[]): DataType {
  if (type.kind !== "object" || type === EMPTY) return type === EMPTY ? EMPTY : UNKNOWN;
  const unwanted = new Set(names);
  return graph.object(new Map([...type.fields].filter(([name]) => !unwanted.has(name))), restOf(type));
}

/** `Extract` and `Exclude`. A member stays wherever it is in doubt: too wide a type loses nothing. */
function select(type: DataType, filter: DataType, wanted: boolean): DataType {
  if (type === NEVER || type.kind === "unknown") return type;
  const isBoolean = (member: DataType): boolean => member.kind === "boolean" && member.literal === undefined;
  const members = membersOf(type).flatMap((member) => (isBoolean(member) ? [true, false].map(literalType) : member));
  const verdicts = members.map((member) => isAssignable(member, filter, 0));
  // These may be keys for `Omit`, where one too many would drop a field.
  if (verdicts.includes(undefined) && members.some((member) => literalOf(member) !== undefined)) return UNKNOWN;
  return union(members.filter((_, index) => verdicts[index] !== !wanted));
}

/** Undefined where it cannot be told. */
function isAssignable(source: DataType, target: DataType, depth: number): boolean | undefined {
  if (source === target) return source.kind === "unknown" ? undefined : true;
  if (source.kind === "union") return all(source.members.map((member) => isAssignable(member, target, depth)));
  if (target.kind === "union") {
    const verdicts = target.members.map((member) => isAssignable(source, member, depth));
    return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
  }
  if (source.kind === "unknown" || target.kind === "unknown") return undefined;
  if (source.kind === "object" && target.kind === "object") return hasFieldsOf(source, target, depth);
  if (!isIndivisible(target))
    return isNullish(source) || (isIndivisible(source) && target.kind !== "object") ? false : undefined;
  if (source.kind !== target.kind) return false;
  if (literalOf(target) !== undefined) return literalOf(source) === literalOf(target);
  return target === SOME_STRINGS || target.kind === "function" ? undefined : true;
}

function hasFieldsOf(source: ObjectType, target: ObjectType, depth: number): boolean | undefined {
  if (depth > 1) return undefined;
  const verdicts = [...target.fields].map(([name, wanted]) => {
    const field = source.fields.get(name);
    if (wanted.optional) return undefined;
    if (!field) return restOf(source) ? undefined : false;
    return !field.optional && isAssignable(field.type, wanted.type, depth + 1);
  });
  return all(restOf(target) ? [...verdicts, undefined] : verdicts);
}

function all(verdicts: (boolean | undefined)[]): boolean | undefined {
  return !verdicts.includes(false) && (verdicts.includes(undefined) ? undefined : true);
}
