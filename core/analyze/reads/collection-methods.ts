import { isOnly } from "../types.js";
import { arrayOf, callBack, pairsOf } from "./array-methods.js";
import { argumentAt } from "./caller.js";
import type { Call } from "./locals.js";
import type { Tracer } from "./tracer.js";
import { OPAQUE, PRIMITIVE, UNDEFINED, union, type Form, type Possible, type Value } from "./values.js";

/** What kind of object it is, where that is certain. */
export function formOf(possible: Possible): Form | undefined {
  if (possible.kind === "made") return possible.form;
  return possible.kind === "data"
    ? (["map", "set"] as const).find((kind) => isOnly(possible.need.type, kind))
    : undefined;
}

export function addKeys(tracer: Tracer, map: Value, keys: Value): void {
  tracer.compare(keys);
  for (const possible of map) {
    if (possible.kind === "made") tracer.hold(possible.keys, keys);
    else
      tracer.store(
        keys,
        tracer.keys([possible]).filter(({ kind }) => kind === "data"),
      );
  }
}

/** Follows a method of a `Map` or a `Set`. Gives nothing for a name that it does not know. */
export function callCollectionMethod(
  tracer: Tracer,
  collection: Value,
  form: "map" | "set",
  name: string,
  call: Call,
): Value | undefined {
  const [first, second] = [argumentAt(call, 0), argumentAt(call, 1)];
  const members = tracer.members(collection);
  const keys = tracer.keys(collection);
  switch (name) {
    case "get":
      tracer.compare(union(keys, first));
      return members;
    case "has":
    case "delete":
    case "clear":
      tracer.compare(union(keys, first));
      return PRIMITIVE;
    case "set":
      addKeys(tracer, collection, first);
      tracer.insert(collection, second);
      return collection;
    case "add":
      tracer.compare(union(keys, first));
      tracer.insert(collection, first);
      return collection;
    case "forEach":
      callBack(tracer, call, members, keys, collection);
      return UNDEFINED;
    case "values":
      return arrayOf(tracer, call, members);
    case "keys":
      return arrayOf(tracer, call, keys);
    case "entries":
      return pairsOf(tracer, call, keys, members);
    case "union":
    case "intersection":
    case "difference":
    case "symmetricDifference": {
      const set = tracer.make(call, form);
      tracer.hold(set.others, union(members, tracer.keys(first)));
      tracer.compare(set.others.get());
      return [set];
    }
    case "isSubsetOf":
    case "isSupersetOf":
    case "isDisjointFrom":
      tracer.compare(union(members, tracer.keys(first)));
      return PRIMITIVE;
    default:
      return undefined;
  }
}

export function callPromiseMethod(tracer: Tracer, promise: Value, name: string, call: Call): Value | undefined {
  if (name !== "then" && name !== "catch" && name !== "finally") return undefined;
  const resolved = tracer.members(promise);
  const next = tracer.make(call, "promise");
  const settle = (index: number, value: Value): void => {
    const result = tracer.call(argumentAt(call, index), { ...call, values: [value], rest: undefined });
    tracer.hold(next.others, tracer.awaited(result));
  };
  settle(0, name === "then" ? resolved : OPAQUE);
  settle(1, OPAQUE);
  if (name !== "then" || argumentAt(call, 0).some(({ kind }) => kind === "literal")) tracer.hold(next.others, resolved);
  return [next];
}
