import { isScriptUrl } from "../../shared/url.js";
import { survivesHtml } from "../escape.js";
import type { JointNeed } from "./joint-need.js";
import type { Need } from "./need.js";

/** Whether the browser would read this very value back from the markup. */
export type IsExact = (value: unknown) => boolean;

/** An index into `Marks`. Absent for markup that is always rendered. */
export type When = number | undefined;

/** Where the markup holds one value and the values below it. The compiler writes these. */
export interface Shown {
  values?: { isExact: IsExact; when?: When }[];
  fields?: Record<string, Shown>;
  /** `mark` is where in `Marks` the rows keep their own, if they have any. */
  lists?: { row: Shown; mark?: number; when?: When }[];
  /** Children that recover what they need. `isObject` where the child is given the value as its data. */
  children?: { needs: () => Need[]; isObject?: true; when?: When; joint?: JointNeed | null }[];
}

/** What one render of a component or a row chose: whether it rendered each branch and slot, and the same for each row. */
export type Marks = (number | Marks[])[];

// One for each way in which the browser parses text.

export const isString: IsExact = (value) => typeof value === "string" && survivesHtml(value);
export const isNumber: IsExact = (value) => typeof value === "number" && (value !== 0 || 1 / value > 0);
export const isBoolean: IsExact = (value) => typeof value === "boolean";
export const isBigInt: IsExact = (value) => typeof value === "bigint";
export const isDate: IsExact = (value) => value instanceof Date && !Number.isNaN(value.getTime());
/** HTML comes back as the browser writes it, which is as near as it is promised to. */
export const isHtml: IsExact = (value) => typeof value === "string";

export const isAny: IsExact = (value) =>
  typeof value === "string"
    ? `${+value}` !== value && value !== "true" && value !== "false" && survivesHtml(value)
    : isNumber(value) || isBoolean(value);

/** Where showing nothing is read as absence. */
export const orAbsent =
  (isExact: IsExact): IsExact =>
  (value) =>
    value === undefined || (value !== "" && isExact(value));

/** A script URL is not written at all. */
export const inUrl =
  (isExact: IsExact, prefix: string, suffix: string): IsExact =>
  (value) =>
    isExact(value) && !isScriptUrl(`${prefix}${value}${suffix}`);
