import type { ChildSource, ListSource, Loop, Region, Source, ValueSource } from "../../../analyze/model.js";
import { constantDefaults, isOnlyFields } from "../../../analyze/plan/features.js";
import type { Need } from "../../../analyze/reads/need.js";
import { cases } from "../expressions/cases.js";
import { isBuiltIn, member } from "../expressions/members.js";
import type { Expression, Surroundings } from "../expressions/scope.js";
import { UNDEFINED, toValue } from "../expressions/values.js";
import { pascalCase } from "../syntax.js";
import { isNullish } from "../types/type.js";

// A condition under which there is certainly nothing to carry, so that a render need not run the encoder.
// It may be false when there is nothing to carry after all. Strings that HTML alters are counted as they are escaped.

export const marksOf = ({ loop }: Region): string => `marks${loop?.id ?? ""}`;
export const rowsAreExact = ({ id }: Loop): string => `rows_are_exact${id}`;

const all = (conditions: string[]): string => {
  const open = conditions.filter((condition) => condition !== "true");
  return open.includes("false") ? "false" : open.length ? `(${open.join(" && ")})` : "true";
};

export function dataIsExact(given: Expression, scope: Surroundings): string {
  const { analysis, data } = scope.instance!;
  const { need, view } = analysis;
  if (!isOnlyFields(need)) return "false";
  const constants = constantDefaults(analysis);
  return all(
    [...need.fields].map(([key, field]) =>
      constants.includes(key) && field.isUsed
        ? isAbsent(fieldOf(given, key, scope), scope)
        : isExact(field, view.region, fieldOf(data, key, scope), scope),
    ),
  );
}

export function rowIsExact(loop: Loop, scope: Surroundings): string {
  const need = loop.source!.need.each!;
  const { item } = scope.instance!.rows.get(loop)!;
  // An item has no way to be absent.
  return need.isUsed
    ? all([isExact(need, loop.content.region, () => item, scope), `!${isAbsent(() => item, scope)}`])
    : "true";
}

/** Made anew for each mention, since an expression's temporaries serve one evaluation. */
type Lazy = () => Expression;

function fieldOf(owner: Expression | Lazy, key: string, scope: Surroundings): Lazy {
  const read = (found: Expression): Expression => {
    const isReadable = found.type.kind === "record" || ("fields" in found.type && found.type.fields.has(key));
    return isReadable || !(isNullish(found.type) || isBuiltIn(found.type, key) || "fields" in found.type)
      ? member(found, key, { start: 0, end: 0 }, scope)
      : UNDEFINED;
  };
  return () => cases(typeof owner === "function" ? owner() : owner, scope, read);
}

const isAbsent = (value: Lazy, scope: Surroundings): string => `${toValue(value(), scope)}.is_undefined()`;
const is = (variant: string, value: Lazy, scope: Surroundings): string =>
  `matches!(${toValue(value(), scope)}, Value::${variant}(..))`;

function isExact(need: Need, region: Region, value: Lazy, scope: Surroundings): string {
  if (!need.isUsed) return "true";
  const here = (other: Need): Source[] => other.sources.filter(({ fragment }) => fragment.region === region);
  const sources = here(need);
  const sourcesBelow = need.below.flatMap((below) => below.all()).flatMap(here);
  if (!sources.length && !sourcesBelow.length) return isAbsent(value, scope);

  const isAlways = ({ fragment }: Source): boolean => fragment.flag === undefined;
  const isRendered = ({ fragment }: Source): string => `${marksOf(region)}[${fragment.flag}].is_rendered`;
  const ifRendered = (source: Source, condition: string, otherwise: string): string =>
    isAlways(source) || condition === "false"
      ? condition
      : `(if ${isRendered(source)} { ${condition} } else { ${otherwise} })`;

  if (!sources.length) {
    if (!sourcesBelow.some(isAlways) || !isOnlyFields(need)) return "false";
    return all([
      is("Object", value, scope),
      ...[...need.fields].map(([key, field]) => isExact(field, region, fieldOf(value, key, scope), scope)),
    ]);
  }
  if (sourcesBelow.length) return "false";
  if (sources.every((source) => source.kind === "value")) {
    const isShown = sources.some(isAlways)
      ? "true"
      : `(${[...sources.map(isRendered), isAbsent(value, scope)].join(" || ")})`;
    return all([...sources.map((source) => ifRendered(source, valueIsExact(source, value, scope), "true")), isShown]);
  }
  const [source, second] = need.sources;
  if (second || source.kind === "value") return "false";
  return ifRendered(
    source,
    source.kind === "list" ? listIsExact(source, value, scope) : childIsExact(source, value, scope),
    isAbsent(value, scope),
  );
}

function valueIsExact({ codec, isOptional }: ValueSource, value: Lazy, scope: Surroundings): string {
  return `prism::Codec::${pascalCase(codec)}.fits(${toValue(value(), scope)}, ${isOptional})`;
}

function listIsExact({ need, loop }: ListSource, value: Lazy, scope: Surroundings): string {
  const isOnlyItems =
    !need.isWhole &&
    !need.links.length &&
    !need.movesTo.size &&
    [...need.fields].every(([key, field]) => key === "length" || !field.isUsed);
  return isOnlyItems ? all([is("Array", value, scope), rowsAreExact(loop)]) : "false";
}

function childIsExact({ need, child, field }: ChildSource, value: Lazy, scope: Surroundings): string {
  const { crate } = scope;
  if (need.isRead || need.links.length > 1 || need.movesTo.size || crate.plans.shapesOf(crate.analysisOf(child)).moved)
    return "false";
  if (field === undefined) return is("Object", value, scope);
  // The child would show its default in place of an absent field.
  const isGiven = child.summary.decorators.defaults ? `!${isAbsent(value, scope)}` : "true";
  return all([`${toValue(value(), scope)}.type_of() != "object"`, isGiven]);
}
