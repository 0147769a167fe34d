// One object may be in two places whose types do not fit each other. Joining all such places would keep nearly
// everything alive, so less is done about them.

import type { Assumed } from "../../../runtime/server/distinct.js";
import type { DataType, ObjectType } from "../../project/data-type.js";
import type { Steps } from "../reads/need.js";
import { declaredFields, isScalar, memberType, presentMembersOf } from "../types.js";
import type { Change, Changes } from "./changes.js";
import { containerKind, mayAgree, type DataObjects, type Objects } from "./heap.js";

/** Types can branch into more paths than are worth checking. The shortest are kept. */
const MAX_PLACES = 500;

export interface Place {
  steps: Steps;
  type: DataType;
  objects: Objects;
}

const isRecord = (type: DataType): type is ObjectType => type.kind === "object" && !type.rest;

/** The records that lie in one component's data together. A write to a field counts for all that declare it. */
export class Lookalikes {
  readonly #keys = new Map<Objects, Set<string>>();
  readonly #groups = new Map<Objects, Objects[][]>();

  /** Nothing may be joined after this. */
  constructor(all: DataObjects[]) {
    for (const data of all) {
      const group: Objects[] = [];
      for (const [type, { leader }] of data.byType) {
        if (!isRecord(type)) continue;
        this.#keys.set(leader, new Set([...this.keysOf(leader), ...type.fields.keys()]));
        if (group.includes(leader)) continue;
        group.push(leader);
        this.#groups.set(leader, [...(this.#groups.get(leader) ?? []), group]);
      }
    }
  }

  /** The fields that a record is declared to have. */
  keysOf(record: Objects): Set<string> {
    return this.#keys.get(record) ?? new Set();
  }

  /** The others that may be the same object, as far as one field goes. */
  of(record: Objects, key: string): Objects[] {
    const others = new Set(this.keysOf(record).has(key) ? this.#groups.get(record)?.flat() : []);
    return [...others].filter((other) => other !== record && this.keysOf(other).has(key));
  }
}

/**
 * A collection has no names to go by, and a name that only a child declares is most likely a coincidence. So the server
 * checks those instead. Gives the places of objects that code changes, each with those of others that would show it.
 */
export function findTakenApart(data: DataObjects, changes: Changes, read: Set<Objects>): Assumed["apart"] {
  const places = placesIn(data).filter(({ type }) => type.kind !== "date");
  const changesTo = (objects: Objects): Change[] => changes.to(objects).filter((change) => change.objects === objects);
  const changed = places.filter(({ objects }) => changesTo(objects).length > 0);
  return [...new Set(changed.map(({ objects }) => objects))].flatMap((objects) => {
    const own = changed.filter((place) => place.objects === objects);
    const wouldShow = (other: Place): boolean =>
      own.some(({ type }) =>
        isRecord(type) && isRecord(other.type) ? missesChange(other, changesTo(objects)) : mayBeOne(type, other.type),
      );
    const others = places.filter((other) => other.objects !== objects && read.has(other.objects) && wouldShow(other));
    return others.length ? [[own.map(({ steps }) => steps), others.map(({ steps }) => steps)]] : [];
  });
}

/** Whether a record has a field that one of the changes may write, and is not taken to be changed with it. */
function missesChange({ objects, type }: Place, changes: Change[]): boolean {
  const keys = [...declaredFields(type), ...objects.fields.map(([key]) => key)];
  const followed = changes.flatMap(({ reach, lookalikes }) =>
    typeof reach !== "string" && lookalikes.includes(objects) ? reach.key : [],
  );
  return keys.some(
    (key) => !followed.includes(key) && changes.some(({ reach }) => typeof reach === "string" || reach.key === key),
  );
}

function mayBeOne(type: DataType, other: DataType): boolean {
  if (containerKind(type) !== containerKind(other)) return false;
  const [items, others] = [memberType(type), memberType(other)];
  if (isScalar(items) !== isScalar(others) && !isRecord(type) && !isRecord(other)) return false;
  return mayAgree(items, others);
}

/** Where the declared type has an object. */
export function placesIn({ type: root, byType, dates }: DataObjects): Place[] {
  const queue = presentMembersOf(root).map((type) => ({ steps: [] as Steps, type, above: [] as DataType[] }));
  for (const { steps, type, above } of queue) {
    // A type that holds itself is checked two levels deep.
    if (queue.length > MAX_PLACES || above.filter((outer) => outer === type).length > 1) continue;
    const below: [string | null, DataType][] = isRecord(type)
      ? [...type.fields].flatMap(([key, field]) => (field.isGetter ? [] : [[key, field.type]]))
      : type.kind === "date"
        ? []
        : [[null, memberType(type)]];
    for (const [key, inner] of below)
      for (const member of presentMembersOf(inner))
        if (byType.has(member) || member.kind === "date")
          queue.push({ steps: [...steps, key], type: member, above: [...above, type] });
  }
  return queue.flatMap(({ steps, type }) =>
    steps.length ? { steps, type, objects: (byType.get(type) ?? dates).leader } : [],
  );
}
