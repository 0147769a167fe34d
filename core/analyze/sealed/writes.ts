import type * as ES from "@oxc-project/types";
import type { Span } from "../../parse/ast.js";
import { follow, traceEverything, type Code } from "../reads/index.js";
import { freeNames } from "../free-names.js";
import { browserGlobals, standardGlobals } from "../globals.js";
import { allArguments } from "../reads/caller.js";
import type { Arguments, Call } from "../reads/locals.js";
import type { Ledger } from "../reads/mover.js";
import { Need } from "../reads/need.js";
import { TemplateTracer, rowsOf } from "../reads/template.js";
import { Tracer } from "../reads/tracer.js";
import {
  OPAQUE,
  THIS,
  forced,
  needsIn,
  union,
  unionOf,
  type Callable,
  type Made,
  type Possible,
  type Value,
} from "../reads/values.js";
import { nameOf, unwrap } from "../syntax.js";
import { declaredFields, isOnly, mayBe } from "../types.js";
import { isOfItems } from "./changes.js";
import { isMutable } from "./heap.js";
import { loopsOver, type Part } from "./parts.js";
import { MUTATOR, type Uses } from "./uses.js";

/** Something that code does to an object in the data. */
export interface Write {
  object: Need;
  /** A field, which items a collection has, any of those, or anything at any depth. */
  reach: { key: string } | "items" | "shallow" | "deep";
  /** The place that a person would say is written. */
  named: Need;
  at: Span;
  /** A template gives the object to code that is not followed. That counts only where the browser runs the template. */
  isInRendering: boolean;
}

const DATE_SETTER = /^set[A-Z]/;
/** The platform's functions that look at all of a value, and neither keep nor change it. */
const ONLY_LOOKS = /^(?:JSON\.stringify|console\.\w+)$/;
const COPIES = /^(?:structuredClone|prism\.snapshot)$/;
/** The platform's other functions change no object, and what is called like one of its methods is taken for that. */
const MAY_CHANGE = /^(?:Reflect\.(?!get|has|ownKeys)|Object\.(?:define|set))/;
const TAKES_TEXT =
  /^(?:(?:set|get|has|remove|toggle)Attribute|setProperty|append|includes|indexOf|localeCompare|startsWith|endsWith|replace(?:All)?|split|slice|pad(?:Start|End)|repeat|concat|test|toFixed|toLocale\w+|has|querySelector(?:All)?)$/;

/** Follows all of a component's browser code, and notes what it does to the data. */
export class WriteTracer extends Tracer {
  readonly writes: Write[] = [];
  /** The values that are declared to be primitives, and go to code that could change them if they were not. */
  readonly lentPrimitives = new Set<Need>();
  /** What code reads other than in rendering. */
  readonly readByActions = new Set<Need>();
  /** What the expressions of each list, and of each child's data, can be. */
  readonly values = new Map<ES.Expression, Value>();
  /** Where the component itself goes to code that is not followed. */
  lostAt?: Span;
  readonly #known = new Map<Need, Set<string>>();
  readonly #leakedIn = new Map<Made, Set<string>>();
  readonly #storedAt = new Map<Need, Span>();
  #isInserting = false;
  #isCallingBack = false;
  #isLending = false;

  constructor(
    code: Code,
    parts: Part[],
    private readonly uses: Uses,
  ) {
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

  override isLeftAlone(name: string, value: ES.Expression): boolean {
    return this.uses.isLeftAlone(name, value);
  }

  override isReassigned(name: string): boolean {
    return this.uses.isWritten(name);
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
    const isInRendering = this.isRendering && this.#isLending;
    const text = JSON.stringify([reach, isInRendering]);
    if (!known.has(text)) this.writes.push({ object, reach, named, at: this.at, isInRendering });
    this.#known.set(object, known.add(text));
  }

  #replace(place: Need): void {
    const { parent, key } = place;
    if (!parent) return;
    const isItem = key === null ? this.#isInserting || isOnly(parent.type, "array", "tuple") : isOfItems(key);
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

  override lend(value: Value): void {
    this.#isLending = true;
    this.escape(value);
    this.#isLending = false;
  }

  /** In rendering, only what is lent can be changed. */
  override escape(value: Value): void {
    const manner = `${this.rounds.current} ${this.isRendering} ${this.#isLending}`;
    for (const possible of this.isRendering && !this.#isLending ? [] : value) {
      if (possible.kind === "data") this.#leak(possible.need);
      if (possible.kind !== "made" || this.#leakedIn.get(possible)?.has(manner)) continue;
      this.#leakedIn.set(possible, (this.#leakedIn.get(possible) ?? new Set<string>()).add(manner));
      possible.escapedIn = -1;
    }
    super.escape(value);
    const imported = value.filter(({ kind }) => kind === "deferred");
    if (imported.length && !this.isRendering) super.escape(forced(imported).filter(usesThis));
  }

  #leak(need: Need): void {
    if (!need.parent || isMutable(need.type) || !need.isInData) this.#write(need, need, "deep");
    else if (this.#isLending && need.key !== "length") this.lentPrimitives.add(need);
  }

  /** Another module's function is not worth following for primitives alone, unless those may be something else. */
  override call(callee: Value, call: Call, self?: Value): Value {
    const given = allArguments(call);
    const copies = callee.length === 1 && callee[0].kind === "global" && COPIES.test(callee[0].name);
    if (!copies || this.isRendering) return super.call(needsIn(given).length ? forced(callee) : callee, call, self);
    this.#lookAt(given);
    return OPAQUE;
  }

  #lookAt(value: Value): void {
    for (const need of needsIn(value)) for (const inner of need.all()) this.read(inner);
    this.#as("rendering", () => this.escape(value));
  }

  override callUnknown(call: Call, self?: Value): Value {
    const callee = calleeOf(call);
    if (callee === "eval") this.escapeThis();
    if (callee !== undefined && !this.#isPlatform(callee, call)) this.lend(allArguments(call));
    if (this.isRendering || !ONLY_LOOKS.test(callee ?? "")) return super.callUnknown(call, self);
    const values = call.values.map((value) => value.filter(({ kind }) => kind !== "this"));
    this.#lookAt(unionOf(values));
    return this.#as("rendering", () => super.callUnknown({ ...call, values }, self));
  }

  #isPlatform(callee: string, { scope }: Call): boolean {
    const [root, ...keys] = callee.split(".");
    if (TAKES_TEXT.test(keys.at(-1) ?? "")) return true;
    const isDeclared = scope.find(root) ?? this.code.project.topLevelName(scope.topLevel.module, root);
    const isField = this.isOwn(scope) && declaredFields(this.code.dataType).includes(root);
    return (
      (standardGlobals.has(root) || browserGlobals.has(root)) && !isDeclared && !isField && !MAY_CHANGE.test(callee)
    );
  }

  /** A child, or other code, calls the functions that it is given whenever it likes. */
  override finish(): void {
    this.#isCallingBack = true;
    super.finish();
    this.#isCallingBack = false;
  }

  override invoke(callable: Callable, call: Call, self?: Value): Value {
    this.isRendering &&= !this.#isCallingBack;
    // Another module's function may have become a method or a listener.
    return super.invoke(callable, call, self ?? (usesThis(callable) ? union(THIS, OPAQUE) : undefined));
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

  protected override elementMember(element: Possible & { kind: "this" | "child" }, key: string): Value {
    if (element.kind === "this" && key === "constructor") this.escapeThis();
    return super.elementMember(element, key);
  }

  protected override escapeThis(): void {
    this.lostAt ??= this.at;
    super.escapeThis();
  }
}

const thisUsers = new WeakMap<ES.Node, boolean>();

function usesThis(possible: Possible): boolean {
  if (possible.kind !== "function" || possible.name !== undefined) return false;
  const { node } = possible;
  if (!thisUsers.has(node)) {
    const body = node.type === "ArrowFunctionExpression" ? undefined : node.body;
    thisUsers.set(node, !!body && freeNames([body]).some((name) => name.node.type === "ThisExpression"));
  }
  return thisUsers.get(node)!;
}

/** The keys of objects that code has spelt out. Nothing where there may be others. */
function keysOfAll(value: Value): string[] | undefined {
  const isSpeltOut = (possible: Possible): possible is Made =>
    possible.kind === "made" && !possible.others.get().length && !possible.spreads.get().length;
  return value.every(isSpeltOut) ? value.flatMap((made) => made.entries().map(([key]) => key)) : undefined;
}

/** Such as `console.log`, with nothing for a step that has no name. Nothing at all where the node is no call. */
function calleeOf(call: Call): string | undefined {
  const pathOf = (expression: ES.Expression): string => {
    const node = unwrap(expression);
    return (node.type === "MemberExpression" ? `${pathOf(node.object)}.` : "") + (nameOf(node) ?? "");
  };
  const { callee } = call.node as { callee?: ES.Expression };
  return callee && pathOf(callee).replace(/^(?:window|globalThis|self)\./, "");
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
