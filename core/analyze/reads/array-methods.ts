import { isOnly, mayBe } from "../types.js";
import type { Tracer } from "./tracer.js";
import { NOTHING, OPAQUE, arrayOf, union, type Possible, type Value } from "./values.js";

/** Follows a method of arrays. Gives nothing for a name that it does not know. */
export function callArrayMethod(tracer: Tracer, array: Value, name: string, values: Value[]): Value | undefined {
  const [first = NOTHING, second = NOTHING] = values;
  /** The items, where the method only moves them. */
  const moved = (): Value => tracer.items(array);
  /** The items, where the method skips any that is missing. */
  const visited = (): Value => {
    const items = moved();
    tracer.touch(items);
    return items;
  };
  const callBack = (): Value => {
    tracer.escape(second.filter(({ kind }) => kind !== "this"));
    return tracer.call(first, [visited(), NOTHING, array]);
  };
  const insert = (added: Value[]): void => {
    const places = moved();
    for (const { kind } of array) tracer.store(added.flat(), kind === "data" ? places : OPAQUE);
  };
  const useAsNumbers = (from: number, to?: number): void => tracer.escape(values.slice(from, to).flat());
  /** One level of arrays is opened, and anything else is kept. */
  const flattened = (value: Value): Value => {
    tracer.touch(value);
    const isArray = (possible: Possible): boolean =>
      possible.kind === "array" || (possible.kind === "data" && isOnly(possible.need.type, "array", "tuple"));
    return union(
      value.filter((possible) => !isArray(possible)),
      tracer.items(value.filter(mayBeArray)),
    );
  };

  switch (name) {
    case "forEach":
    case "some":
    case "every":
    case "findIndex":
    case "findLastIndex":
      tracer.touch(callBack());
      return NOTHING;
    case "find":
    case "findLast":
      tracer.touch(callBack());
      return moved();
    case "filter":
      tracer.touch(callBack());
      return arrayOf(moved());
    case "map":
      return arrayOf(callBack());
    case "flatMap":
      return arrayOf(flattened(callBack()));
    case "reduce":
    case "reduceRight": {
      const start = values.length > 1 ? second : visited();
      const result = tracer.call(first, [union(start, OPAQUE), visited(), NOTHING, array]);
      // It comes round again as the accumulator.
      tracer.escape(result);
      return union(start, result);
    }
    case "sort":
    case "toSorted":
      tracer.escape(values.length ? tracer.call(first, [visited(), visited()]) : visited());
      return name === "sort" ? array : arrayOf(moved());
    case "includes":
    case "indexOf":
    case "lastIndexOf":
      tracer.touch(union(visited(), first));
      useAsNumbers(1);
      return NOTHING;
    case "at":
    case "pop":
    case "shift":
      useAsNumbers(0);
      return moved();
    case "reverse":
    case "copyWithin":
      useAsNumbers(0);
      moved();
      return array;
    case "slice":
    case "toReversed":
    case "values":
      useAsNumbers(0);
      return arrayOf(visited());
    case "entries":
      return arrayOf(tracer.entries(array));
    case "keys":
      visited();
      return OPAQUE;
    case "push":
    case "unshift":
      insert(values);
      return NOTHING;
    case "fill":
      insert([first]);
      useAsNumbers(1);
      return array;
    case "splice":
      useAsNumbers(0, 2);
      insert(values.slice(2));
      return arrayOf(moved());
    case "with":
    case "toSpliced":
      tracer.touch(values.flat());
      return arrayOf(union(visited(), ...values.slice(1)));
    case "concat":
      return arrayOf(union(visited(), flattened(values.flat())));
    default:
      return undefined;
  }
}

export function mayBeArray(possible: Possible): boolean {
  return (
    possible.kind === "array" || (possible.kind === "data" && mayBe(possible.need.type, "array", "tuple", "unknown"))
  );
}
