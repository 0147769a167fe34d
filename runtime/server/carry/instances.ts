import { builtIns } from "../../shared/built-ins.js";
import { Tag } from "../../shared/carried-format.js";
import { ownKeysOf, type Transport } from "../../shared/transports.js";
import { attempt, builtInPositionOf, isError, transportOf, transports } from "./classes.js";
import { JointNeed, everything } from "./joint-need.js";
import { objectJson, quote, scalarJson, tagged } from "./json.js";
import { CONVERSIONS, CONVERSIONS_AND_JSON, isPlain, isRecord, overrides, type Fields } from "./kinds.js";
import { Narrowing, applyTo, originalOf } from "./narrowing.js";
import { fieldOf, type Use } from "./need.js";

/** What the encoder lends for the values inside an instance. */
export interface Writer {
  /** All that is needed of a value, with no help from the markup. `use` replaces that of the values above. */
  complete(step: string, value: unknown, need: JointNeed | undefined, use: Use): string | undefined;
  fail(what: string, fix: string): never;
}

/** How an instance travels: as its own JSON, as a string, or as a record of its fields. */
export type Journey = { json: string } | { text: string } | undefined;

const classNameOf = (value: object): string => value.constructor?.name || "a class";

/** What the instance becomes under each hint, where that is not the same as its string. */
const primitivesOf = (value: Fields & { [Symbol.toPrimitive]?(hint: string): unknown }): Map<string, unknown> => {
  const text = attempt(() => `${value}`);
  const primitives = new Map([["string", text]]);
  for (const hint of ["default", "number"]) {
    const primitive = attempt(() => (value[Symbol.toPrimitive] ?? value.valueOf).call(value, hint));
    if (primitive != null && Object(primitive) !== primitive && primitive !== text) primitives.set(hint, primitive);
  }
  return primitives;
};

/** One value that is more than a plain object, an array, a collection or a date, or whose class has a transport. */
export class Instance {
  /** @param use With that of the values above it. */
  constructor(
    private readonly value: Fields,
    private readonly need: JointNeed,
    private readonly use: Use,
    private readonly writer: Writer,
  ) {}

  travel(): Journey {
    const { value, need, use } = this;
    const transport = transportOf(value);
    const isCalled = this.need.calls.some(({ name }) => typeof value[name] === "function");
    const isOnlyFields = use.takenApart && !use.escapes && !transport && !overrides(value, ...CONVERSIONS);
    if (isOnlyFields && !isCalled) return undefined;
    const isShown = use.converted || isCalled || need.isScalar;
    const needsMore = use.escapes || (need.hasEach && !isShown) || this.#lendsMethod();
    const parts = transport && (needsMore || !isRecord(value)) && this.#transported(transport);
    const json = parts ? tagged(Tag.transported, ...parts) : this.#builtIn();
    if (json) return { json };
    if (!isRecord(value)) return undefined;
    if (needsMore) return need.hasEach || this.#isMoreThanFields() ? this.#refuse() : undefined;

    // The browser may well lack a transport that only another page needs, so it gets the stand-in too.
    const instead = transport && use.revivesShown && !need.use?.keepsRecords && this.#transported(transport);
    if (!isShown && !instead) return undefined;
    const primitives = use.converted || need.isScalar ? primitivesOf(value) : new Map<string, unknown>();
    if (need.isScalar && !isCalled && !instead) {
      if (!overrides(value, ...CONVERSIONS)) this.#refuse();
      // It is declared to be a primitive, and no conversion can tell it from its text.
      const text = primitives.get("string");
      if (primitives.size === 1 && typeof text === "string") return { text };
    }
    if (!use.revivesShown) this.#refuse("Or declare its class, where its type now says that it is a primitive.");
    const converted = objectJson(primitives.keys(), (hint) => scalarJson(primitives.get(hint)));
    const others = instead ? [tagged(Tag.array, ...instead)] : [];
    return { json: tagged(Tag.shown, this.#fields(), this.#results(), converted, ...others) };
  }

  /** Whether code takes one of its class's methods, other than for a call whose result can be sent. */
  #lendsMethod(): boolean {
    const { value, need } = this;
    const isSent = (name: string): boolean => this.need.calls.some((call) => call.name === name);
    return need.fieldNames.some(
      (name) =>
        need.isNamed(name) &&
        !(name in Object.prototype) &&
        !Object.hasOwn(value, name) &&
        typeof value[name] === "function" &&
        !isSent(name),
    );
  }

  /** Whether code that has it could tell it from an object of its declared fields. */
  #isMoreThanFields(): boolean {
    const { value, need } = this;
    return (
      !!need.use?.testsClass ||
      !need.listsKeys ||
      overrides(value, ...CONVERSIONS_AND_JSON, Symbol.iterator) ||
      need.fieldNames.some((name) => typeof value[name] === "function" && !Object.hasOwn(value, name))
    );
  }

  #refuse(otherwise = "Or give the component a plain value."): never {
    const name = classNameOf(this.value);
    if (isPlain(this.value))
      this.writer.fail(
        "it has methods of its own, and the browser needs more of it than the markup shows",
        "Give the component its text or its fields, or make it an instance of a class that has a transport.",
      );
    return this.writer.fail(
      `it is an instance of ${name}, and the browser needs more of it than the markup shows`,
      `Call transport(${name}, { encode, decode }) from "prism-sfc/runtime" in a module that both sides load. ${otherwise}`,
    );
  }

  /** The JSON of each part of `Transported`. */
  #transported({ prototype, name, signature, encode, decode }: Transport): (string | number)[] | undefined {
    const { value, writer } = this;
    const bounded = this.need.listsKeys ? new Narrowing().of(value, this.need) : value;
    const encoded = applyTo(bounded, encode);
    if (encoded === bounded)
      writer.fail(`the encode of transport(${name}, …) gives the instance itself`, "Give a plain value.");
    // The transport of a class that it extends may know nothing of it.
    const type = Object.getPrototypeOf(originalOf(value));
    if (type !== prototype && Object.getPrototypeOf(decode(encoded)) !== type) return undefined;
    const json =
      writer.complete("encode()", encoded, everything(), { ...this.use, escapes: true, revivesBuiltIns: true }) ??
      scalarJson(undefined)!;
    const twins = [...new Set(transports().flatMap((other) => (other.signature === signature ? other.name : [])))];
    const hints = twins.length > 1 ? [twins.indexOf(name), quote(ownKeysOf(decode(encoded)))] : [];
    return [json, quote(name), quote(signature), ...hints];
  }

  #builtIn(): string | undefined {
    const { value, need, use } = this;
    const position = use.revivesBuiltIns ? builtInPositionOf(value) : -1;
    if (position < 0) return undefined;
    const Class = builtIns()[position];
    const isSubclass = classNameOf(value) !== Class.name;
    if (isSubclass && (!isError(value) || !!need.use?.testsClass)) return undefined;
    if (!isError(value)) {
      const values = value instanceof RegExp ? [value.source, value.flags] : [`${value}`];
      return tagged(Tag.builtIn, "{}", "{}", position, ...values.map(quote));
    }
    // A message often says more than a visitor should know, so it goes only where code can read it.
    const isRead = use.escapes || use.converted || this.need.calls.length > 0 || need.fieldNames.includes("message");
    const message = quote(isRead ? `${value.message}` : "");
    const fields = this.#fields(value.name === Class.name ? [] : ["name"], ["message", "stack"]);
    return tagged(Tag.builtIn, fields, isSubclass ? this.#results() : "{}", position, message);
  }

  /** Those that code names. The ones that a type declares include its private parts. */
  #fields(added: string[] = [], leftOut: string[] = []): string {
    const { value, need, writer } = this;
    const parts = need.parts.filter(({ implied }) => implied !== true);
    const named = need.fieldNames.filter((name) => need.isNamed(name));
    const isSent = (name: string): boolean =>
      !leftOut.includes(name) &&
      !(typeof value[name] === "function" && this.need.calls.some((call) => call.name === name));
    return objectJson(new Set([...added, ...named].filter(isSent)), (name) => {
      const fieldNeed =
        JointNeed.of(parts.map((part) => fieldOf(part, name))) ?? (added.includes(name) ? everything() : undefined);
      return writer.complete(name, value[name], fieldNeed, { ...this.use, converted: false });
    });
  }

  #results(): string {
    const { value, writer } = this;
    const calls = this.need.calls.filter(({ name }) => typeof value[name] === "function");
    const sorted = (keys: string[]): Set<string> => new Set(keys.sort());
    return objectJson(sorted(calls.map(({ name }) => name)), (name) => {
      const named = calls.filter((call) => call.name === name);
      return objectJson(sorted(named.map(({ args }) => args)), (args) => {
        const need = JointNeed.of(named.map((call) => (call.args === args ? call.result : undefined)));
        const result = need && attempt(() => (value[name] as (...values: unknown[]) => unknown)(...JSON.parse(args)));
        return writer.complete(`${name}(${args.slice(1, -1)})`, result, need, { ...this.use, converted: false });
      });
    });
  }
}
