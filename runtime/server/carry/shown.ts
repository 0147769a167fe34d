import { isScriptUrl } from "../../shared/url.js";
import { survivesHtml } from "../escape.js";
import { Reading } from "./reading.js";
import type { Shape } from "./shape.js";

/** Whether the browser would read this very value back from the markup. */
export type IsExact = (value: unknown) => boolean;

/** An index into `Taken`. Absent for markup that is always rendered. */
type When = number | undefined;

/** Where the markup holds one value and the values below it. The compiler writes these. */
export interface Shown {
  values?: { isExact: IsExact; when?: When }[];
  fields?: Record<string, Shown>;
  /** `record` is where in `Taken` the rows keep their own, if they have any. */
  lists?: { row: Shown; record?: number; when?: When }[];
  /** Children that recover what their shapes read. `isObject` where the child is given the value as its data. */
  children?: { shapes: () => Shape[]; isObject?: true; when?: When; reading?: Reading | null }[];
}

/** What one render of a component or a row chose: a flag for each branch and slot, and the same for each row. */
export type Taken = (number | Taken[])[];

/** A position in the markup of one render. */
export interface Place {
  shown: Shown;
  taken: Taken;
}

export const isRendered = ({ when }: { when?: When }, taken: Taken): boolean => when === undefined || !!taken[when];

/** Whether reading the markup puts anything at this value. */
const fills = (shown: Shown, taken: Taken): boolean =>
  !!shown.values?.some((value) => isRendered(value, taken)) || buildsContainer({ shown, taken });

/** Whether reading the markup makes an object or an array here. */
export const buildsContainer = (place: Place): boolean => buildsObject(place) || buildsArray(place);

export const buildsArray = ({ shown, taken }: Place): boolean => !!shown.lists?.some((list) => isRendered(list, taken));

export const buildsObject = ({ shown, taken }: Place): boolean => {
  if (shown.children?.some((child) => child.isObject && isRendered(child, taken))) return true;
  for (const key in shown.fields) {
    const below = shown.fields[key];
    if (fills(below, taken) || below.children?.some((child) => isRendered(child, taken))) return true;
  }
  return false;
};

/** Whether a child gets the value in an object of its own, so that what the child adds there is not the owner's. */
export const isGivenAsField = ({ shown, taken }: Place): boolean =>
  !!shown.children?.some((child) => !child.isObject && isRendered(child, taken));

export const placesAtField = (places: Place[], key: string): Place[] => {
  const below: Place[] = [];
  for (const { shown, taken } of places) {
    if (shown.fields && Object.hasOwn(shown.fields, key)) below.push({ shown: shown.fields[key], taken });
  }
  return below;
};

export const placesAtRow = (places: Place[], index: number): Place[] => {
  const rows: Place[] = [];
  for (const { shown, taken } of places) {
    for (const list of shown.lists ?? []) {
      if (!isRendered(list, taken)) continue;
      rows.push({ shown: list.row, taken: list.record === undefined ? [] : (taken[list.record] as Taken[])[index] });
    }
  }
  return rows;
};

/** What each rendered child recovers of the value. */
export const childReadings = (places: Place[]): Reading[] => {
  const readings: Reading[] = [];
  for (const { shown, taken } of places) {
    for (const child of shown.children ?? []) {
      if (!isRendered(child, taken)) continue;
      if (child.reading === undefined) child.reading = Reading.of(child.shapes()) ?? null;
      if (child.reading) readings.push(child.reading);
    }
  }
  return readings;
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
