import type { ChildSource, ListSource, Loop, Region, Source } from "../model.js";
import { isOnlyFields } from "../plan/features.js";
import type { Need } from "../reads/need.js";
import type { Condition, Place, ServerPlan } from "./model.js";

// Conditions under which there is certainly nothing to carry, so that a render need not look at its data again.

type Exactness = Pick<ServerPlan, "isExact" | "exactLists">;

export const NEVER_EXACT: Exactness = { isExact: false, exactLists: [] };

export function planExactness(need: Need, region: Region, constants: string[]): Exactness {
  if (!isOnlyFields(need)) return NEVER_EXACT;
  const fields = [...need.fields].map(([key, field]): [string, Condition] => [
    key,
    constants.includes(key) && field.isUsed
      ? { kind: "absent", place: { root: "given", keys: [key] } }
      : isExact(field, region, { root: "data", keys: [key] }),
  ]);
  const open = fields.filter(([, condition]) => condition !== true);
  const hasRows = (key: string): boolean =>
    need.fields
      .get(key)!
      .all()
      .some(({ sources }) => sources.some(({ kind }) => kind === "list"));
  return {
    isExact: all(open.map(([, condition]) => condition)),
    exactLists: open.length > 1 ? open.filter(([key, condition]) => condition && hasRows(key)) : [],
  };
}

export function rowIsExact({ loop, need }: ListSource): Condition {
  const place = itemOf(loop);
  // An item has no way to be absent.
  return !need.each!.isUsed || all([isExact(need.each!, loop.content.region, place), { kind: "present", place }]);
}

const itemOf = (loop: Loop): Place => ({ root: loop, keys: [] });

const isAlwaysRendered = ({ fragment }: Source): boolean => fragment.mark === undefined;

function all(conditions: Condition[]): Condition {
  const open = conditions.filter((condition) => condition !== true);
  if (open.includes(false)) return false;
  return open.length > 1 ? { kind: "all", conditions: open } : (open[0] ?? true);
}

function ifRendered({ fragment: { region, mark } }: Source, then: Condition, otherwise: Condition): Condition {
  return mark === undefined || !then ? then : { kind: "ifRendered", mark: { region, index: mark }, then, otherwise };
}

function isExact(need: Need, region: Region, place: Place): Condition {
  if (!need.isUsed) return true;
  const here = (other: Need): Source[] => other.sources.filter(({ fragment }) => fragment.region === region);
  const sources = here(need);
  const sourcesBelow = need.below.flatMap((below) => below.all()).flatMap(here);
  const isAbsent: Condition = { kind: "absent", place };
  if (!sources.length && !sourcesBelow.length) return isAbsent;

  if (!sources.length) {
    if (!sourcesBelow.some(isAlwaysRendered) || !isOnlyFields(need)) return false;
    // The fields of an instance do not tell what its class makes of them.
    const usesClass = need.calls.size > 0 || need.lineage.some(({ isConverted, escapes }) => isConverted || escapes);
    return all([
      { kind: usesClass ? "plainRecord" : "record", place },
      ...[...need.fields].map(([key, field]) => isExact(field, region, { ...place, keys: [...place.keys, key] })),
    ]);
  }
  if (sourcesBelow.length) return false;
  if (sources.every((source) => source.kind === "value")) {
    const fits = sources.map((source) =>
      ifRendered(source, { kind: "fits", place, codec: source.codec, isOptional: source.isOptional }, true),
    );
    if (sources.some(isAlwaysRendered)) return all(fits);
    const rendered = sources.map(({ fragment }): Condition => ({
      kind: "rendered",
      mark: { region, index: fragment.mark! },
    }));
    return all([...fits, { kind: "any", conditions: [...rendered, isAbsent] }]);
  }
  const [source, second] = need.sources;
  if (second || source.kind === "value") return false;
  return ifRendered(
    source,
    source.kind === "list" ? listIsExact(source, place) : childIsExact(source, place),
    isAbsent,
  );
}

function listIsExact({ need, loop }: ListSource, place: Place): Condition {
  const isOnlyItems =
    !need.isWhole &&
    !need.links.length &&
    !need.movesTo.size &&
    [...need.fields].every(([key, field]) => key === "length" || !field.isUsed);
  return all([isOnlyItems, { kind: "array", place }, { kind: "rowsAreExact", loop }]);
}

function childIsExact({ need, child, field }: ChildSource, place: Place): Condition {
  if (need.isRead || need.links.length > 1 || need.movesTo.size) return false;
  return all([
    { kind: field === undefined ? "record" : "notObject", place },
    // The child would show its default in place of an absent field.
    field === undefined || !child.summary.decorators.defaults || { kind: "present", place },
    { kind: "needsNoMore", child },
  ]);
}
