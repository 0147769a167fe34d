import { transportOf } from "./classes.js";
import type { Place, Shown } from "./shown.js";

const hasRows = ({ lists, fields = {} }: Shown): boolean => !!lists || Object.values(fields).some(hasRows);

const isGetter = (value: object | null, key: string): boolean =>
  !!value &&
  !!(Object.getOwnPropertyDescriptor(value, key) ?? { get: isGetter(Object.getPrototypeOf(value), key) }).get;

const checked = new WeakSet<Shown>();

/** The compiler ties the rows of a getter that a type declares. It takes any other for a field, which cannot differ. */
export const warnOfUntiedRows = (tag: string, instance: object, places: Place[]): void => {
  for (const { shown } of places) {
    if (checked.has(shown) || !transportOf(instance)) continue;
    checked.add(shown);
    for (const [key, below] of Object.entries(shown.fields ?? {})) {
      if (!hasRows(below) || !isGetter(instance, key)) continue;
      const { name } = instance.constructor;
      console.warn(
        `[prism] <${tag}> lists ${name}'s getter "${key}", which its data's type does not declare as one. If the browser computes other items, an event may reach the wrong row. Give the value the type ${name}.`,
      );
    }
  }
};
