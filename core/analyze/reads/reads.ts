import { declaredFields, isClosed, mayBe } from "../types.js";
import type { ChildLink, Need } from "./need.js";
import { NOTHING, OPAQUE, dataAt, pairOf, union, type Possible, type Value } from "./values.js";

export type Callable = Possible & { kind: "function" };

/** What code can do with a value, and what each of those makes the browser need. */
export class NeedRecorder {
  /** Says what the code being followed is, for whoever asks why a value is sent. */
  reason = "";
  /** Functions that have been handed to other code. They are followed last, when their variables are all known. */
  readonly handedOut: [Callable, reason: string][] = [];
  #steps = 0;

  constructor(readonly root: Need) {}

  /** Throws a `RangeError`, as a full stack does, once the code has proved too tangled to follow. */
  step(): void {
    if (++this.#steps > 2_000_000) throw new RangeError("Too many steps");
  }

  /** Looks at the value itself: its truth, its identity or its kind. */
  touch(value: Value): void {
    for (const possible of value) if (possible.kind === "data") this.#read(possible.need);
  }

  /** Hands the value to code that is not followed. */
  escape(value: Value): void {
    for (const possible of value) {
      this.step();
      if (possible.kind === "data") this.#read(possible.need).isWhole = true;
      else if (possible.kind === "this") this.#read(this.root).isWhole = true;
      else if (possible.kind === "function") this.handedOut.push([possible, this.reason]);
      else if (possible.kind === "array") this.escape(possible.items);
      else if (possible.kind === "object")
        this.escape(union(...possible.fields.values(), possible.spreads, possible.others));
    }
  }

  /** A member of anything but the component. */
  field(possible: Possible, key: string): Value {
    this.step();
    if (possible.kind === "array") return /^\d+$/.test(key) ? possible.items : NOTHING;
    if (possible.kind === "object") {
      return union(
        possible.fields.get(key) ?? NOTHING,
        possible.others,
        ...possible.spreads.map((spread) => this.field(spread, key)),
      );
    }
    if (possible.kind !== "data" || this.#isIndivisible(possible.need)) return this.#lose(possible);
    // Reordering the array can bring any item to this index.
    if (/^\d+$/.test(key) && mayBe(possible.need.type, "array", "unknown")) return this.items([possible]);
    return dataAt(this.#read(possible.need).field(key));
  }

  /** A member under a key that is not known. */
  anyField(value: Value): Value {
    const isDeclared = (possible: Possible): possible is Possible & { kind: "data" } =>
      possible.kind === "data" && isClosed(possible.need.type);
    return union(
      ...value.map((possible) => {
        if (possible.kind === "object")
          return union(...possible.fields.values(), possible.others, this.anyField(possible.spreads));
        if (!isDeclared(possible)) return this.items([possible]);
        return declaredFields(this.#read(possible.need).type).flatMap((key) => this.field(possible, key));
      }),
    );
  }

  /** What going through the value gives. */
  items(value: Value): Value {
    return union(
      ...value.map((possible) => {
        if (possible.kind === "array") return possible.items;
        if (possible.kind === "object")
          return union(...possible.fields.values(), possible.others, this.items(possible.spreads));
        if (possible.kind !== "data" || this.#isIndivisible(possible.need)) return this.#lose(possible);
        this.#read(possible.need).listsKeys = true;
        return dataAt(possible.need.item());
      }),
    );
  }

  /** Asks which keys it has. A key travels only with its value. */
  listKeys(value: Value): void {
    for (const possible of value) {
      if (possible.kind === "data") possible.need.listsKeys = true;
      if (possible.kind === "object") this.listKeys(possible.spreads);
      else this.touch(this.anyField([possible]));
    }
  }

  /** Copies its fields, as a spread does. An undefined field then overrides another where an absent one does not. */
  copy(value: Value): Value {
    for (const possible of value) if (possible.kind === "data") possible.need.listsKeys = true;
    return value;
  }

  entries(value: Value): Value {
    const items = this.items(value);
    this.touch(items);
    return pairOf(NOTHING, items);
  }

  /** Stores a value where `target` is: whatever is read there may now be read of it. */
  store(value: Value, target: Value): void {
    for (const place of target.length ? target : OPAQUE) {
      if (place.kind !== "data") this.escape(value);
      else for (const possible of value) this.#move(possible, place.need);
    }
  }

  /** Hands a value to a child. */
  link(value: Value, link: ChildLink): void {
    const below = (key: string | null): ChildLink => ({ child: link.child, steps: [...link.steps, key] });
    for (const possible of value) {
      this.step();
      if (possible.kind === "data") {
        possible.need.links.push(link);
        possible.need.reason ||= this.reason;
      } else if (possible.kind === "array") this.link(possible.items, below(null));
      else if (possible.kind === "object") {
        for (const [key, field] of possible.fields) this.link(field, below(key));
        this.link(possible.others, below(null));
        this.link(possible.spreads, link);
      } else this.escape([possible]);
    }
  }

  #move(possible: Possible, target: Need): void {
    this.step();
    if (possible.kind === "data") {
      this.#read(possible.need).isStored = true;
      if (possible.need !== target) possible.need.movesTo.add(target);
    } else if (possible.kind === "array") this.store(possible.items, dataAt(target.item()));
    else if (possible.kind === "object") {
      for (const [key, field] of possible.fields) this.store(field, dataAt(target.field(key)));
      this.store(possible.spreads, dataAt(target));
      this.escape(possible.others);
    } else this.escape([possible]);
  }

  #read(need: Need): Need {
    for (let outer: Need | undefined = need; outer && !outer.isRead; outer = outer.parent) outer.isRead = true;
    need.reason ||= this.reason;
    return need;
  }

  /** A primitive has no parts, and the parts of a collection are not followed. */
  #isIndivisible(need: Need): boolean {
    return need.isScalar || mayBe(need.type, "map", "set");
  }

  #lose(possible: Possible): Value {
    this.escape([possible]);
    return OPAQUE;
  }
}
