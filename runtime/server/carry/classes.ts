import { builtIns } from "../../shared/built-ins.js";
import { TRANSPORTS, type Registry, type Transport } from "../../shared/transports.js";
import { isPlain, isRecord } from "./kinds.js";

/** A getter may give a new instance each time, which has that getter too. So a walk takes only so many in a row. */
export const MAX_GETTERS = 3;

export const transports = (): Transport[] => (globalThis as Registry)[TRANSPORTS] ?? [];

/** That of the nearest class. */
export const transportOf = (value: object): Transport | undefined => {
  const all = transports();
  for (let type = Object.getPrototypeOf(value); type && all.length; type = Object.getPrototypeOf(type)) {
    const found = all.findLast(({ prototype }) => prototype === type);
    if (found) return found;
  }
};

export const isError = (value: object): value is Error =>
  value instanceof Error || Object.prototype.toString.call(value) === "[object Error]";

/** An error may come from another realm, as those of Node do in a test runner's sandbox. */
export const builtInPositionOf = (value: object): number => {
  const classes: { name: string }[] = [];
  for (let type = Object.getPrototypeOf(value); type; type = Object.getPrototypeOf(type))
    classes.push(type.constructor);
  return builtIns().findIndex(
    (Class) => value instanceof Class || (isError(value) && classes.some((type) => type?.name === Class.name)),
  );
};

/** Whether the markup can stand for it, as an object of the fields that it shows. */
export const travelsAsFields = (value: unknown): boolean =>
  isRecord(value) &&
  (value.constructor === Object || isPlain(value) || (!transportOf(value) && builtInPositionOf(value) < 0));

export const mayBeInstance = (value: object): boolean => !isPlain(value) && (isRecord(value) || !!transportOf(value));

/** Gives nothing for what throws: the browser may be asked for it under a branch that the server never rendered. */
export const attempt = (action: () => unknown): unknown => {
  try {
    return action();
  } catch {
    return undefined;
  }
};
