import type * as ES from "@oxc-project/types";
import type { ChildNode } from "../model.js";
import type { Need } from "./need.js";
import type { Locals } from "./locals.js";

/** One thing that an expression may evaluate to, as far as the data is concerned. */
export type Possible =
  | Data
  | Made
  | Callable
  | Deferred
  | { kind: "literal"; value: string | number | boolean | null | undefined }
  /** Any other primitive that code has computed, perhaps as the JSON of other values. */
  | { kind: "primitive"; jsonOf?: Cell }
  /** The component. */
  | { kind: "this" }
  /** A child's element. */
  | { kind: "child"; node: ChildNode }
  /** Something of the platform's, such as `Object.keys`. */
  | { kind: "global"; name: string }
  /** Anything from code that is not followed. It may be, or hold, any part of what that code was given `from`. */
  | { kind: "opaque"; from?: Cell };

/** All that an expression may evaluate to. Empty until the tracing has found what reaches it. */
export type Value = Possible[];

/** A value in the data. */
export interface Data {
  kind: "data";
  need: Need;
}

export interface Callable {
  kind: "function";
  node: ES.Function | ES.ArrowFunctionExpression;
  scope: Locals;
  /** Present on a member of the component. */
  name?: string;
}

/** Something of another module's. That file is read only if a record is about to go there. */
export interface Deferred {
  kind: "deferred";
  force(): Value;
  /** How many steps lead to it from an import, and where each further one leads. */
  depth: number;
  next: Map<unknown, Deferred>;
}

/** The code is traced again and again, until a round adds nothing to a cell that it has already read. */
export interface Rounds {
  current: number;
  isStale: boolean;
}

/** A variable, or a part of an object. Order is ignored: it holds everything that it is ever given. */
export class Cell {
  #held: Value = NOTHING;
  #readIn = -1;

  constructor(private readonly rounds: Rounds) {}

  get(): Value {
    this.#readIn = this.rounds.current;
    return this.#held;
  }

  /** For whoever will not mind missing what is added later. */
  peek(): Value {
    return this.#held;
  }

  add(value: Value): void {
    if (value === this.#held) return;
    const held = union(this.#held, value);
    if (held.length === this.#held.length) return;
    this.#held = held;
    this.changed();
  }

  changed(): void {
    if (this.#readIn === this.rounds.current) this.rounds.isStale = true;
  }
}

/** A `method` is one of a child's, and holds its result. A `promise` holds what its `resolver` is given. */
export type Form = "object" | "array" | "map" | "set" | "promise" | "resolver" | "event" | "method";

/** An object that code has made. One stands for all that are made at one place, in one call of its function. */
export class Made {
  readonly kind = "made";
  /** By name, or by index in an array whose order is known. */
  readonly #fields = new Map<string, Cell>();
  /** What is under any other key. */
  readonly others: Cell;
  /** A map's keys. */
  readonly keys: Cell;
  /** The objects whose fields it has too, less those in `without`. */
  readonly spreads: Cell;
  without: string[] = [];
  /** The last round in which it went to code that is not followed. */
  escapedIn = -1;
  readonly #written = new Map<string, Cell>();
  /** It holds nothing, and only notes whether the fields have been listed. */
  readonly #listing: Cell;

  constructor(
    readonly form: Form,
    private readonly rounds: Rounds,
  ) {
    this.others = new Cell(rounds);
    this.keys = new Cell(rounds);
    this.spreads = new Cell(rounds);
    this.#listing = new Cell(rounds);
  }

  field(key: string): Cell {
    if (!this.#fields.has(key)) this.#fields.set(key, new Cell(this.rounds));
    return this.#fields.get(key)!;
  }

  /** The cell for a field that is being written, of which whoever has listed the fields must hear. */
  written(key: string): Cell {
    if (!this.#written.has(key)) this.#listing.changed();
    const cell = this.field(key);
    this.#written.set(key, cell);
    return cell;
  }

  /** Itself and all that it has copied from, however indirectly, each with the fields that did not come along. */
  layers(): { source: Possible; without: string[] }[] {
    const layers = [{ source: this as Possible, without: [] as string[] }];
    const seen = new Map<unknown, string[][]>([[this, [[]]]]);
    for (const { source: copy, without: outer } of layers) {
      if (copy.kind !== "made") continue;
      const without = [...outer, ...copy.without];
      for (const source of copy.spreads.get()) {
        const known = seen.get(identityOf(source)) ?? [];
        if (known.some((keys) => keys.every((key) => without.includes(key)))) continue;
        seen.set(identityOf(source), [...known, without]);
        layers.push({ source, without });
      }
    }
    return layers;
  }

  /** The fields that have been written. */
  entries(): [key: string, value: Value][] {
    this.#listing.get();
    return [...this.#written].map(([key, cell]) => [key, cell.get()]);
  }
}

export const NOTHING: Value = [];
export const OPAQUE: Value = [{ kind: "opaque" }];
/** What outside code gives to a method that the component calls itself too. Like that code, it is not followed. */
export const OUTSIDER: Value = [{ kind: "opaque" }];
export const PRIMITIVE: Value = [{ kind: "primitive" }];
export const THIS: Value = [{ kind: "this" }];

export const dataAt = (need: Need): Value => [{ kind: "data", need }];
export const globalNamed = (name: string): Value => [{ kind: "global", name }];
export const literal = (value: string | number | boolean | null | undefined): Value => [{ kind: "literal", value }];
export const UNDEFINED = literal(undefined);

export const needsIn = (value: Value): Need[] =>
  value.filter((possible) => possible.kind === "data").map(({ need }) => need);

export const isNullish = (possible: Possible): boolean => possible.kind === "literal" && possible.value == null;

export function deferred(force: () => Value, depth = 0): Deferred {
  return { kind: "deferred", force, depth, next: new Map() };
}

/** A loop can take steps for ever, and what lies this far inside an import is not worth following. */
const MAX_DEFERRED_DEPTH = 4;

/** What `step` will give once `source` has been looked at. */
export function later(source: Deferred, key: unknown, step: (value: Value) => Value): Value {
  if (source.depth >= MAX_DEFERRED_DEPTH) return OPAQUE;
  const next = source.next.get(key) ?? deferred(() => NOTHING, source.depth + 1);
  next.force = () => step(forced([source]));
  source.next.set(key, next);
  return [next];
}

export function forced(value: Value): Value {
  return each(value, (possible) => (possible.kind === "deferred" ? forced(possible.force()) : [possible]));
}

/** Whether it can neither be nor lead to a record in the data. */
export function isPlain(possible: Possible): boolean {
  if (possible.kind === "data") return possible.need.isScalar;
  if (possible.kind === "opaque") return !possible.from;
  const { kind } = possible;
  return kind === "literal" || kind === "primitive" || kind === "global" || kind === "deferred";
}

/** What `step` gives for all the possibilities together. */
export function each(value: Value, step: (possible: Possible) => Value): Value {
  return value.length === 1 ? step(value[0]) : unionOf(value.map(step));
}

export function union(...values: Value[]): Value {
  return unionOf(values);
}

export function unionOf(values: Value[]): Value {
  let all = NOTHING;
  for (const value of values) {
    if (all.length + value.length > MAX_COMPARED) return distinctIn(values);
    // The first value serves as the result until another adds to it.
    if (!all.length && value.length === 1) all = value;
    else for (const possible of value) if (!holds(all, possible)) all = [...all, possible];
  }
  return all;
}

/** Most values have one or two possibilities, for which a `Map` would cost more than comparing them. */
const MAX_COMPARED = 8;

function holds(value: Value, possible: Possible): boolean {
  const identity = identityOf(possible);
  return value.some((other) => other === possible || identityOf(other) === identity);
}

function distinctIn(values: Value[]): Value {
  const distinct = new Map<unknown, Possible>();
  for (const value of values) for (const possible of value) distinct.set(identityOf(possible), possible);
  return [...distinct.values()];
}

function identityOf(possible: Possible): unknown {
  if (possible.kind === "data") return possible.need;
  if (possible.kind === "child") return possible.node;
  if (possible.kind === "global") return `global ${possible.name}`;
  return possible.kind === "literal" ? `${typeof possible.value} ${possible.value}` : possible;
}
