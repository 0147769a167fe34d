import type * as ES from "@oxc-project/types";
import type { Decorators } from "../decorators.js";
import type { Fragment } from "../model.js";
import type { Names } from "../names.js";
import type { Need } from "../reads/need.js";
import { fieldType, mayBe, presentMembersOf } from "../types.js";

export interface Located {
  keys: string[];
  need: Need;
  fragment: Fragment;
}

/** Finds the place in the data that the markup of a fragment can be read back into. */
export class Locator {
  readonly #neverRead: Set<string>;

  constructor(
    private readonly root: Need,
    private readonly names: Names,
    { carry, onGet }: Decorators,
  ) {
    this.#neverRead = new Set([...carry, ...onGet.map(({ field }) => field)].map(({ name }) => name));
  }

  locate(expression: ES.Expression, fragment: Fragment): Located | undefined {
    const path = this.names.pathOf(expression);
    const { loop } = fragment.region;
    // A row is read on its own, into its own item.
    if (!path || path.loop !== loop || !path.keys.every(isOwnField)) return undefined;
    if (!loop && (!path.keys.length || this.#neverRead.has(path.keys[0]))) return undefined;
    const start = loop ? loop.source?.need.each : this.root;
    const need = path.keys.reduce(
      (outer, key) => (outer && !couldInvent(outer, key) ? outer.fields.get(key) : undefined),
      start,
    );
    return need?.isUsed ? { keys: path.keys, need, fragment } : undefined;
  }
}

/** Other keys suggest an array or a string, or are there in every object. */
function isOwnField(key: string): boolean {
  return key !== "length" && !/^\d+$/.test(key) && !(key in Object.prototype);
}

/** Reading the markup into a key makes that key, which is wrong where it may be absent and code can list or copy the keys. */
function couldInvent({ type, listsKeys, isWhole, links }: Need, key: string): boolean {
  const isRecord = presentMembersOf(type).some((member) => member.kind === "object" && member.rest);
  return (
    (listsKeys || (isRecord && (isWhole || links.length > 0))) && mayBe(fieldType(type, key), "undefined", "unknown")
  );
}
