import { unhandled } from "../../unhandled.js";
import type { ChildNode } from "../model.js";
import { formOf } from "./collection-methods.js";
import type { Need, Steps } from "./need.js";
import type { Outputs } from "./outputs.js";
import type { Tracer } from "./tracer.js";
import { Cell, NOTHING, OPAQUE, each, isPlain, union, type Made, type Possible, type Value } from "./values.js";

/** One child, and what the component gives it. Puts what the child does in terms of the component's own values. */
export class Handover {
  readonly given: Cell;
  /** The functions that it is given outside its data: as a property, or in a call of a method. */
  readonly lent: Cell;
  /** Something comes back from the child, so it matters how deep in its data that can come from. */
  isHeard = false;
  #outputs?: Outputs;
  readonly #copiedIn = new Map<Made, number>();

  constructor(
    private readonly tracer: Tracer,
    readonly node: ChildNode,
  ) {
    this.given = new Cell(tracer.rounds);
    this.lent = new Cell(tracer.rounds);
  }

  /** The component is its own child. What that one does to its data, this one's code does too. */
  get isSelf(): boolean {
    return this.node.summary.module === this.tracer.code.module;
  }

  /** Absent while the child has been given nothing that could come back, which spares analysing it. */
  get outputs(): Outputs | undefined {
    if (this.isSelf || this.tracer.purpose === "rendering") return undefined;
    if (!this.#outputs && this.partsOf(this.given.get()).length)
      this.#outputs = this.tracer.code.outputsOf(this.node.summary);
    return this.#outputs;
  }

  /** The records and functions in a value, through the objects that code has made. */
  partsOf(value: Value): Value {
    return each(value, (possible) => {
      if (possible.kind !== "made") return isPlain(possible) ? NOTHING : [possible];
      const inside = [
        ...possible.entries().flatMap(([, field]) => field),
        ...possible.others.get(),
        ...possible.keys.get(),
        ...possible.spreads.get(),
      ];
      return this.tracer.within(possible, () => this.partsOf(inside)) ?? NOTHING;
    });
  }

  /** What the child has at a place in its data. */
  at(steps: Steps): Value {
    const { tracer } = this;
    const anyOf = (possible: Possible): Value =>
      /map|set/.test(formOf(possible) ?? "")
        ? union(tracer.members([possible]), tracer.keys([possible]))
        : tracer.anyMember([possible]);
    return tracer.quietly(() =>
      steps.reduce((value, key) => (key === null ? each(value, anyOf) : tracer.member(value, key)), this.given.get()),
    );
  }

  /** A value of the child's, as the component sees it. */
  receive(value: Value): Value {
    return this.isSelf ? value : each(value, (possible) => this.#receive(possible));
  }

  /** Something that may be, or hold, any part of a value that has been received. */
  somewhereIn(value: Value, source: object): Value {
    return this.tracer.derived(this.tracer.callBy(this.#siteOf(source)), value);
  }

  #receive(possible: Possible): Value {
    this.tracer.step();
    switch (possible.kind) {
      case "data":
        return this.#receiveData(possible.need);
      case "made":
        return [this.#copy(possible)];
      case "function": {
        const method = this.tracer.make(this.tracer.callBy(this.#siteOf(possible.node)), "method");
        if (this.#isDue(method))
          this.tracer.hold(method.others, this.receive(this.#outputs?.results.get(possible.node) ?? NOTHING));
        return [method];
      }
      case "this":
        return [{ kind: "child", node: this.node }];
      case "opaque": {
        const from = possible.from?.peek() ?? NOTHING;
        const sources = each(from, (source) => (source.kind === "this" ? this.at([]) : this.#receive(source)));
        return this.somewhereIn(sources, possible);
      }
      case "literal":
      case "primitive":
        return [possible];
      case "child":
      case "global":
      case "deferred":
        return OPAQUE;
      default:
        return unhandled(possible);
    }
  }

  #receiveData(need: Need): Value {
    const place = need.lineage.find(({ isInData }) => isInData);
    // The result of a callback, which the component has let go of already.
    if (!place || !place.parent) return place === need ? this.at([]) : OPAQUE;
    return place === need ? this.at(need.steps) : this.somewhereIn(this.at(place.steps), need);
  }

  #copy(made: Made): Made {
    const { tracer } = this;
    const copy = tracer.make(tracer.callBy(this.#siteOf(made)), made.form);
    if (!this.#isDue(copy)) return copy;
    copy.without = made.without;
    for (const [key, field] of made.entries()) tracer.hold(copy.written(key), this.receive(field));
    for (const part of ["others", "keys", "spreads"] as const) tracer.hold(copy[part], this.receive(made[part].peek()));
    return copy;
  }

  #isDue(copy: Made): boolean {
    const { current } = this.tracer.rounds;
    return this.#copiedIn.get(copy) !== current && !!this.#copiedIn.set(copy, current);
  }

  /** Two children of one class share their outputs, and must not share what is made of them. */
  #siteOf(source: object): object {
    return this.tracer.callBy(this).scope.once([this, source], () => ({}));
  }
}
