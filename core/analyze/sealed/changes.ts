import type { Need } from "../reads/need.js";
import { isOnly, presentMembersOf } from "../types.js";
import type { DataObjects, Objects } from "./heap.js";
import type { Lookalikes } from "./lookalikes.js";
import type { Cause } from "./verdict.js";
import type { Write } from "./writes.js";

/** A write, as it lands on one group of objects. */
export interface Change {
  objects: Objects;
  reach: Write["reach"];
  cause: Cause;
  /** Records of other types that may be the same ones. */
  lookalikes: Objects[];
  /** No other row of a list is taken to have the object. */
  isInOwnRow?: boolean;
}

/** Everything that can happen to the app's data. Nothing may be joined once it is in use. */
export class Changes {
  readonly #byObjects = new Map<Objects, Change[]>();

  constructor(private readonly lookalikes: Lookalikes) {}

  add(target: Objects, reach: Write["reach"], cause: Cause): Change[] {
    const targets = reach === "deep" ? [...target.withInside()] : [target.leader];
    const changes = targets.flatMap((objects): Change[] => {
      const inField = (field: { key: string }): Change => {
        return { objects, reach: field, cause, lookalikes: this.lookalikes.of(objects, field.key) };
      };
      if (typeof reach !== "string") return [inField(reach)];
      const fields = reach === "items" ? [] : [...this.lookalikes.keysOf(objects)].map((key) => inField({ key }));
      return [{ objects, reach, cause, lookalikes: [] }, ...fields.filter(({ lookalikes }) => lookalikes.length)];
    });
    for (const change of changes) {
      for (const objects of [change.objects, ...change.lookalikes]) {
        if (!this.#byObjects.has(objects)) this.#byObjects.set(objects, []);
        this.to(objects).push(change);
      }
    }
    return changes;
  }

  to(objects: Objects): Change[] {
    return this.#byObjects.get(objects.leader) ?? [];
  }

  /** Those to the objects, or to anything in them. */
  within(objects: Objects): Change[] {
    return [...objects.withInside()].flatMap((inner) => this.to(inner));
  }

  /** Those that make a difference to code that reads `root`. */
  seenBy(root: Need, data: DataObjects): Change[] {
    return root.all().flatMap((need) => {
      const objects = data.of(need);
      if (need.isWhole || need.calls.size || readsGetter(need)) return this.within(objects);
      return this.to(objects).filter(({ reach }) => isSeen(reach, need));
    });
  }
}

/** Whether a key is an index, as a tuple's fields are, or the length. */
export const isOfItems = (key: string): boolean => /^(?:\d+|length)$/.test(key);

function isSeen(reach: Write["reach"], { fields, each, listsKeys, type }: Need): boolean {
  const readsAll = !!each || listsKeys;
  if (reach === "items") return readsAll || [...fields.keys()].some(isOfItems);
  if (typeof reach === "string") return readsAll || fields.size > 0;
  return fields.has(reach.key) || (readsAll && !isOnly(type, "array", "tuple", "map", "set"));
}

/** An instance's getter may read any of it. */
export function readsGetter({ type, fields }: Need): boolean {
  return presentMembersOf(type).some(
    (member) => member.kind === "object" && [...fields.keys()].some((name) => member.fields.get(name)?.isGetter),
  );
}
