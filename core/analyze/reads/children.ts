import type { DataType } from "../../project/data-type.js";
import { browserGlobals } from "../globals.js";
import type { ChildNode, ElementNode, ViewNode } from "../model.js";
import { declaresNoMore, fieldType, memberType } from "../types.js";
import { fragmentsOf } from "../view/traverse.js";
import { allArguments } from "./caller.js";
import { formOf } from "./collection-methods.js";
import { Handover } from "./handover.js";
import { keepsRecords } from "./instance-types.js";
import { findLandmarks, type Landmarks } from "./landmarks.js";
import type { Ledger } from "./mover.js";
import type { Need } from "./need.js";
import { eventsOf, type Dispatched, type Outputs, type Taken } from "./outputs.js";
import type { Occasion } from "./recorder.js";
import type { Arguments } from "./locals.js";
import type { Tracer } from "./tracer.js";
import { Cell, NOTHING, OPAQUE, isPlain, literal, union, unionOf, type Value } from "./values.js";

/** Follows what comes back from the component's children: in events, to callbacks, by writes and through refs. */
export class Children {
  /** The events that leave the component. */
  readonly dispatched: Cell;
  /** The values of which a child reads fields that no code names. */
  readonly taken = new Map<Need, Taken & Occasion>();
  /** For each child, the values of which it would take in more than the component's type declares. */
  readonly loosened = new Map<ChildNode, Set<Need>>();
  readonly #landmarks: Landmarks;
  /** For the children that the traced code has reached. */
  readonly #handovers = new Map<ChildNode, Handover>();

  constructor(private readonly tracer: Tracer) {
    this.dispatched = new Cell(tracer.rounds);
    this.#landmarks = tracer.code.landmarks ?? findLandmarks(tracer.code.view);
  }

  get all(): ChildNode[] {
    return this.#landmarks.children;
  }

  #handoverTo(child: ChildNode): Handover {
    if (!this.#handovers.has(child)) this.#handovers.set(child, new Handover(this.tracer, child));
    return this.#handovers.get(child)!;
  }

  give(child: ChildNode, value: Value): void {
    this.#handoverTo(child).given.add(value);
  }

  lend(child: ChildNode, value: Value): void {
    const handover = this.#handoverTo(child);
    handover.lent.add(handover.partsOf(value).filter(({ kind }) => kind === "function"));
  }

  /** @param isElsewhere It is dispatched on another target, such as the window, where any owner may listen. */
  dispatch(event: Value, isElsewhere = false): void {
    for (const made of isElsewhere ? event : [])
      if (made.kind === "made" && made.form === "event") made.written("bubbles").add(literal(true));
    this.dispatched.add(event.filter((possible) => !isPlain(possible)));
  }

  /** The elements that have this `#ref`. */
  refs(name: string): Value {
    return this.#landmarks.refs.get(name) ?? NOTHING;
  }

  /** The children whose tags a selector names. */
  selectedBy(selector: Value): Value {
    const words = selector.flatMap((text) => (text.kind === "literal" ? `${text.value}`.split(/[^-\w]+/) : []));
    return this.all.flatMap((node) => (words.includes(node.name) ? { kind: "child", node } : []));
  }

  memberOf(child: ChildNode, key: string): Value {
    const handover = this.#handoverTo(child);
    const data = handover.given.get();
    // Nothing follows what is written through the element, so that escapes.
    if (key === "data") return union(data, OPAQUE);
    const isField = child.summary.attributes.some(({ field }) => field === key);
    const own = handover.outputs?.members.get(key) ?? NOTHING;
    handover.isHeard ||= own.length > 0;
    return union(OPAQUE, handover.receive(own), isField ? this.tracer.member(data, key) : NOTHING);
  }

  /**
   * The events from children that a listener may get.
   *
   * @param listener The element that it is on, if that is known.
   */
  eventsNamed(names: string[] | undefined, listener?: ElementNode | ChildNode): Value {
    const sources = this.all.length && listener ? childrenIn(listener) : this.all;
    const heard = sources.flatMap((child) => {
      const handover = this.#handoverTo(child);
      const matches = (event: Dispatched): boolean =>
        (!listener || listener === child || event.bubbles) &&
        (!names || !event.names || event.names.some((name) => names.includes(name)));
      const isNative = !!names?.every((name) => browserGlobals.has(`on${name}`));
      return this.#eventsOf(handover)
        .filter(matches)
        .map((event) => this.#hear(handover, event, isNative));
    });
    if (listener?.type !== "child") return unionOf(heard);
    const event = this.tracer.make(this.tracer.callBy(listener), "event");
    for (const key of ["target", "currentTarget"]) event.written(key).add([{ kind: "child", node: listener }]);
    return unionOf([...heard, [event]]);
  }

  /** Follows what the children do by themselves. That can make code read more, and so make more of it matter. */
  finish(): void {
    const { tracer } = this;
    if (tracer.purpose === "rendering" || !this.#handovers.size) return;
    for (let before = -1; before !== this.#progress(); tracer.finish()) {
      before = this.#progress();
      for (const handover of this.#handovers.values()) {
        const { node } = handover;
        Object.assign(tracer, { reason: `<${node.className}> hands it back`, isRendering: false, at: node });
        if (handover.isSelf) this.#followSelf(handover);
        else if (handover.outputs) this.#follow(handover, handover.outputs);
      }
    }
  }

  #progress(): number {
    const { root, callbacks } = this.tracer;
    const passed = [...callbacks.values()].flatMap(({ values, rest = [] }) => [...values.flat(), ...rest]);
    return root.all().reduce((sum, need) => sum + +need.isRead + +need.isWhole + need.movesTo.size, passed.length);
  }

  #eventsOf(handover: Handover): Dispatched[] {
    return handover.isSelf ? eventsOf(this.tracer) : (handover.outputs?.events ?? []);
  }

  #hear(handover: Handover, { event, bubbles }: Dispatched, isNative = false): Value {
    const received = handover.receive([event]);
    handover.isHeard ||= handover.partsOf(received).length > 0;
    if (event.kind === "made" && event.form === "event") return received;
    // Code that is not followed has made it. Of an event that the browser sends too, only the detail is in doubt.
    const stranger = this.tracer.make(this.tracer.callBy(handover), "event", isNative);
    (isNative ? stranger.written("detail") : stranger.others).add(handover.somewhereIn(received, stranger));
    stranger.written("bubbles").add(literal(bubbles));
    return [stranger];
  }

  #followSelf(handover: Handover): void {
    const { tracer } = this;
    tracer.note(handover.given.get(), tracer.root, tracer.recursions);
    for (const [need, args] of [...tracer.callbacks]) this.#callBack(handover, handover.at(need.steps), args, need);
  }

  #follow(handover: Handover, outputs: Outputs): void {
    const { tracer } = this;
    for (const [need, { values, rest, result }] of outputs.callbacks) {
      const args = {
        values: values.map((value) => handover.receive(value)),
        rest: rest && handover.receive(rest),
        result,
      };
      this.#callBack(handover, handover.at(need.steps), args, need);
    }
    const lost = unionOf(
      outputs.taken.map(({ need, isLost }) => (isLost ? handover.partsOf(handover.at(need.steps)) : NOTHING)),
    );
    const functions = union(
      lost.filter(({ kind }) => kind === "function"),
      handover.lent.get(),
    );
    this.#callBack(handover, functions, { values: [], rest: handover.somewhereIn(lost, outputs) }, outputs);

    for (const taken of outputs.taken) this.#take(handover, handover.at(taken.need.steps), taken.type, taken);
    for (const need of outputs.untyped) {
      const collections = handover.at(need.steps).filter((possible) => /map|set/.test(formOf(possible) ?? ""));
      this.#take(handover, collections, need.type, { need, type: need.type, isLost: false, isOnlyShown: true });
      // The child cannot know that its transport would bring records along.
      const keepers = handover.at(need.steps).filter((given) => given.kind === "data" && keepsRecords(given.need.type));
      this.#take(handover, keepers, need.type, { need, type: need.type, isLost: true, isOnlyShown: false });
    }
    if (tracer.purpose === "owners")
      for (const event of outputs.events) if (event.bubbles) this.dispatch(this.#hear(handover, event));
    this.#write(handover, outputs.stores, tracer.stores);
    if (handover.isHeard) this.#write(handover, outputs.recursions, tracer.recursions);
  }

  #callBack(
    handover: Handover,
    callee: Value,
    { result, ...args }: Arguments & { result?: Need },
    source: object,
  ): void {
    const { tracer } = this;
    const isOnlyTested = result && !result.isWhole && !result.below.length && !result.calls.size;
    const use = (value: Value): void =>
      isOnlyTested ? tracer.touch(result.isRead ? value : NOTHING) : tracer.escape(value);
    for (const possible of callee) {
      if (isPlain(possible) && possible.kind !== "deferred") continue;
      handover.isHeard ||= !allArguments(args).every(isPlain);
      // It is the component's own owner that gave this one.
      if (possible.kind === "data") use(tracer.noteCallback(possible.need, args));
      else {
        const site = tracer.callBy(handover).scope.once([handover, source, "callback"], () => ({}));
        use(tracer.call([possible], { ...tracer.callBy(site), ...args }));
      }
    }
  }

  /** Makes the child's writes, where anything but the child could see them. */
  #write(handover: Handover, writes: Ledger, ledger: Ledger): void {
    const { tracer } = this;
    for (const [{ steps, key, parent }, cell] of writes) {
      const value = handover.receive(cell.peek()).filter((possible) => !isPlain(possible));
      for (const holder of handover.at(steps.slice(0, -1))) {
        if (holder.kind === "made") {
          const part = !parent ? holder.spreads : key === null ? holder.others : holder.written(key);
          tracer.hold(part, value);
        } else if (holder.kind !== "data" && holder.kind !== "literal" && holder.kind !== "primitive")
          tracer.escape(value);
      }
      for (const place of handover.at(steps)) {
        const isInOwnData =
          place.kind === "data" &&
          (!parent ||
            handover
              .at(steps.slice(0, -1))
              .some((holder) => holder.kind === "data" && holder.need === place.need.parent));
        if (!isInOwnData) continue;
        const isSeen = ledger === tracer.recursions || isSeenBeside(place.need, handover.node);
        handover.isHeard ||= isSeen || tracer.purpose === "owners";
        if (isSeen) tracer.store(value, [place], ledger);
        else tracer.note(value, place.need, ledger);
      }
    }
  }

  /** Where the child goes by a looser type than the component's, the component's must bound it. */
  #take(handover: Handover, value: Value, type: DataType, taken: Taken): void {
    const { tracer } = this;
    for (const possible of value) {
      if (possible.kind === "made") {
        tracer.within(possible, () => {
          for (const [key, field] of possible.entries())
            this.#take(handover, field, possible.form === "object" ? fieldType(type, key) : memberType(type), taken);
          this.#take(handover, union(possible.others.get(), possible.keys.get()), memberType(type), taken);
          this.#take(handover, possible.spreads.get(), type, taken);
        });
      } else if (possible.kind === "data" && !possible.need.isScalar && possible.need.isInData) {
        const { need } = possible;
        const isLooser = !declaresNoMore(type, need.type);
        const known = this.taken.get(need);
        this.taken.set(need, {
          ...tracer.occasion,
          need,
          type: isLooser || (known && known.type !== type) ? need.type : type,
          isLost: taken.isLost || !!known?.isLost,
          isOnlyShown: taken.isOnlyShown && known?.isOnlyShown !== false,
        });
        if (isLooser) this.loosened.set(handover.node, (this.loosened.get(handover.node) ?? new Set<Need>()).add(need));
      }
    }
  }
}

/** The node, if it is a child, and the children anywhere inside it. */
function childrenIn(node: ViewNode): ChildNode[] {
  const inside = [...("children" in node ? node.children : []), ...fragmentsOf(node).flatMap(({ nodes }) => nodes)];
  return [...(node.type === "child" ? [node] : []), ...inside.flatMap(childrenIn)];
}

/** Whether code besides the child's own can read anything inside the place. */
function isSeenBeside(place: Need, child: ChildNode): boolean {
  const isShared = ({ links }: Need): boolean => links.length > 1 || links.some((link) => link.child !== child);
  const isReachedOtherwise = ({ key, parent }: Need): boolean =>
    !!parent && (key === null ? parent.hasNamedFields : !!parent.each?.isUsed);
  return (
    place.below.some(({ isUsed }) => isUsed) ||
    place.lineage.some((need) => need.isWhole || need.movesTo.size > 0 || isShared(need) || isReachedOtherwise(need))
  );
}
