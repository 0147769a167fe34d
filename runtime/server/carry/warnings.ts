import { warn } from "../warn.js";
import { transportOf } from "./classes.js";
import type { Coverage, Site } from "./coverage.js";

const hasRows = ({ lists, fields }: Site): boolean => lists.length > 0 || [...fields.values()].some(hasRows);

const isGetter = (value: object | null, key: string): boolean =>
  !!value &&
  !!(Object.getOwnPropertyDescriptor(value, key) ?? { get: isGetter(Object.getPrototypeOf(value), key) }).get;

const checked = new WeakSet<Site>();

/** The compiler ties the rows of a getter that a type declares. It takes any other for a field, which cannot differ. */
export const warnOfUntiedRows = (tag: string, instance: object, coverage: Coverage): void => {
  for (let place = coverage.place; place; place = place.next) {
    const { site } = place;
    if (checked.has(site) || !transportOf(instance)) continue;
    checked.add(site);
    for (const [key, below] of site.fields) {
      if (!hasRows(below) || !isGetter(instance, key)) continue;
      const { name } = instance.constructor;
      warn(
        `${tag} ${name} ${key}`,
        `<${tag}> lists ${name}'s getter "${key}", which its data's type does not declare as one. If the browser computes other items, an event may reach the wrong row. Give the value the type ${name}.`,
      );
    }
  }
};

/** @param place As in `<x-y> sends data.rows[3]`. One warning serves all of a list's items. */
export const warnOfLoss = (place: string, loss: string): void =>
  warn(place.replace(/\[[^\]]*\]/g, "[]") + loss, `${place} ${loss}`);
