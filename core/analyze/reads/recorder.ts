import type { Span } from "../../parse/ast.js";
import type { DataType } from "../../project/data-type.js";
import { unhandled } from "../../unhandled.js";
import { declaredFields, hasObjectKeys, isClosed, isOnly, mayBe, presentMembersOf, typesIn } from "../types.js";
import type { Need } from "./need.js";
import type { Site } from "./locals.js";
import {
  Cell,
  Made,
  NOTHING,
  OPAQUE,
  PRIMITIVE,
  dataAt,
  each,
  globalNamed,
  isNullish,
  later,
  needsIn,
} from "./values.js";
import { union, unionOf, type Callable, type Form, type Possible, type Rounds, type Value } from "./values.js";

const MAX_STEPS = 1_000_000;

/** What every event has, and that says nothing of what it carries. */
const EVENT_MEMBER =
  /^(?:type|(?:current|related)?[tT]arget|preventDefault|stop(?:Immediate)?Propagation|composedPath|timeStamp)$/;

const isIndex = (key: string): boolean => /^\d+$/.test(key);

const isObject = (possible: Possible): possible is Made => possible.kind === "made" && possible.form === "object";

/** How the code in hand came to be followed. */
export interface Occasion {
  /** Says what the code is, for whoever asks why a value is sent. */
  reason: string;
  /** It runs on the server too, and so changes nothing. */
  isRendering: boolean;
  /** The last expression that was reached in the component's own file. */
  at: Span;
}

/** What code can read of a value, and what each way of reading makes the browser need. */
export abstract class Recorder {
  readonly rounds: Rounds = { current: 0, isStale: false };
  reason = "";
  isRendering = false;
  at: Span = { start: 0, end: 0 };
  /** The values that go to code that is not followed, each with where it first does. */
  readonly escaped = new Map<Need, Occasion>();
  /** The values that are turned into primitives, or gone through. */
  readonly unnamed = new Map<Need, Occasion>();
  /** The values that are read under keys that are not known. */
  readonly enumerated = new Map<Need, Occasion>();
  /** Those of them whose keys code lists, which shows that they are not arrays under an index. */
  readonly listed = new Set<Need>();
  /** The values that the platform or the runtime reads all of. */
  readonly consumed = new Set<Need>();
  /** Those of them that give an element its classes or its style. */
  readonly styling = new Set<Need>();
  /** The values of which rendering lists the keys that are not enumerable too. */
  readonly reflected = new Map<Need, Occasion>();
  /** The values that are used as keys. */
  readonly usedAsKeys = new Set<Need>();
  /** Places that have only been looked up on a child's behalf. They are removed again unless code uses them. */
  readonly provisional = new Set<Need>();
  /** Functions that have been handed to other code. They are followed last. */
  protected readonly handedOut: [Callable, Occasion, given?: Value][] = [];
  readonly #pairs = new Map<Need | Made, Made>();
  /** The objects that are being gone through, which may hold themselves. */
  readonly #opened = new Set<Made>();
  #isQuiet = false;
  #steps = 0;

  constructor(readonly root: Need) {}

  /** A member of the component, or of a child's element. */
  protected abstract elementMember(element: Possible & { kind: "this" | "child" }, key: string): Value;

  /** The component has gone to code that is not followed. */
  protected abstract escapeThis(): void;

  get occasion(): Occasion {
    return { reason: this.reason, isRendering: this.isRendering, at: this.at };
  }

  /** Throws a `RangeError`, as a full stack does, once the code has proved too tangled to follow. */
  step(): void {
    if (++this.#steps > MAX_STEPS) throw new RangeError("Too many steps");
  }

  make({ node, scope }: Site, form: Form, label: unknown = form): Made {
    return scope.once([node, label], () => new Made(form, this.rounds));
  }

  cell({ node, scope }: Site, label: unknown): Cell {
    return scope.once([node, label], () => new Cell(this.rounds));
  }

  /** Finds places without reading them. */
  quietly<Result>(find: () => Result): Result {
    const wasQuiet = this.#isQuiet;
    this.#isQuiet = true;
    const result = find();
    this.#isQuiet = wasQuiet;
    return result;
  }

  /** Looks at the value itself: its truth, its identity or its kind. */
  touch(value: Value): void {
    for (const possible of value) if (possible.kind === "data") this.read(possible.need);
  }

  /** Asks whether it is the very same as another. */
  compare(value: Value): void {
    for (const possible of value) if (possible.kind === "data") this.read(possible.need).isCompared = true;
  }

  /** Turns the value into a primitive. */
  convert(value: Value): void {
    for (const possible of value) {
      if (possible.kind === "data") {
        Object.assign(this.read(possible.need), { isWhole: true, isConverted: true });
        this.#noteUse(this.unnamed, possible.need);
      } else if (possible.kind !== "made" || possible.form !== "array") this.escape([possible]);
      else this.within(possible, () => this.convert(this.items([possible])));
    }
  }

  /** As `convert`, for what takes an object apart instead, such as a formatter with its options. */
  consume(value: Value): void {
    this.convert(value);
    for (const need of needsIn(value)) {
      this.consumed.add(need);
      need.isTakenApart = true;
      this.#noteTaken(need, presentMembersOf(need.type));
    }
  }

  /** Hands the value to code that is not followed. */
  escape(value: Value): void {
    for (const possible of value) {
      this.step();
      if (possible.kind === "data") this.#escapeData(possible.need);
      else if (possible.kind === "this") this.escapeThis();
      else if (possible.kind === "function") this.handedOut.push([possible, this.occasion]);
      else if (possible.kind === "made") this.#escapeMade(possible);
      else if (possible.kind === "opaque" && possible.from) this.escape(possible.from.get());
    }
  }

  member(value: Value, key: string): Value {
    return each(value, (possible) => this.#member(possible, key));
  }

  /** A member under a key that is not known, and is none of `without`. */
  anyMember(value: Value, without: string[] = []): Value {
    return each(value, (possible) => {
      if (possible.kind === "made") return this.#contents(possible, without);
      if (possible.kind !== "data") return this.items([possible]);
      const { need } = possible;
      if (need.isCollection) return this.#lose(possible);
      if (!this.#isQuiet) {
        this.#noteUse(this.enumerated, need);
        this.#noteTaken(need, presentMembersOf(need.type));
      }
      if (!isClosed(need.type)) return this.items([possible]);
      const keys = declaredFields(this.read(need).type).filter((key) => !without.includes(key));
      return keys.flatMap((key) => dataAt(this.#field(need, key, false)));
    });
  }

  /** What going through the value gives. */
  items(value: Value): Value {
    return each(value, (possible) => {
      const isMap =
        possible.kind === "data" ? isOnly(possible.need.type, "map") : "form" in possible && possible.form === "map";
      if (!isMap) return this.members([possible]);
      const owner = possible.kind === "data" ? possible.need : (possible as Made);
      const pair = this.#pairs.get(owner) ?? new Made("array", this.rounds);
      this.#pairs.set(owner, pair);
      pair.written("0").add(this.keys([possible]));
      pair.written("1").add(this.members([possible]));
      return [pair];
    });
  }

  /** The items of an array or a set, or the values of a map. */
  members(value: Value): Value {
    return each(value, (possible) => {
      this.step();
      if (possible.kind === "made") return this.#contents(possible, []);
      if (possible.kind === "deferred") return later(possible, null, (found) => this.items(found));
      if (isNullish(possible)) return NOTHING;
      if (possible.kind !== "data" || isIndivisible(possible.need)) return this.#lose(possible);
      const need = this.read(possible.need);
      if (!this.#isQuiet) {
        need.listsKeys = true;
        this.#noteUse(this.unnamed, need);
      }
      return dataAt(this.#reached(need.each, need.item()));
    });
  }

  /** The keys of a map, the members of a set, or the indexes of an array. */
  keys(value: Value): Value {
    return each(value, (possible) => {
      if (possible.kind === "made" && possible.form === "map") return possible.keys.get();
      const members = this.members([possible]);
      if (possible.kind === "made") return possible.form === "array" ? PRIMITIVE : members;
      this.touch(members);
      return possible.kind === "data" && !hasObjectKeys(possible.need.type) ? PRIMITIVE : union(members, PRIMITIVE);
    });
  }

  /** Asks which keys it has. A key travels only with its value. */
  listKeys(value: Value): void {
    for (const need of needsIn(value)) this.listed.add(need);
    this.touch(this.anyMember(this.copy(value)));
  }

  /** Asks whether it has one of some keys. */
  findKeys(value: Value, keys: string[]): void {
    for (const key of keys) this.touch(this.member(this.copy(value), key));
  }

  /** Copies its fields, as a spread does. An undefined field then overrides another where an absent one does not. */
  copy(value: Value): Value {
    for (const possible of value) if (possible.kind === "data") possible.need.listsKeys = true;
    return value;
  }

  read(need: Need): Need {
    if (this.#isQuiet) return need;
    for (let outer: Need | undefined = need; outer && !outer.isRead; outer = outer.parent) outer.isRead = true;
    need.reason ||= this.reason;
    return need;
  }

  /** Goes inside an object, unless the code in hand is inside it already. */
  within<Result>(made: Made, action: () => Result): Result | undefined {
    this.step();
    if (this.#opened.has(made)) return undefined;
    this.#opened.add(made);
    const result = action();
    this.#opened.delete(made);
    return result;
  }

  #member(possible: Possible, key: string): Value {
    this.step();
    switch (possible.kind) {
      case "data": {
        const { need } = possible;
        if (need.isCollection && key === "size") return this.#size(possible);
        if (!this.#isQuiet && key !== "length" && !isIndex(key)) need.takeForObject();
        if (isIndivisible(need) || need.isCollection) return this.#lose(possible);
        // Reordering the array can bring any item to this index.
        if (isIndex(key) && mayBe(need.type, "array", "unknown")) return this.members([possible]);
        return dataAt(this.#field(this.read(need), key, true));
      }
      case "made":
        return this.#madeMember(possible, key);
      case "this":
      case "child":
        return this.#isQuiet ? OPAQUE : this.elementMember(possible, key);
      case "global":
        if (/^(?:window|globalThis|self)$/.test(possible.name)) return globalNamed(key);
        return possible.name.includes(".") ? OPAQUE : globalNamed(`${possible.name}.${key}`);
      case "deferred":
        return later(possible, key, (found) => this.member(found, key));
      case "literal":
        return isNullish(possible) ? NOTHING : OPAQUE;
      case "function":
      case "primitive":
      case "opaque":
        return this.#lose(possible);
      default:
        return unhandled(possible);
    }
  }

  #size(collection: Possible): Value {
    this.touch(this.members([collection]));
    return PRIMITIVE;
  }

  #madeMember(made: Made, key: string): Value {
    const own = made.field(key).get();
    if (made.form === "event") return union(own, EVENT_MEMBER.test(key) ? OPAQUE : made.others.get());
    if (made.form === "object") {
      const found = made.layers().map(({ source, without }) => {
        if (without.includes(key)) return NOTHING;
        return isObject(source) ? union(source.field(key).get(), source.others.get()) : this.#member(source, key);
      });
      return unionOf([...found, key in Object.prototype ? OPAQUE : NOTHING]);
    }
    if (made.form === "array" && isIndex(key)) return union(own, made.others.get());
    return key === "length" || key === "size" ? PRIMITIVE : union(own, this.#lose(made));
  }

  #contents(made: Made, omitted: string[]): Value {
    const found = made.layers().flatMap(({ source, without: hidden }) => {
      const without = [...omitted, ...hidden];
      if (source.kind !== "made") return [this.anyMember([source], without)];
      return [
        ...source.entries().flatMap(([key, value]) => (without.includes(key) ? [] : [value])),
        source.others.get(),
      ];
    });
    return unionOf(found);
  }

  #field(owner: Need, key: string, isNamed: boolean): Need {
    const known = owner.fields.get(key);
    const field = owner.field(key);
    if (!known) field.isImplied = true;
    if (isNamed && !this.#isQuiet) field.isImplied = false;
    return this.#reached(known, field);
  }

  #reached(known: Need | undefined, need: Need): Need {
    if (!this.#isQuiet) this.provisional.delete(need);
    else if (!known) this.provisional.add(need);
    return need;
  }

  #escapeData(need: Need): void {
    Object.assign(this.read(need), { isWhole: true, escapes: true, isLost: true });
    this.#noteUse(this.escaped, need);
    this.#noteTaken(need, typesIn(need.type));
  }

  #noteUse(uses: Map<Need, Occasion>, need: Need): void {
    if (!uses.has(need)) uses.set(need, this.occasion);
  }

  /** @param types Those of the objects whose keys code may list. */
  #noteTaken(need: Need, types: Iterable<DataType>): void {
    if (this.isRendering) this.root.isRenderedWhole ||= [...types].some(isClosed);
  }

  #escapeMade(made: Made): void {
    if (made.escapedIn === this.rounds.current) return;
    made.escapedIn = this.rounds.current;
    // The other code may put anything in it.
    made.others.add(OPAQUE);
    if (made.form === "map") made.keys.add(OPAQUE);
    const own = made.entries().flatMap(([, value]) => value);
    const spreads = made.spreads.get();
    const copied = made.without.length ? this.anyMember(spreads, made.without) : spreads;
    this.escape([...own, ...made.others.get(), ...made.keys.get(), ...copied]);
  }

  /** For a part of something whose parts are not followed. */
  #lose(possible: Possible): Value {
    if (!this.#isQuiet) this.escape([possible]);
    return possible.kind === "opaque" ? [possible] : OPAQUE;
  }
}

/** A primitive has no parts, and those of something that may or may not be a collection are not followed. */
function isIndivisible(need: Need): boolean {
  return need.isScalar || (mayBe(need.type, "map", "set") && !need.isCollection);
}
