import type { Fields } from "../reactive/observer.js";
import { builtIns } from "../shared/built-ins.js";
import { BUILT_IN_TAG, SHOWN_TAG, TRANSPORTED_TAG } from "../shared/carried-format.js";
import type { Transported } from "../shared/transports.js";
import { plainRevivers } from "./carried.js";

/** By a method's name, and then by its arguments as JSON. */
type Results = Record<string, Fields>;

/** Stands for an instance that is only shown, and gives what it gave on the server. As an instance, it is not observed. */
class Shown {}

const withMembers = (instance: object, fields: Fields, results: Results): object => {
  const methods = Object.entries(results).map(([name, byArguments]): [string, unknown] => [
    name,
    (...values: unknown[]) => byArguments[JSON.stringify(values)],
  ]);
  // Defined, as an error's class may have a getter of the same name.
  for (const [key, value] of [...Object.entries(fields), ...methods])
    Object.defineProperty(instance, key, { value, writable: true, configurable: true, enumerable: true });
  return instance;
};

/** Gives nothing for a class that has no transport here. */
type Decode = (transported: Transported) => unknown;

let decodeTransported: Decode | undefined;

/** For a component that may meet an instance of any class. */
export const reviveShown = (): void => {
  plainRevivers[SHOWN_TAG] = ([fields, results, primitives, transported]: [Fields, Results, Fields, Transported?]) => {
    const toPrimitive = (hint: string): unknown => primitives[hint] ?? primitives.string;
    const instance = transported && decodeTransported?.(transported);
    return instance ?? withMembers(Object.assign(new Shown(), { [Symbol.toPrimitive]: toPrimitive }), fields, results);
  };
  plainRevivers[TRANSPORTED_TAG] = (transported: Transported) => {
    const instance = decodeTransported?.(transported);
    if (instance) return instance;
    throw new TypeError(`Import the module that calls transport(${transported[1]}, …) in the browser too.`);
  };
};

export const reviveTransported = (decode: Decode): void => {
  decodeTransported = decode;
  // What `encode` gives may hold any other instance.
  reviveShown();
  reviveBuiltIns();
};

export const reviveBuiltIns = (): void => {
  plainRevivers[BUILT_IN_TAG] = ([fields, results, position, ...values]: [Fields, Results, number, string, string?]) =>
    withMembers(new (builtIns()[position])(...values), fields, results);
};
