import { isOnly, mayBe } from "../types.js";
import { allArguments, argumentAt } from "./caller.js";
import type { Call } from "./locals.js";
import type { Tracer } from "./tracer.js";
import { PRIMITIVE, UNDEFINED, union, unionOf, type Possible, type Value } from "./values.js";

/** The array that a call gives. */
export function arrayOf(tracer: Tracer, call: Call, items: Value): Value {
  const array = tracer.make(call, "array", "result");
  tracer.hold(array.others, items);
  return [array];
}

export function pairsOf(tracer: Tracer, call: Call, keys: Value, values: Value): Value {
  const pair = tracer.make(call, "array", "pair");
  tracer.touch(values);
  tracer.hold(pair.written("0"), keys);
  tracer.hold(pair.written("1"), values);
  return arrayOf(tracer, call, [pair]);
}

/** Calls the function that a method was given first, with the receiver that it was given second. */
export function callBack(tracer: Tracer, call: Call, ...values: Value[]): Value {
  return tracer.call(argumentAt(call, 0), { node: call.node, scope: call.scope, values }, call.values[1]);
}

/** Follows a method of arrays, or of the iterators that stand in for them. Gives nothing for a name that it does not know. */
export function callArrayMethod(tracer: Tracer, array: Value, name: string, call: Call): Value | undefined {
  const from = (start: number, end?: number): Value =>
    allArguments({ values: call.values.slice(start, end), rest: call.rest });
  const list = (items: Value): Value => arrayOf(tracer, call, items);
  /** The items, where the method only moves them. */
  const moved = (): Value => tracer.items(array);
  /** The items, where the method skips any that is missing. */
  const visited = (): Value => {
    const items = moved();
    tracer.touch(items);
    return items;
  };
  /** The items, where any of them may come to be at any index. */
  const reordered = (): Value => {
    const items = moved();
    for (const possible of array) if (possible.kind === "made") tracer.hold(possible.others, items);
    return items;
  };
  const visit = (): Value => callBack(tracer, call, visited(), PRIMITIVE, array);
  const callWith = (...values: Value[]): Value =>
    tracer.call(argumentAt(call, 0), { ...call, values, rest: undefined });
  /** One level of arrays is opened, and anything else is kept. */
  const flattened = (value: Value): Value => {
    tracer.touch(value);
    const isArray = (possible: Possible): boolean =>
      possible.kind === "made"
        ? possible.form === "array"
        : possible.kind === "data" && isOnly(possible.need.type, "array", "tuple");
    return union(
      value.filter((possible) => !isArray(possible)),
      tracer.items(value.filter((possible) => mayBeArray(possible) || possible.kind === "deferred")),
    );
  };

  switch (name) {
    case "forEach":
      visit();
      return UNDEFINED;
    case "some":
    case "every":
    case "findIndex":
    case "findLastIndex":
      tracer.touch(visit());
      return PRIMITIVE;
    case "find":
    case "findLast":
      tracer.touch(visit());
      return moved();
    case "filter":
      tracer.touch(visit());
      return list(moved());
    case "map":
      return list(visit());
    case "flatMap":
      return list(flattened(visit()));
    case "flat": {
      const items = tracer.cell(call, "items");
      tracer.hold(items, flattened(visited()));
      // With a depth, it may open arrays at any level.
      if (call.values.length) tracer.hold(items, flattened(items.get()));
      tracer.convert(from(0));
      return list(items.get());
    }
    case "reduce":
    case "reduceRight": {
      const total = tracer.cell(call, "total");
      tracer.hold(total, call.values.length > 1 ? call.values[1] : union(visited(), from(1)));
      tracer.hold(total, callWith(total.get(), visited(), PRIMITIVE, array));
      return total.get();
    }
    case "sort":
    case "toSorted": {
      const byText = argumentAt(call, 0).some((possible) => possible.kind === "literal");
      tracer.convert(union(byText ? visited() : [], callWith(visited(), visited())));
      if (name === "toSorted") return list(moved());
      reordered();
      return array;
    }
    case "includes":
    case "indexOf":
    case "lastIndexOf":
      tracer.compare(union(visited(), argumentAt(call, 0)));
      tracer.convert(from(1));
      return PRIMITIVE;
    case "join":
      tracer.convert(union(visited(), from(0)));
      return PRIMITIVE;
    case "at":
      tracer.convert(from(0));
      return moved();
    case "pop":
    case "shift":
      return reordered();
    case "reverse":
    case "copyWithin":
      tracer.convert(from(0));
      reordered();
      return array;
    case "slice":
    case "toReversed":
    case "values":
    case "take":
    case "drop":
    case "toArray":
      tracer.convert(from(0));
      return list(visited());
    case "next": {
      // Only what code has made is known to be an iterator.
      if (array.some(({ kind }) => kind !== "made")) return undefined;
      const step = tracer.make(call, "object");
      tracer.hold(step.written("value"), visited());
      step.written("done").add(PRIMITIVE);
      return [step];
    }
    case "entries":
      return pairsOf(tracer, call, tracer.keys(array), moved());
    case "keys":
      return list(tracer.keys(array));
    case "push":
    case "unshift":
      reordered();
      tracer.insert(array, from(0));
      return PRIMITIVE;
    case "fill":
      tracer.insert(array, argumentAt(call, 0));
      tracer.convert(from(1));
      return array;
    case "splice":
      tracer.convert(unionOf(call.values.slice(0, 2)));
      tracer.insert(array, from(2));
      return list(reordered());
    case "with":
    case "toSpliced":
      tracer.touch(from(0));
      return list(union(visited(), from(1)));
    case "concat":
      return list(union(visited(), flattened(from(0))));
    default:
      return undefined;
  }
}

export function mayBeArray(possible: Possible): boolean {
  if (possible.kind === "made") return possible.form === "array";
  return possible.kind === "data" && mayBe(possible.need.type, "array", "tuple", "unknown");
}
