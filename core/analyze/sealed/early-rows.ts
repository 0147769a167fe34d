// An open build wakes a row with its list where the row has an object that is in another place too. That shows in a row
// with an unsteady value, which is then worked out before the row is used.

import type { Assumed } from "../../../runtime/server/distinct.js";
import type { Loop } from "../model.js";
import { tellsDatesApart } from "../plan/instances.js";
import type { Need, Steps } from "../reads/need.js";
import type { Changes } from "./changes.js";
import type { Facts } from "./flow.js";
import type { Objects } from "./heap.js";
import { placesIn, type Place } from "./lookalikes.js";
import type { Cause } from "./verdict.js";

/** A loop with an unsteady value in its rows. */
export type RestlessLoop = [Facts, Loop, Cause];

/**
 * Where the rows' objects are likely to be shared, or matter to a write anyway, they count as changed, so that the browser
 * has them as an open build does. Of the rest, the server checks that none is shared.
 */
export class EarlyRows {
  /** The lists whose rows wake as in an open build. */
  readonly followed = new Set<Objects>();
  readonly #lists = new Set<Objects>();
  /** What the rows of the followed lists read. */
  readonly #known = new Set<Objects>();
  /** Those in each component's data whose identity an open build keeps. */
  readonly #places = new Map<Facts, Place[]>();

  constructor(all: Facts[], loops: RestlessLoop[], changes: Changes, read: Set<Objects>) {
    const dates = all.flatMap(({ tracer, data }) => (tellsDatesApart(tracer.root) ? data.dates.leader : []));
    for (const facts of loops.length ? all : []) {
      const isKept = ({ type, objects, steps }: Place): boolean =>
        (type.kind === "date" ? dates.includes(objects) : read.has(objects)) && leadsTo(facts.tracer.root, steps);
      this.#places.set(facts, placesIn(facts.data).filter(isKept));
    }
    const isChanged = (objects: Objects): boolean => changes.to(objects).some(({ isInOwnRow }) => !isInOwnRow);
    // What has no type holds itself.
    const isInTwoPlaces = (item: Objects): boolean =>
      item.inside().has(item) ||
      [...this.#places.values()].some((places) => places.filter(({ objects }) => objects === item).length > 1);
    const causes = new Map<Objects, Cause>();
    for (const [facts, loop, cause] of loops) {
      for (const list of listsOf(facts, loop)) {
        const item = list.at(null).leader;
        this.#lists.add(list);
        if (isInTwoPlaces(item) || [list, ...item.inside()].some(isChanged)) causes.set(list, cause);
      }
    }
    for (const [list, cause] of causes) {
      this.followed.add(list);
      for (const objects of list.inside()) {
        this.#known.add(objects);
        changes.add(objects, "shallow", { ...cause, reason: `a row may share it, and ${cause.reason}` });
      }
    }
  }

  assumedOf(facts: Facts): Assumed["unshared"] {
    const places = this.#places.get(facts) ?? [];
    const lists = places.filter(({ objects }) => this.#lists.has(objects));
    const rows = places.filter(({ steps }) => lists.some((list) => isBelow(steps, list.steps)));
    const others = places.filter((place) => !rows.includes(place) && !this.#known.has(place.objects));
    const [known, unknown] = [true, false].map((is) => rows.filter(({ objects }) => this.#known.has(objects) === is));
    const stepsOf = (some: Place[]): Steps[] => some.map(({ steps }) => steps);
    // An object of one kind is never one of another.
    const isAlike = (place: Place): boolean => rows.some(({ type }) => type.kind === place.type.kind);
    const apart = stepsOf(others.filter((place) => isAlike(place) && !lists.includes(place)));
    return unknown.length || apart.length ? { rows: stepsOf(unknown), known: stepsOf(known), apart } : undefined;
  }
}

/** The collections whose items a loop may show. */
export function listsOf({ tracer, data }: Facts, loop: Loop): Objects[] {
  return (tracer.values.get(loop.list) ?? []).flatMap((item) =>
    item.kind === "data" && item.need.parent ? data.of(item.need.parent).leader : [],
  );
}

const isBelow = (steps: Steps, outer: Steps): boolean =>
  steps.length > outer.length && outer.every((key, index) => steps[index] === key);

/** Whether code comes to a place, or hands on something that holds it. */
function leadsTo(need: Need, [key, ...rest]: Steps): boolean {
  if (key === undefined || need.isWhole || need.links.length || need.movesTo.size) return true;
  const below = key === null ? need.below : [need.fields.get(key) ?? [], need.each ?? []].flat();
  return below.some((inner) => leadsTo(inner, rest));
}
