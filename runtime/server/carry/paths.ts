import { Tag } from "../../shared/carried-format.js";
import { transportOf } from "./classes.js";
import { quote, taggedList } from "./json.js";
import { JointNeed, everything } from "./joint-need.js";
import { isCollection, isContainer, type Fields } from "./kinds.js";
import type { Need } from "./need.js";

/** A value that an expression starts from: the data, or the item of a row around it. */
export type Input = [value: unknown, need: Need];

interface Trail {
  /** For an input, its position. */
  key: string | number;
  above?: Trail;
  need: JointNeed;
}

/** Finds the shortest way to an object through what an expression reads. It searches no further than it is asked to. */
export class Paths {
  readonly #trails = new Map<object, Trail>();
  readonly #unopened = this.#trails.entries();

  constructor(inputs: Input[]) {
    inputs.forEach(([value, need], position) => this.#add(value, position, JointNeed.of([need])));
  }

  /** As carried JSON. */
  to(value: object): string | undefined {
    while (!this.#trails.has(value)) {
      const next = this.#unopened.next();
      if (next.done) return undefined;
      this.#open(...next.value);
    }
    const steps: (string | number)[] = [];
    for (let trail = this.#trails.get(value); trail; trail = trail.above)
      steps.unshift(typeof trail.key === "string" ? quote(trail.key) : trail.key);
    return taggedList(Tag.path, steps);
  }

  /** The same, but only to an object where the type declares a primitive. */
  toMistyped(value: object): string | undefined {
    const path = this.to(value);
    return path && this.#trails.get(value)!.need.isScalar ? path : undefined;
  }

  #add(value: unknown, key: string | number, need: JointNeed | undefined, above?: Trail): void {
    if (need && isContainer(value) && !this.#trails.has(value)) this.#trails.set(value, { key, above, need });
  }

  #open(value: object, trail: Trail): void {
    const { need } = trail;
    if (Array.isArray(value)) value.forEach((item, index) => this.#add(item, index, need.item(index), trail));
    else if (isCollection(value)) {
      // A map counts as its keys and values in turn.
      const members = value instanceof Map ? [...value].flat() : [...value];
      const isKey = (index: number): boolean => value instanceof Map && index % 2 === 0;
      members.forEach((member, index) => this.#add(member, index, isKey(index) ? everything() : need.members, trail));
    } else if (transportOf(value)) {
      // It travels whole. The browser runs its getters itself, and may get other results, so no path goes through one.
      for (const [key, field] of Object.entries(value)) this.#add(field, key, everything(), trail);
    } else {
      for (const key of need.hasEach ? Object.keys(value) : need.fieldNames) {
        const below = need.field(key);
        if (below && !below.isScalar) this.#add((value as Fields)[key], key, below, trail);
      }
    }
  }
}
