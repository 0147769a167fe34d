import type * as ES from "@oxc-project/types";
import type { Span } from "../../parse/ast.js";
import { follow, traceEverything, type Code } from "../reads/index.js";
import type { Arguments, Call } from "../reads/locals.js";
import type { Ledger } from "../reads/mover.js";
import { Need } from "../reads/need.js";
import { TemplateTracer, rowsOf } from "../reads/template.js";
import { Tracer } from "../reads/tracer.js";
import { needsIn, unionOf, type Callable, type Made, type Possible, type Value } from "../reads/values.js";
import { keyName, unwrap } from "../syntax.js";
import { isOnly, mayBe } from "../types.js";
import { isMutable } from "./heap.js";
import { loopsOver, type Part } from "./parts.js";

/** Something that code does to an object in the data. */
export interface Write {
  object: Need;
  /** A field, which items a collection has, any of those, or anything at any depth. */
  reach: { key: string } | "items" | "shallow" | "deep";
  /** The place that a person would say is written. */
  named: Need;
  at: Span;
}

export const MUTATOR = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|set|delete|clear)$/;
const DATE_SETTER = /^set[A-Z]/;
/** The platform's functions that look at all of a value, and neither keep nor change it. */
const ONLY_LOOKS = /^(?:JSON\.stringify|console\.\w+)$/;

/** Follows all of a component's browser code, and notes what it does to the data. */
export class WriteTracer extends Tracer {
  readonly writes: Write[] = [];
  /** What code reads other than in rendering. */
  readonly readByActions = new Set<Need>();
  /** What the expressions of each list, and of each child's data, can be. */
  readonly values = new Map<ES.Expression, Value>();
  /** Where the component itself goes to code that is not followed. */
  lostAt?: Span;
  readonly #known = new Map<Need, Set<string>>();
  readonly #leakedIn = new Map<Made, number>();
  readonly #storedAt = new Map<Need, Span>();
  #isInserting = false;
  #isCallingBack = false;

  constructor(code: Code, parts: Part[]) {
    super(new Need(code.dataType), code, "browser");
    const template = new TemplateTracer(this, "all");
    const isFollowed = follow(this, () => {
      traceEverything(this, template);
      for (const part of parts) this.#revisit(part);
    });
    if (!isFollowed || this.lostThis.peek().length) this.lostAt ??= this.at;
    for (const [place, at] of this.#storedAt) {
      this.at = at;
      if (place.parent && this.merged.has(place)) this.#write(place, place, "shallow");
    }
  }

  #revisit(part: Part): void {
    const isProperty = part.use === "active" && part.what.startsWith(".");
    if (!isProperty && part.use !== "given" && part.use !== "list") return;
    for (const expression of part.expressions) {
      this.isRendering = true;
      const value = this.evaluate(expression);
      this.values.set(expression, part.use === "list" ? rowsOf(this, part.loop, value)[0] : value);
      // An element keeps what it is given as a property.
      if (isProperty) this.#as("acting", () => this.escape(value));
    }
  }

  #as<Result>(manner: "rendering" | "acting", action: () => Result): Result {
    const { isRendering } = this;
    this.isRendering = manner === "rendering";
    const result = action();
    this.isRendering = isRendering;
    return result;
  }

  #write(named: Need, object: Need, reach: Write["reach"]): void {
    // What a callback gives has escaped in the component that it is from.
    if (object.lineage.at(-1) !== this.root) return;
    // What a method gives may be any part of its receiver.
    if (!object.isInData) return object.parent && this.#write(object.parent, object.parent, "deep");
    if (!isMutable(object.type) && object.parent) return;
    const known = this.#known.get(object) ?? new Set();
    const text = JSON.stringify(reach);
    if (!known.has(text)) this.writes.push({ object, reach, named, at: this.at });
    this.#known.set(object, known.add(text));
  }

  #replace(place: Need): void {
    const { parent, key } = place;
    if (!parent) return;
    const isItem = key === "length" || (key === null && (this.#isInserting || isOnly(parent.type, "array", "tuple")));
    if (isItem) this.#write(parent, parent, "items");
    if (key !== null) this.#write(place, parent, { key });
    else if (!isItem) this.#write(parent, parent, "shallow");
  }

  override store(value: Value, places: Value, ledger: Ledger = this.stores): void {
    for (const place of ledger === this.stores ? needsIn(places) : []) {
      const merged = place.parent ? undefined : keysOfAll(value);
      for (const key of merged ?? []) this.#write(place.field(key), place, { key });
      if (!place.parent && !merged) this.#write(place, place, "shallow");
      this.#storedAt.set(place, this.at);
      this.#replace(place);
    }
    super.store(value, places, ledger);
  }

  override insert(collection: Value, value: Value): void {
    this.#isInserting = true;
    super.insert(collection, value);
    this.#isInserting = false;
  }

  override noteDeletion(place: Value): void {
    for (const need of needsIn(place)) this.#replace(need);
  }

  override noteMethod(receiver: Need, name: string): void {
    const { type } = receiver;
    // Its type is wrong, and nothing follows what is taken for a primitive.
    if (DATE_SETTER.test(name) && !isMutable(type)) this.#replace(receiver);
    const isOfDate = DATE_SETTER.test(name) && mayBe(type, "date", "unknown");
    if (isOfDate || (MUTATOR.test(name) && mayBe(type, "array", "tuple", "map", "set", "unknown")))
      this.#write(receiver, receiver, "items");
    // An instance's method may do anything to it. A function in a field is followed where it was written.
    else if (!this.isRendering && receiver.parent && mayBe(type, "object")) this.#write(receiver, receiver, "deep");
  }

  /** Rendering runs on the server too, so what it hands to other code is only looked at. */
  override escape(value: Value): void {
    for (const possible of this.isRendering ? [] : value) {
      if (possible.kind === "data") this.#write(possible.need, possible.need, "deep");
      else if (possible.kind === "made" && this.#leakedIn.get(possible) !== this.rounds.current) {
        this.#leakedIn.set(possible, this.rounds.current);
        possible.escapedIn = -1;
      }
    }
    super.escape(value);
  }

  override callUnknown(call: Call, self?: Value): Value {
    if (this.isRendering || !ONLY_LOOKS.test(calleeOf(call))) return super.callUnknown(call, self);
    for (const need of needsIn(unionOf(call.values))) for (const inner of need.all()) this.read(inner);
    return this.#as("rendering", () => super.callUnknown(call, self));
  }

  /** A child, or other code, calls the functions that it is given whenever it likes. */
  override finish(): void {
    this.#isCallingBack = true;
    super.finish();
    this.#isCallingBack = false;
  }

  override invoke(callable: Callable, call: Call, self?: Value): Value {
    this.isRendering &&= !this.#isCallingBack;
    return super.invoke(callable, call, self);
  }

  /** Code that is not followed may have made the function, around a part of the owner's data. */
  override noteCallback(need: Need, args: Arguments): Value {
    if (!this.isRendering) this.#write(need, need, "deep");
    return super.noteCallback(need, args);
  }

  override read(need: Need): Need {
    if (!this.isRendering) this.readByActions.add(need);
    return super.read(need);
  }

  protected override escapeThis(): void {
    this.lostAt ??= this.at;
    super.escapeThis();
  }
}

/** The keys of objects that code has spelt out. Nothing where there may be others. */
function keysOfAll(value: Value): string[] | undefined {
  const isSpeltOut = (possible: Possible): possible is Made =>
    possible.kind === "made" && !possible.others.get().length && !possible.spreads.get().length;
  return value.every(isSpeltOut) ? value.flatMap((made) => made.entries().map(([key]) => key)) : undefined;
}

function calleeOf({ node }: Call): string {
  const callee =
    "callee" in node && (node as ES.Node).type === "CallExpression" && unwrap(node.callee as ES.Expression);
  if (!callee || callee.type !== "MemberExpression" || callee.object.type !== "Identifier") return "";
  return `${callee.object.name}.${keyName(callee)}`;
}

/** What working out one part reads, with the lists around it. What a child is given is read no further than it is made. */
export function inputsOf(part: Part, code: Code): Need {
  const tracer = new Tracer(new Need(code.dataType), code, "rendering");
  const open = (value: Value): void => {
    tracer.touch(value);
    for (const made of value) {
      if (made.kind === "function" || made.kind === "opaque") tracer.escape([made]);
      if (made.kind !== "made") continue;
      const held = [...made.entries().flatMap(([, field]) => field), ...made.others.get(), ...made.keys.get()];
      tracer.within(made, () => {
        tracer.listKeys(made.spreads.get());
        open([...held, ...made.spreads.get()]);
      });
    }
  };
  follow(tracer, () => {
    tracer.isRendering = true;
    for (const loop of [...loopsOver(part), ...(part.use === "list" ? [part.loop] : [])]) {
      tracer.enterLoop(loop, ...rowsOf(tracer, loop, tracer.evaluate(loop.list)));
      if (typeof loop.key === "object") tracer.compare(tracer.evaluate(loop.key));
    }
    for (const expression of part.use === "list" ? [] : part.expressions) {
      const value = tracer.evaluate(expression);
      if (part.use === "tested") tracer.touch(value);
      else if (part.use !== "given") tracer.escape(value);
      else open(value);
      if (part.use === "given" && isSpread(part, expression)) tracer.listKeys(value);
    }
  });
  return tracer.root;
}

export const isSpread = ({ child: { data } }: Part & { use: "given" }, expression: ES.Expression): boolean =>
  data?.kind === "literal" && data.parts.some(({ name, value }) => value === expression && name === undefined);
