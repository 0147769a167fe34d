import { isPage } from "../decorators.js";
import type { DataType } from "../../project/data-type.js";
import type { Findings } from "../model.js";
import type { Need } from "../reads/need.js";
import { isConstant, literalFields } from "../syntax.js";
import { mayBe, presentMembersOf, typesIn } from "../types.js";
import { tellsDatesApart } from "./instances.js";

// What follows from the plan for the runtime: which of its parts a component can do without.

export function readsFlat(need: Need): boolean {
  return isOnlyFields(need) && need.below.every(isPrimitiveOrUnused) && !tellsDatesApart(need);
}

export const isPrimitiveOrUnused = (need: Need): boolean => !need.isUsed || (need.isScalar && !need.links.length);

/** The primitives that a date or a collection is mistaken for: strings, and numbers that the component never sets. */
export function mistakableIn(need: Need): Need[] {
  const isMistakable = ({ type, isReplaced }: Need): boolean =>
    mayBe(type, "string") || (mayBe(type, "number") && !isReplaced);
  return need.all().filter((field) => field.isUsed && field.isScalar && isMistakable(field));
}

type Kind = "Arrays" | "Dates" | "Collections";

/** The kinds of object besides plain ones that the data can hold, and whose changes must be noticed. */
export const kindsInData = ({ need }: Findings): Set<Kind> => new Set(need.all().flatMap(kindsIn));

/** The same for one value, and for what it holds only where it is needed whole. */
export function kindsIn(need: Need): Kind[] {
  if (!need.isUsed) return [];
  const kinds: Kind[] = (need.listsKeys && !need.isCollection) || need.fields.has("length") ? ["Arrays"] : [];
  const types: Iterable<DataType> = need.isWhole ? typesIn(need.type) : need.parent ? presentMembersOf(need.type) : [];
  for (const { kind } of types) {
    if (kind === "array" || kind === "tuple" || kind === "unknown") kinds.push("Arrays");
    if (kind === "date" || kind === "unknown") kinds.push("Dates");
    if (kind === "map" || kind === "set" || kind === "unknown") kinds.push("Collections");
  }
  return kinds;
}

/** The fields whose default the browser can make again, and of which the markup shows nothing. */
export function constantDefaults({ need, decorators }: Findings): string[] {
  const isUnshown = (field?: Need): boolean => !!field && field.all().every(({ sources }) => !sources.length);
  return [...literalFields(decorators.defaults)]
    .filter(([name, value]) => isConstant(value) && isUnshown(need.fields.get(name)))
    .map(([name]) => name);
}

/** Whether carried data ends the content, as a comment. Streamed and fetched content has no start tag left to hold it. */
export function carriesAtEnd({ decorators, options }: Findings): boolean {
  return (isPage(decorators) || !!decorators.endpoint) && hasServerContent({ decorators, options });
}

/** Whether nothing but named fields is read of a value. */
export function isOnlyFields(need: Need): boolean {
  return !need.isWhole && !need.listsKeys && !need.each && !need.links.length && !need.movesTo.size;
}

/** False for a shadow root that the browser renders. */
export function hasServerContent({ decorators, options }: Pick<Findings, "decorators" | "options">): boolean {
  return !decorators.shadow || options.declarativeShadowDOM;
}
