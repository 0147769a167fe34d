// What can happen to the data of each component, and which parts of its view would show it.

import type * as ES from "@oxc-project/types";
import type { DataType } from "../../project/data-type.js";
import { hasUnresolved } from "../../project/types/walk.js";
import { moduleDefaults } from "../plan/defaults.js";
import type { Code } from "../reads/index.js";
import { findLandmarks } from "../reads/landmarks.js";
import type { Need } from "../reads/need.js";
import { noOutputs } from "../reads/outputs.js";
import { NOTHING, type Made, type Possible, type Value } from "../reads/values.js";
import { UNKNOWN, fieldType, isOnly, memberType } from "../types.js";
import { Changes, type Change } from "./changes.js";
import { EarlyRows, type RestlessLoop } from "./early-rows.js";
import type { Component, Graph } from "./graph.js";
import { DataObjects, Objects, isMutable } from "./heap.js";
import type { Influence, Influences } from "./influences.js";
import { Lookalikes } from "./lookalikes.js";
import type { Part } from "./parts.js";
import { lifecycleOf } from "./script.js";
import type { Cause } from "./verdict.js";
import { WriteTracer, inputsOf, isSpread } from "./writes.js";

/** What is known of one component before anything is decided. */
export interface Facts extends Component {
  code: Code;
  tracer: WriteTracer;
  /** The members that make its element do something by merely being there. */
  lifecycle: ES.ClassElement[];
  data: DataObjects;
  inputs: Map<Part, Inputs>;
  /** Those of its defaults that may be objects of a module. */
  defaults: { field?: string; at: number; influence: Influence }[];
  /** The changes that its own code makes or sees. */
  touched: Set<Change>;
}

export interface Inputs extends Influence {
  need: Need;
  seen: Change[];
  /** For what a child is given: the objects that the two then share. */
  shared: Objects[];
  /** It may be a function, or something else that cannot be sent. For a list, its items may be. */
  isForeign: boolean;
}

export type Gift = Part & { use: "given" };

export function trace(component: Component, influences: Influences): Facts {
  const { browser, parts } = component;
  const argument = browser.script.node?.superTypeArguments?.params[0];
  const isUnresolved = argument && hasUnresolved(browser.dataType);
  const dataType = isUnresolved ? browser.project.checkedTypeOf(argument, browser.dataType) : browser.dataType;
  // What a child hands back has left it, and so counts as written there.
  const code = { ...browser, dataType, landmarks: findLandmarks(browser.view), outputsOf: noOutputs };
  const inputs = parts.all.map((part): [Part, Inputs] => {
    const { pattern, key } = part.use === "list" ? part.loop : {};
    const roots = [...part.expressions, ...(pattern ? [pattern] : []), ...(typeof key === "object" ? [key] : [])];
    const need = inputsOf(part, code);
    const influence = influences.of(component.unit, roots, need);
    return [part, { ...influence, need, seen: [], shared: [], isForeign: false }];
  });
  const defaults = moduleDefaults(code).flatMap(({ field, value }) => {
    const influence = influences.of(component.unit, [value]);
    const isScalar = field !== undefined && !isMutable(fieldType(dataType, field));
    return influence.hasObjects && !isScalar ? { field, at: value.start, influence } : [];
  });
  const tracer = new WriteTracer(code, parts.all, influences.uses);
  return {
    ...component,
    code,
    tracer,
    lifecycle: lifecycleOf({ ...component.written, script: code.script }),
    data: new DataObjects(dataType),
    inputs: new Map(inputs),
    defaults,
    touched: new Set(),
  };
}

/** Joins the objects of all the components, and works out who sees each write. */
export class Flow {
  readonly changes: Changes;
  readonly earlyRows: EarlyRows;
  /** The objects that any template or script reads. */
  readonly read = new Set<Objects>();
  /** The objects that live in modules, where any component may come by them. */
  readonly outside = new Objects().flatten();
  readonly #facts: Map<string, Facts>;
  readonly #opened = new Set<Made>();
  #hasJoined = false;

  constructor(
    readonly all: Facts[],
    readonly graph: Graph,
    exposed: Map<string, Cause>,
    /** The components whose templates the browser may run at all. */
    readonly running: Set<Facts>,
    restlessLoops: RestlessLoop[],
  ) {
    this.#facts = new Map(all.map((facts) => [facts.file, facts]));
    for (const facts of all) this.#joinOwn(facts);
    // A copy shares the fields that its source has by then.
    do {
      this.#hasJoined = false;
      for (const facts of all) for (const part of facts.parts.all) if (part.use === "given") this.#give(facts, part);
    } while (this.#hasJoined);
    this.changes = new Changes(new Lookalikes(all.map(({ data }) => data)));
    for (const facts of all) this.#addChanges(facts, exposed.get(facts.file));
    for (const { tracer, data } of all)
      for (const need of tracer.root.all()) if (need.isRead) this.read.add(data.of(need).leader);
    this.earlyRows = new EarlyRows(all, restlessLoops, this.changes, this.read);
    for (const { tracer, data, inputs, touched, code } of all) {
      const watched = code.decorators.onSet.flatMap(({ field }) => this.changes.within(data.root.at(field.name)));
      for (const change of [...this.changes.seenBy(tracer.root, data), ...watched]) touched.add(change);
      for (const input of inputs.values()) {
        input.seen = this.changes.seenBy(input.need, data);
        // The trace does not count the fields of a spread as read, but the owner has to copy them again.
        for (const change of input.seen) touched.add(change);
      }
    }
  }

  of({ file }: { file: string }): Facts {
    return this.#facts.get(file)!;
  }

  childOf({ child }: Pick<Gift, "child">): Facts {
    return this.of(child.summary.module);
  }

  #joinOwn(facts: Facts): void {
    const { data, tracer, inputs } = facts;
    for (const { need } of inputs.values()) for (const inner of need.all()) data.of(inner);
    for (const need of tracer.root.all())
      for (const place of [need, ...need.movesTo]) data.of(need).join(data.of(place));
    data.joinAlike();
    for (const { field } of facts.defaults) data.root.at(field ?? null).join(this.outside);
    for (const [part, input] of inputs) {
      const isOwn = (item: Possible): boolean =>
        item.kind === "data" ? item.need.isInData : item.kind === "literal" || item.kind === "primitive";
      if (part.use === "list") input.isForeign = !(tracer.values.get(part.loop.list) ?? NOTHING).every(isOwn);
    }
  }

  #give(owner: Facts, gift: Gift): void {
    const { data, code } = this.childOf(gift);
    const input = owner.inputs.get(gift)!;
    const given = gift.child.data!;
    input.shared = [];
    for (const expression of gift.expressions) {
      const value = owner.tracer.values.get(expression) ?? NOTHING;
      const field = given.kind === "literal" ? given.parts.find((part) => part.value === expression)!.name : undefined;
      const [objects, type] =
        field === undefined ? [data.root, code.dataType] : [data.root.at(field), fieldType(code.dataType, field)];
      const isCopy = isSpread(gift, expression);
      if (!this.#hand(owner, input, value, objects, type, isCopy)) continue;
      input.shared.push(...(isCopy ? objects.inside() : [objects]));
      if (input.hasObjects && value.some(({ kind }) => kind !== "data")) this.#join(objects, this.outside);
    }
  }

  /** Makes a value of the owner's one with some objects of a child's. Gives whether it may be an object at all. */
  #hand(owner: Facts, input: Inputs, value: Value, objects: Objects, type: DataType, isCopy = false): boolean {
    const hand = (possible: Possible): boolean => {
      switch (possible.kind) {
        case "literal":
        case "primitive":
          return false;
        case "data": {
          const { need } = possible;
          const place = need.lineage.find(({ isInData }) => isInData)!;
          if (place.parent && !isMutable(place.type)) return !need.isInData;
          // The result of a callback is below no place in the data.
          const source = need.lineage.at(-1) === owner.tracer.root ? owner.data.of(place) : this.outside;
          input.isForeign ||= !need.isInData;
          if (!need.isInData) this.#join(objects, source.flatten());
          else if (!isCopy) this.#join(objects, source);
          else if (source.hasItems || objects.hasItems) this.#join(objects.at(null), source.at(null));
          else for (const [key] of [...source.fields, ...objects.fields]) this.#join(objects.at(key), source.at(key));
          return true;
        }
        case "made":
          this.#handMade(owner, input, possible, objects, type);
          return true;
        case "opaque":
        case "deferred":
        case "global":
          // It may be, or hold, any part of what the code behind it was given.
          if ("from" in possible && possible.from)
            this.#hand(owner, input, possible.from.peek(), objects.flatten(), UNKNOWN);
          else this.#join(objects, this.outside);
          input.isForeign = true;
          return true;
        case "function":
        case "this":
        case "child":
          input.isForeign = true;
          return false;
      }
    };
    return isMutable(type) && value.filter(hand).length > 0;
  }

  #handMade(owner: Facts, input: Inputs, made: Made, objects: Objects, type: DataType): void {
    if (this.#opened.has(made)) return void objects.flatten();
    this.#opened.add(made);
    for (const [key, field] of made.entries()) {
      if (made.form === "object") this.#hand(owner, input, field, objects.at(key), fieldType(type, key));
      else this.#hand(owner, input, field, objects.at(null), memberType(type));
    }
    const others = [...made.others.peek(), ...made.keys.peek()];
    if (others.length)
      this.#hand(owner, input, others, objects.at(null), made.form === "object" ? UNKNOWN : memberType(type));
    this.#hand(owner, input, made.spreads.peek(), objects, type, true);
    this.#opened.delete(made);
  }

  #join(objects: Objects, others: Objects): void {
    if (objects.join(others)) this.#hasJoined = true;
  }

  #addChanges(facts: Facts, exposure?: Cause): void {
    const { file, data, tracer, touched, code } = facts;
    const { decorators, dataType } = code;
    const add = (...change: Parameters<Changes["add"]>): Change[] => {
      const added = this.changes.add(...change);
      for (const each of added) touched.add(each);
      return added;
    };
    for (const { object, reach, named, at, isInRendering } of tracer.writes) {
      if (isInRendering && (!this.running.has(facts) || decorators.passive)) continue;
      const reason = `${pathOf(named)} ${reach === "deep" ? "goes to code that may write it" : "is written"}`;
      const cause = { reason, file, at: at.start };
      // Nearly every list has a date for a package to format, and that alone is no reason to wake its rows together.
      if (isInRendering && isOnly(object.type, "date"))
        for (const change of add(data.of(object), "items", cause)) change.isInOwnRow = true;
      else add(data.of(object), reach, cause);
    }
    const listed = [
      ["@Attributes", decorators.attributes],
      ["@Carry", decorators.carry],
      ["@onGet", decorators.onGet.map(({ field }) => field)],
    ] as const;
    for (const [decorator, fields] of listed) {
      for (const { name, start } of fields) {
        const cause = { reason: `${decorator} names ${name}`, file, at: start };
        add(data.root, { key: name }, cause);
        if (isMutable(fieldType(dataType, name))) add(data.root.at(name), "deep", cause);
      }
    }
    for (const { field, at, influence } of facts.defaults) {
      const name = influence.followed ?? influence.unsteady;
      if (name)
        add(data.root.at(field ?? null), "deep", { reason: `a default is ${name}, which can change`, file, at });
    }
    if (exposure) add(data.root, "deep", exposure);
  }
}

function pathOf({ steps }: Need): string {
  return (
    steps
      .map((key) => (key === null ? "[]" : `.${key}`))
      .join("")
      .replace(/^\./, "") || "the data"
  );
}
