// Decides, over the whole app, what the browser has to keep. Every decision only ever adds, so the order is of no account.

import type * as ES from "@oxc-project/types";
import type { ResolvedOptions } from "../../options.js";
import { isPage } from "../decorators.js";
import type { ChildNode, Loop } from "../model.js";
import { NOT_FOUND } from "../pages/route.js";
import type { Need } from "../reads/need.js";
import { keyName, unwrap } from "../syntax.js";
import type { Change } from "./changes.js";
import type { Facts, Flow, Gift } from "./flow.js";
import type { Objects } from "./heap.js";
import { blocksAround, loopsOver, projectionId, type Holder, type Part } from "./parts.js";
import type { Cause } from "./verdict.js";
import { mayDiffer, type WakingPlan } from "./waking.js";

/** Stands for every field of the data. */
const ALL = "*";

/** What has been decided about one component. */
export class Decisions {
  /** Present where the browser may have to make it. */
  created?: Cause;
  /** Present where it needs a class in the browser. */
  scripted?: Cause;
  /** It has that class for something besides its template, which cannot wait. */
  startsAtOnce = false;
  /** Present where an owner's code gives it data or content, or it may be in a shadow root. */
  isTied = false;
  isInShadow = false;
  /** The parts that the browser works out. */
  readonly kept = new Map<Part, Cause>();
  /** The fields to which an owner may give other values. */
  readonly replaced = new Map<string, Cause>();
  /** The fields that an owner's code gives at all, if only once on waking. */
  readonly given = new Set<string>();
  /** The fields to which an owner may give something that cannot be sent. */
  readonly foreign = new Set<string>();
  /** The fields that its browser code, or a child's, reads. */
  readonly used = new Set<string>();
  /** The changes that it, or a component in it, makes or sees. */
  readonly touched = new Set<Change>();
  /** The objects that it, or a component in it, comes to below the top of its data. */
  readonly reached = new Set<Objects>();
  /** The changes in `touched` that something outside it makes or sees too. */
  readonly shared = new Set<Change>();
  /** The slots for which an owner has live content, and those whose content the browser may have to make. */
  readonly filledSlots = new Map<string, Cause>();
  readonly remadeSlots = new Map<string, Cause>();

  /** Grows with every decision. */
  get progress(): number {
    const flags = [this.created, this.scripted, this.isTied, this.isInShadow].filter(Boolean);
    const { kept, replaced, given, foreign, used, touched, reached, shared, filledSlots, remadeSlots } = this;
    const sets = [kept, replaced, given, foreign, used, touched, reached, shared, filledSlots, remadeSlots];
    return sets.reduce((sum, { size }) => sum + size, flags.length);
  }
}

export class Liveness {
  readonly #decisions = new Map<Facts, Decisions>();
  readonly #changes = new Map<Gift, Set<Change>>();

  constructor(
    private readonly flow: Flow,
    private readonly options: ResolvedOptions,
    exposed: Map<string, Cause>,
    private readonly defined: Map<string, Cause>,
    readonly waking: WakingPlan,
  ) {
    for (const facts of flow.all) this.#decisions.set(facts, new Decisions());
    for (const facts of flow.all) this.#start(facts, exposed.get(facts.file));
    const measure = (): number => [...this.#decisions.values()].reduce((sum, { progress }) => sum + progress, 0);
    for (let before = -1; before !== measure();) {
      before = measure();
      for (const facts of flow.all) this.#decide(facts);
    }
  }

  of(facts: Facts): Decisions {
    return this.#decisions.get(facts)!;
  }

  /** Why the browser may have to make what lies in these, if it may. */
  remaking(facts: Facts, around: Holder[]): Cause | undefined {
    const own = this.of(facts);
    const causes = around.map((holder) => {
      if (holder.kind === "block") return own.kept.get(holder.part);
      if (holder.kind === "fallback") return own.filledSlots.get(holder.name);
      return this.of(this.flow.childOf(holder)).remadeSlots.get(holder.name);
    });
    return causes.find(Boolean);
  }

  /** What follows from the component's own file. */
  #start(facts: Facts, exposure?: Cause): void {
    const { options } = this;
    const own = this.of(facts);
    const { decorators, script } = facts.code;
    const { summary } = facts.written;
    const cause = (reason: string, at = summary.tagAt): Cause => ({ reason, file: facts.file, at: at.start });
    own.created ??= exposure;
    if (exposure || decorators.endpoint) own.replaced.set(ALL, exposure ?? cause("it has @RenderFromEndpoint"));
    own.created ??= own.replaced.get(ALL);
    if (decorators.noSSRData) own.created ??= cause("it has @NoSSRData");
    if (decorators.shadow && !options.declarativeShadowDOM)
      own.created ??= cause("the browser renders its shadow root");
    const [load] = script.members.get("load") ?? [];
    if (load && options.clientSideRouting && (isPage(decorators) || decorators.layout)) {
      own.created ??= cause("its load runs in the browser", load);
      // What such a load throws is shown without asking the server.
      for (const other of this.flow.all) {
        const { errorPage, routes, serverLoad } = other.code.decorators;
        if (errorPage || (!serverLoad && routes.some(({ name }) => name === NOT_FOUND)))
          this.of(other).created ??= cause("a load that runs in the browser may fail", load);
      }
    }
    // A server in Rust leaves them for the browser to render.
    for (const listed of facts.markup)
      this.of(this.flow.of(listed.summary.module)).created ??= cause("@Markup lists it");

    const [member] = facts.lifecycle;
    const [field] = [...decorators.attributes, ...decorators.carry];
    const { style, source } = facts.unit.module.component!;
    const css = style ? source.slice(style.start, style.end) : "";
    if (member) own.scripted = cause(`it has ${("key" in member && keyName(member)) || "a static block"}`, member);
    else if (field) own.scripted = cause(`other code may use ${field.name}`, field);
    else if (decorators.shadow ? /url\(|@import|@use/i.test(css) : css && options.css === "inline")
      own.scripted = cause("its module holds its styles", style);
    own.scripted ??= this.defined.get(facts.file);
    own.startsAtOnce = !!own.scripted;
    own.scripted ??= this.waking.restless.get(facts);
    own.isTied = this.defined.has(facts.file) || this.waking.tied.has(facts);
    for (const change of facts.touched) own.touched.add(change);
    for (const need of facts.tracer.root.all()) {
      const objects = facts.data.of(need);
      for (const inner of [...(need.parent ? [objects.leader] : []), ...(need.isWhole ? objects.inside() : [])])
        own.reached.add(inner);
    }
    for (const need of facts.tracer.readByActions) for (const name of fieldsOf(need, false)) own.used.add(name);
  }

  #decide(facts: Facts): void {
    const own = this.of(facts);
    const { graph } = this.flow;
    for (const part of facts.parts.all) {
      const cause = own.kept.get(part) ?? this.#causeOf(facts, part);
      if (cause) own.kept.set(part, cause);
      if (cause || own.created || this.remaking(facts, part.around)) this.#use(facts, part, cause);
    }
    for (const { node, around } of facts.parts.children) this.#decideChild(facts, node, around);
    for (const { node, around } of facts.parts.slots) {
      const [remaking, filling] = [this.remaking(facts, around), own.filledSlots.get(node.name)];
      if (remaking) own.remadeSlots.set(node.name, own.remadeSlots.get(node.name) ?? remaking);
      if (filling) this.#need(facts, around, filling);
    }
    const showsMarkup = facts.parts.markup.find((part) => own.kept.has(part) || this.remaking(facts, part.around));
    // What is put in as HTML may be a component from the server, which then has to attach its own shadow root.
    for (const other of showsMarkup || (own.created && facts.parts.markup.length) ? this.flow.all : []) {
      if (!other.code.decorators.shadow) continue;
      const reason = "#html may insert it, without its shadow root";
      this.of(other).scripted ??= { reason, file: facts.file, at: facts.parts.markup[0].at.start };
      this.of(other).startsAtOnce = true;
    }
    for (const layout of isPage(facts.code.decorators) ? graph.layoutsOf(facts) : [])
      if (!layout.browser.decorators.serverLoad) this.of(this.flow.of(layout)).created ??= own.created;
    own.scripted ??= own.created;
  }

  /** The browser works the part out, or may. */
  #use(facts: Facts, part: Part, cause?: Cause): void {
    for (const name of fieldsOf(facts.inputs.get(part)!.need, true)) this.of(facts).used.add(name);
    if (cause) this.#need(facts, part.around, cause);
  }

  /** Something live lies in these, so the component has a script, and so has each child whose slot it is in. */
  #need(facts: Facts, around: Holder[], cause: Cause): void {
    this.of(facts).scripted ??= cause;
    for (const holder of around) {
      if (holder.kind !== "projection" || (holder.isInElement && this.onlyWraps(holder.child))) continue;
      const child = this.of(this.flow.childOf(holder));
      if (!child.filledSlots.has(holder.name)) child.filledSlots.set(holder.name, cause);
      child.scripted ??= cause;
      child.isTied = true;
    }
  }

  #causeOf(facts: Facts, part: Part): Cause | undefined {
    if (part.use === "active") return { reason: `it has ${part.what}`, file: facts.file, at: part.at.start };
    if (this.#isPassive(facts, part)) return undefined;
    const cause = this.#changeOf(facts, part) ?? this.waking.parts.get(part);
    return cause ?? (part.use === "given" ? this.#sharingOf(facts, part) : undefined);
  }

  #isPassive(facts: Facts, part: Part): boolean {
    return facts.code.decorators.passive || (part.use === "given" && this.flow.childOf(part).code.decorators.passive);
  }

  /** Why its value may come to be another. */
  #changeOf(facts: Facts, part: Part): Cause | undefined {
    const own = this.of(facts);
    const { need, seen, followed, unsteady, field, isForeign } = facts.inputs.get(part)!;
    const cause = (reason: string): Cause => ({ reason, file: facts.file, at: part.at.start });
    if (seen.length) return seen[0].cause;
    const replaced = [...own.replaced].find(([name]) => reads(need, name, part));
    if (replaced) return replaced[1];
    if (followed) return cause(`it reads ${followed}, which can change`);
    // Nothing says when such a value changes. It is worked out again on waking, which takes a script.
    const differing = unsteady ?? field;
    if (differing && own.scripted) return cause(mayDiffer(differing));
    const isInRows = (other: Part): boolean => blocksAround(other).includes(part);
    const isGiven = part.use === "list" && [...own.given].some((name) => reads(need, name, part));
    if (isGiven && [...own.kept.keys()].some(isInRows))
      return cause("its rows are live, and an owner may give it other objects for them on waking");
    const mayWrite = (other: Part): boolean =>
      other.use === "active" || (other.use === "given" && this.#mutableIn(facts, other).length > 0);
    if (part.use === "list" && isForeign && facts.parts.all.some((other) => isInRows(other) && mayWrite(other)))
      return cause("its items are not in the data, and its rows may write to them");
    return undefined;
  }

  /** The changes that a child makes or sees, to objects that it is given. */
  #mutableIn(facts: Facts, gift: Gift): Change[] {
    const { touched } = this.of(this.flow.childOf(gift));
    return [...this.#changesIn(facts, gift)].filter((change) => touched.has(change));
  }

  #isMutableIn(facts: Facts, gift: Gift, change: Change): boolean {
    return this.#changesIn(facts, gift).has(change) && this.of(this.flow.childOf(gift)).touched.has(change);
  }

  #changesIn({ inputs }: Facts, gift: Gift): Set<Change> {
    if (!this.#changes.has(gift))
      this.#changes.set(
        gift,
        new Set(inputs.get(gift)!.shared.flatMap((objects) => this.flow.changes.within(objects))),
      );
    return this.#changes.get(gift)!;
  }

  /** Why a child must have the owner's very value, and cannot do with one that it reads for itself. */
  #sharingOf(facts: Facts, gift: Gift): Cause | undefined {
    const { used } = this.of(this.flow.childOf(gift));
    const isUsed = gift.field === undefined ? used.size > 0 : used.has(gift.field) || used.has(ALL);
    if (isUsed && this.#isForeign(facts, gift))
      return { reason: "it may be a function, which cannot be sent", file: facts.file, at: gift.at.start };
    return this.#conflictsOf(facts, gift)[0]?.cause ?? this.#overlapOf(facts, gift);
  }

  /** A child may compare or move objects between its fields, so those that may hold the same ones must all be the owner's. */
  #overlapOf(facts: Facts, gift: Gift): Cause | undefined {
    const objectsIn = (part: Part): Objects[] =>
      facts.inputs.get(part)!.shared.flatMap((each) => [...each.withInside()]);
    const others = [...this.of(facts).kept].filter(([part]) => part.use === "given" && part.child === gift.child);
    const own = new Set(others.length ? objectsIn(gift) : []);
    return others.find(([part]) => objectsIn(part).some((objects) => own.has(objects)))?.[1];
  }

  #isForeign(facts: Facts, gift: Gift): boolean {
    const { need, isForeign, shared } = facts.inputs.get(gift)!;
    const isPassedOn = [...this.of(facts).foreign].some((name) => reads(need, name, gift));
    return isForeign || (isPassedOn && shared.length > 0);
  }

  /** The changes in a gift that something besides this one child makes or sees. */
  #conflictsOf(facts: Facts, gift: Gift): Change[] {
    const mutable = this.#mutableIn(facts, gift);
    if (!mutable.length) return [];
    const gifts = facts.parts.all.filter((part) => part.use === "given");
    const isSiblings = (change: Change): boolean =>
      gifts.some((other) => other.child !== gift.child && this.#isMutableIn(facts, other, change));
    const isRepeated = this.#repeats(facts, gift, gifts);
    return mutable.filter(
      (change) =>
        change.reach === "deep" ||
        change.objects === this.flow.outside.leader ||
        facts.touched.has(change) ||
        this.of(facts).shared.has(change) ||
        isSiblings(change) ||
        (!change.isInOwnRow && isRepeated(change)),
    );
  }

  /** In a list, only a row's own item is taken to be in no other row. */
  #repeats(facts: Facts, gift: Gift, gifts: Gift[]): (change: Change) => boolean {
    const [loop, inner] = loopsOver(gift);
    if (!loop) return () => false;
    const { names } = facts.code;
    const path = gift.expressions.length === 1 ? names.pathOf(gift.expressions[0]) : undefined;
    const [item, other] = facts.inputs.get(gift)!.shared;
    const isItem = !inner && !other && path?.loop === loop && !path.keys.length && !!names.pathOf(sourceOf(loop.list));
    const beside = gifts.flatMap((each) =>
      each !== gift && each.child === gift.child ? facts.inputs.get(each)!.shared : [],
    );
    const inside = gift.field === undefined ? this.of(this.flow.childOf(gift)).reached : item.inside();
    const isElsewhere = (some: Objects): boolean =>
      inside.has(some) || beside.some((objects) => objects.withInside().has(some));
    return ({ objects, lookalikes }) =>
      !isItem || objects !== item.leader || [objects, ...lookalikes].some(isElsewhere);
  }

  #decideChild(facts: Facts, node: ChildNode, around: Holder[]): void {
    const [own, childFacts] = [this.of(facts), this.flow.childOf({ child: node })];
    const child = this.of(childFacts);
    child.created ??= own.created ?? this.remaking(facts, around);
    child.isInShadow ||= own.isInShadow || facts.code.decorators.shadow;
    for (const change of child.touched) own.touched.add(change);
    for (const objects of child.reached) own.reached.add(objects);
    const waking = this.waking.children.get(node);
    if (waking) this.#need(facts, around, waking);
    child.isTied ||= !!waking;
    for (const { name } of node.projections) {
      const remaking = child.remadeSlots.get(name);
      if (remaking) this.#need(facts, [...around, { kind: "projection", child: node, name }], remaking);
    }
    for (const gift of facts.parts.all) {
      if (gift.use !== "given" || gift.child !== node) continue;
      const name = gift.field ?? ALL;
      if (this.#isForeign(facts, gift)) child.foreign.add(name);
      const cause = own.kept.get(gift);
      if (!cause) continue;
      child.given.add(name);
      const change = this.#changeOf(facts, gift);
      if (change && !child.replaced.has(name)) child.replaced.set(name, change);
      for (const conflict of this.#conflictsOf(facts, gift)) child.shared.add(conflict);
      // Only a whole component asks for early data, which is when its owner takes it over.
      if (node.load) child.created ??= cause;
      child.scripted ??= cause;
      child.isTied = true;
    }
  }

  /** Whether a child has no script, and always shows the one slot that it is given. Its owner can then see through it. */
  onlyWraps(node: ChildNode): boolean {
    const child = this.flow.childOf({ child: node });
    const [projection, other] = node.projections;
    const slot = child.parts.slots.find((each) => each.node.name === projection?.name);
    return !other && !this.of(child).scripted && !!slot && !slot.around.length;
  }

  /** The lists that are taken to hold no item twice. */
  distinctIn(facts: Facts): Loop[] {
    const isApart = (part: Part): boolean =>
      part.use === "given" &&
      !this.of(facts).kept.has(part) &&
      !this.remaking(facts, part.around) &&
      !this.#isPassive(facts, part) &&
      this.#mutableIn(facts, part).length > 0;
    return [...new Set(facts.parts.all.filter(isApart).flatMap(loopsOver))];
  }

  wokenIn({ parts }: Facts): ChildNode[] {
    return parts.children.flatMap(({ node }) => (this.waking.children.has(node) ? node : []));
  }

  remadeIn(facts: Facts): string[] {
    return facts.parts.children.flatMap(({ node }) => {
      const { remadeSlots } = this.of(this.flow.childOf({ child: node }));
      return node.projections.flatMap(({ name }) => (remadeSlots.has(name) ? projectionId(node, name) : []));
    });
  }
}

/** The fields of the data that a need is of, or with `isTree` that it has. */
function fieldsOf(need: Need, isTree: boolean): string[] {
  if (need.parent) return [need.steps[0] ?? ALL];
  return need.isWhole || need.each || need.listsKeys ? [ALL] : isTree ? [...need.fields.keys()] : [];
}

/** Whether a part reads a field of the data. One that hands on the data itself reads them all. */
function reads(root: Need, name: string, part: Part): boolean {
  const fields = fieldsOf(root, true);
  if (part.use === "given" && !fields.length) return root.isRead;
  return fields.includes(ALL) || (name === ALL ? fields.length > 0 : fields.includes(name));
}

/** The list that an expression picks from, without repeating any item. */
function sourceOf(list: ES.Expression): ES.Expression {
  const node = unwrap(list);
  const callee = node.type === "CallExpression" ? unwrap(node.callee) : undefined;
  const picks =
    callee?.type === "MemberExpression" && /^(?:filter|slice|toSorted|toReversed)$/.test(keyName(callee) ?? "");
  return picks ? sourceOf(callee.object) : node;
}
