import { isScriptUrl } from "../../shared/url.js";
import { survivesHtml } from "../escape.js";
import { JointNeed } from "./joint-need.js";
import type { Need } from "./need.js";

/** Whether the browser would read this very value back from the markup. */
export type IsExact = (value: unknown) => boolean;

/** An index into `Marks`. Absent for markup that is always rendered. */
type When = number | undefined;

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

/** A position in the markup of one render. */
export interface Place {
  shown: Shown;
  marks: Marks;
}

export const isRendered = ({ when }: { when?: When }, marks: Marks): boolean => when === undefined || !!marks[when];

/** Whether reading the markup puts anything at this value. */
const fills = (shown: Shown, marks: Marks): boolean =>
  !!shown.values?.some((value) => isRendered(value, marks)) || buildsContainer({ shown, marks });

/** Whether reading the markup makes an object or an array here. */
export const buildsContainer = (place: Place): boolean => buildsObject(place) || buildsArray(place);

export const buildsArray = ({ shown, marks }: Place): boolean => !!shown.lists?.some((list) => isRendered(list, marks));

export const buildsObject = ({ shown, marks }: Place): boolean => {
  if (shown.children?.some((child) => child.isObject && isRendered(child, marks))) return true;
  for (const key in shown.fields) {
    const below = shown.fields[key];
    if (fills(below, marks) || below.children?.some((child) => isRendered(child, marks))) return true;
  }
  return false;
};

/** Whether a child gets the value in an object of its own, so that what the child adds there is not the owner's. */
export const isGivenAsField = ({ shown, marks }: Place): boolean =>
  !!shown.children?.some((child) => !child.isObject && isRendered(child, marks));

export const placesAtField = (places: Place[], key: string): Place[] => {
  const below: Place[] = [];
  for (const { shown, marks } of places) {
    if (shown.fields && Object.hasOwn(shown.fields, key)) below.push({ shown: shown.fields[key], marks });
  }
  return below;
};

export const placesAtRow = (places: Place[], index: number): Place[] => {
  const rows: Place[] = [];
  for (const { shown, marks } of places) {
    for (const list of shown.lists ?? []) {
      if (!isRendered(list, marks)) continue;
      rows.push({ shown: list.row, marks: list.mark === undefined ? [] : (marks[list.mark] as Marks[])[index] });
    }
  }
  return rows;
};

/** What each rendered child recovers of the value. */
export const childNeeds = (places: Place[]): JointNeed[] => {
  const needs: JointNeed[] = [];
  for (const { shown, marks } of places) {
    for (const child of shown.children ?? []) {
      if (!isRendered(child, marks)) continue;
      if (child.joint === undefined) child.joint = JointNeed.of(child.needs()) ?? null;
      if (child.joint) needs.push(child.joint);
    }
  }
  return needs;
};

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
