import type { ChildNode } from "../model.js";
import { isOnly, mayBe, presentMembersOf } from "../types.js";
import type { ChildLink, Need } from "./need.js";
import { Recorder } from "./recorder.js";
import type { Site } from "./locals.js";
import { Cell, OPAQUE, OUTSIDER, PRIMITIVE, dataAt, isNullish, isPlain, needsIn, union } from "./values.js";
import type { Made, Value } from "./values.js";

/** Past these, a cell gives up telling its literals, or its places in the data, apart. */
const MAX_LITERALS = 48;
const MAX_HELD = 250;

/** What each place in the data may be given. */
export type Ledger = Map<Need, Cell>;

/** Where code can put a value: in a variable, in an object, in the data, or in a child's hands. */
export abstract class Mover extends Recorder {
  /** What code stores in the data. */
  readonly stores: Ledger = new Map();
  /** What a recursion finds deeper down, for each place that stands for it. */
  readonly recursions: Ledger = new Map();
  /** The places whose objects are given another's fields, and are not replaced by it. */
  readonly merged = new Set<Need>();
  readonly #holdsMade = new Set<Need | undefined>();

  /** Writes a member of the component. */
  protected abstract assignOwn(key: string, value: Value): void;

  protected abstract assignToChild(child: ChildNode, value: Value): void;

  /** The value goes to code that is not followed, and that may keep it or change it. */
  lend(value: Value): void {
    this.escape(value);
  }

  /** What code that is not followed may give back, having been handed `given`. */
  derived({ node, scope }: Site, given: Value): Value {
    const sources = given.flatMap((possible) =>
      possible.kind === "opaque"
        ? (possible.from?.get() ?? [])
        : isPlain(possible) || possible.kind === "function"
          ? []
          : possible,
    );
    if (!sources.length) return OPAQUE;
    const result = scope.once([node, "derived"], () => ({ kind: "opaque" as const, from: new Cell(this.rounds) }));
    result.from.add(sources);
    return [result];
  }

  hold(cell: Cell, value: Value): void {
    const held = cell.peek();
    if (held.length + value.length < 3) return cell.add(value);
    let literals = held.filter(({ kind }) => kind === "literal").length;
    const needs = new Set(needsIn(held));
    const kept = union(held, value)
      .slice(held.length)
      .flatMap((possible) => {
        this.step();
        if (possible.kind === "literal") return ++literals > MAX_LITERALS ? PRIMITIVE : possible;
        if (possible.kind !== "data") return possible;
        const standIn = standInFor(possible.need, needs);
        if (standIn) this.store([possible], dataAt(standIn), this.recursions);
        else if (needs.size >= MAX_HELD) this.escape([possible]);
        else return needs.add(possible.need) && possible;
        return standIn ? [] : OPAQUE;
      });
    cell.add(kept);
  }

  /** Writes a member under each of `keys`, or without them under any key. */
  assign(object: Value, keys: string[] | undefined, value: Value): void {
    for (const possible of object) {
      if (isNullish(possible) || possible === OUTSIDER[0]) continue;
      if (possible.kind === "made" && !/map|set|promise/.test(possible.form)) {
        for (const cell of keys?.map((key) => possible.written(key)) ?? [possible.others]) this.hold(cell, value);
      } else if (possible.kind === "this" && keys) {
        for (const key of keys) this.assignOwn(key, value);
      } else if (possible.kind === "child") {
        this.assignToChild(possible.node, value);
      } else {
        const places = keys ? keys.flatMap((key) => this.member([possible], key)) : this.anyMember([possible]);
        if (possible.kind === "data") this.store(value, places);
        else this.lend(value);
      }
    }
  }

  /** Adds to an array or a set, or to the values of a map. */
  insert(collection: Value, value: Value): void {
    for (const possible of collection) {
      if (possible.kind === "made") this.hold(possible.others, value);
      else this.store(value, this.members([possible]));
    }
  }

  /** Stores a value at places in the data: whatever is read there may now be read of it. */
  store(value: Value, places: Value, ledger = this.stores): void {
    for (const place of places) {
      if (place.kind !== "data" || !place.need.isInData) this.escape(value);
      else {
        place.need.isReplaced = true;
        this.note(value, place.need, ledger);
        this.#move(value, place.need);
      }
    }
  }

  /** Records a store for the component's owners, and no more. */
  note(value: Value, place: Need, ledger: Ledger): void {
    const records = value.filter((possible) => !isPlain(possible));
    if (!records.length) return;
    if (!ledger.has(place)) {
      ledger.set(place, new Cell(this.rounds));
      if (this.#holdsMade.has(place.parent)) this.rounds.isStale = true;
    }
    ledger.get(place)!.add(records);
  }

  /** Hands a value to a child. */
  link(value: Value, link: ChildLink): void {
    for (const possible of value) {
      this.step();
      if (possible.kind === "made") this.#linkMade(possible, link);
      else if (possible.kind !== "data" || !possible.need.isInData) this.escape([possible]);
      else {
        const { need } = possible;
        if (!need.links.some((other) => isSameLink(other, link))) need.links.push({ ...link });
        need.reason ||= this.reason;
      }
    }
  }

  #linkMade(made: Made, link: ChildLink): void {
    const below = (key: string | null): ChildLink => ({ child: link.child, steps: [...link.steps, key] });
    const spreads = made.spreads.get();
    const isFollowed = this.within(made, () => {
      for (const [key, field] of made.entries()) this.link(field, below(made.form === "array" ? null : key));
      this.link([...made.others.get(), ...made.keys.get()], below(null));
      if (!made.without.length) this.link(spreads, link);
      else this.#eachCopied(made, (key, field) => this.link(field, below(key)));
      return made.form !== "promise";
    });
    // One that holds itself has parts at any depth.
    if (!isFollowed) this.escape([made]);
  }

  #move(value: Value, target: Need): void {
    for (const possible of value) {
      this.step();
      if (possible.kind === "made") this.#moveMade(possible, target);
      else if (possible.kind !== "data" || !possible.need.isInData) this.escape([possible]);
      else {
        this.read(possible.need).isStored = true;
        if (possible.need !== target) possible.need.movesTo.add(target);
      }
    }
  }

  #moveMade(made: Made, target: Need): void {
    const moveBelow = (key: string | null, part: Value): void =>
      this.#move(part, key === null ? target.item() : target.field(key));
    const isRecord = made.form === "object";
    // A collection under another type is sent whole, and nothing is read of its members.
    const isFollowed =
      (isRecord || (made.form === "array" ? !mayBe(target.type, "map", "set") : target.isCollection)) &&
      this.within(made, () => {
        for (const [key, field] of made.entries()) moveBelow(isRecord ? key : null, field);
        const others = [...made.others.get(), ...made.keys.get()];
        if (others.some((possible) => possible.kind === "data" || !isPlain(possible))) moveBelow(null, others);
        if (!made.without.length) this.#move(made.spreads.get(), target);
        else this.#eachCopied(made, moveBelow);
        return true;
      });
    if (!isFollowed) this.escape([made]);
    // The object and its place are now one, so what is stored below the place is in the object.
    this.#holdsMade.add(target);
    for (const place of target.below) {
      const stored = this.stores.get(place)?.get();
      if (stored) this.hold(place.key === null ? made.others : made.written(place.key), stored);
    }
  }

  /** Each field that an object has from a rest pattern. */
  #eachCopied(made: Made, visit: (key: string | null, value: Value) => void): void {
    for (const source of made.spreads.get()) {
      const fields = this.anyMember([source], made.without);
      const isListed = source.kind === "data" && isOnly(source.need.type, "object");
      for (const field of fields) {
        if (isListed && field.kind === "data" && field.need.key !== null) visit(field.need.key, [field]);
        else this.escape([field]);
      }
    }
  }
}

/**
 * A variable that walks down the data would hold ever deeper places. From the third on, one of the same type further
 * up stands for them.
 */
function standInFor(need: Need, held: Set<Need>): Need | undefined {
  const above = need.lineage.filter((outer) => held.has(outer));
  if (above.length < 2 || !need.isInData) return undefined;
  const members = presentMembersOf(need.type);
  return above.find(
    ({ type, key }) =>
      presentMembersOf(type).every((member, index) => member === members[index]) &&
      (key === need.key || !mayBe(type, "unknown")),
  );
}

function isSameLink(left: ChildLink, right: ChildLink): boolean {
  const text = ({ steps, without = [] }: ChildLink): string => JSON.stringify([steps, without]);
  return left.child === right.child && text(left) === text(right);
}
