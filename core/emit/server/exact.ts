import type { ChildSource, Codec, ListSource, Loop, Region, Source, ValueSource } from "../../analyze/model.js";
import { constantDefaults, isOnlyFields } from "../../analyze/plan/features.js";
import type { Need } from "../../analyze/reads/need.js";
import { member } from "../code.js";
import type { ServerHelper } from "../helpers.js";
import type { ServerPrinter } from "./printer.js";

// A condition under which there is certainly nothing to carry, so that a render need not look at its data again.
// It may be false when there is nothing to carry after all. Strings that HTML alters are counted as they are escaped.

export const CHECKS: Record<Codec, ServerHelper> = {
  string: "isString",
  number: "isNumber",
  boolean: "isBoolean",
  bigint: "isBigInt",
  date: "isDate",
  any: "isAny",
  html: "isHtml",
};

const all = (conditions: string[]): string => {
  const open = conditions.filter((condition) => condition !== "true");
  return open.includes("false") ? "false" : open.length ? `(${open.join(" && ")})` : "true";
};

export function dataIsExact(printer: ServerPrinter): string {
  const { need, view } = printer.analysis;
  if (!isOnlyFields(need)) return "false";
  const constants = constantDefaults(printer.analysis);
  const conditions = [...need.fields].map(([key, field]) =>
    constants.includes(key) && field.isUsed
      ? `${member(printer.given, key, true)} === undefined`
      : isExact(printer, field, view.region, member(printer.data, key)),
  );
  return all(conditions);
}

export function rowIsExact(printer: ServerPrinter, loop: Loop): string {
  const item = loop.source!.need.each!;
  if (!item.isUsed) return "true";
  // An item has no way to be absent.
  return all([
    isExact(printer, item, loop.content.region, printer.itemOf(loop)),
    `${printer.itemOf(loop)} !== undefined`,
  ]);
}

function isExact(printer: ServerPrinter, need: Need, region: Region, value: string): string {
  if (!need.isUsed) return "true";
  const here = (other: Need): Source[] => other.sources.filter(({ fragment }) => fragment.region === region);
  const sources = here(need);
  const sourcesBelow = need.below.flatMap((below) => below.all()).flatMap(here);
  const isAbsent = `${value} === undefined`;
  if (!sources.length && !sourcesBelow.length) return isAbsent;

  const isRendered = ({ fragment: { flag } }: Source): string =>
    flag === undefined ? "true" : printer.taken(region, flag);
  const ifRendered = (source: Source, condition: string, otherwise: string): string =>
    source.fragment.flag === undefined || condition === "false"
      ? condition
      : `(${isRendered(source)} ? ${condition} : ${otherwise})`;

  if (!sources.length) {
    const isBuilt = sourcesBelow.some(({ fragment }) => fragment.flag === undefined);
    if (!isBuilt || !isOnlyFields(need)) return "false";
    return all([
      printer.use("isRecord", value),
      ...[...need.fields].map(([key, field]) => isExact(printer, field, region, member(value, key))),
    ]);
  }
  if (sourcesBelow.length) return "false";
  if (sources.every((source) => source.kind === "value")) {
    const isShown = sources.some(({ fragment }) => fragment.flag === undefined)
      ? "true"
      : `(${[...sources.map(isRendered), isAbsent].join(" || ")})`;
    return all([...sources.map((source) => ifRendered(source, valueIsExact(printer, source, value), "true")), isShown]);
  }
  const [source, second] = need.sources;
  if (second || source.kind === "value") return "false";
  return ifRendered(
    source,
    source.kind === "list" ? listIsExact(printer, source, value) : childIsExact(printer, source, value),
    isAbsent,
  );
}

function valueIsExact(printer: ServerPrinter, { codec, isOptional }: ValueSource, value: string): string {
  const check = codec === "string" ? `typeof ${value} === "string"` : printer.use(CHECKS[codec], value);
  return isOptional ? `(${value} === undefined || (${check} && ${value} !== ""))` : check;
}

function listIsExact(printer: ServerPrinter, { need, loop }: ListSource, value: string): string {
  const isOnlyItems =
    !need.isWhole &&
    !need.links.length &&
    !need.movesTo.size &&
    [...need.fields].every(([key, field]) => key === "length" || !field.isUsed);
  return isOnlyItems ? all([printer.use("isArray", value), printer.rowsAreExact(loop)]) : "false";
}

function childIsExact(printer: ServerPrinter, { need, child, field }: ChildSource, value: string): string {
  if (need.isRead || need.links.length > 1 || need.movesTo.size) return "false";
  // The child would show its default in place of an absent field.
  const isGiven = field !== undefined && child.summary.decorators.defaults ? `${value} !== undefined` : "true";
  return all([
    field === undefined ? printer.use("isRecord", value) : `typeof ${value} !== "object"`,
    isGiven,
    `!${printer.componentOf(child)}.moved`,
  ]);
}
