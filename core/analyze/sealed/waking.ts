// A value that goes by the clock, the locale or the like is worked out again when its component wakes, and only then.
// So a sealed build has to wake such a component whenever an open one would.

import { closure } from "../../groups.js";
import { isPage } from "../decorators.js";
import type { ChildNode, Loop, ViewNode } from "../model.js";
import { fragmentsOf } from "../view/traverse.js";
import type { RestlessLoop } from "./early-rows.js";
import type { Facts, Flow } from "./flow.js";
import type { Graph } from "./graph.js";
import { loopsOver, type Part, type Placed } from "./parts.js";
import type { Cause } from "./verdict.js";
import { Visits, isPlain } from "./visits.js";

const isListener = (part: Part): boolean => part.use === "active" && /^@|^#bind/.test(part.what);

/** Which components an open build wakes. One wakes all that are around it, and the children that it gives anything to. */
export class Waking {
  /** Those that something wakes directly, and with those all that are around them. */
  readonly #starters: Set<Facts>;
  readonly #stirred: Set<Facts>;
  /** Those whose templates the browser may run at all. */
  readonly running: Set<Facts>;
  /** What may be in each one's slots, and whose element each may be in. */
  readonly #slotted = new Map<Facts, Set<Facts>>();
  readonly #around = new Map<Facts, Set<Facts>>();
  readonly #byFile: Map<string, Facts>;
  readonly #hasStore: boolean;

  constructor(
    private readonly all: Facts[],
    graph: Graph,
    exposed: Map<string, Cause>,
  ) {
    this.#byFile = new Map(all.map((facts) => [facts.file, facts]));
    for (const facts of all) for (const map of [this.#slotted, this.#around]) map.set(facts, new Set());
    for (const facts of all) {
      for (const { node, around } of facts.parts.children)
        for (const holder of around)
          if (holder.kind === "projection") this.#slotted.get(this.#childOf(holder.child))!.add(this.#childOf(node));
      for (const { file } of isPage(facts.code.decorators) ? graph.layoutsOf(facts) : [])
        this.#slotted.get(this.#byFile.get(file)!)!.add(facts);
    }
    for (const facts of all) for (const inner of this.#inside(facts)) this.#around.get(inner)!.add(facts);

    this.#hasStore = graph.hasStore;
    // An event wakes the component that it starts in, even where only one further out listens.
    const heard = this.#withInside(all.flatMap((facts) => this.#heardIn(facts)));
    const starts = (facts: Facts): boolean =>
      heard.has(facts) || exposed.has(facts.file) || acts(facts) || (this.#hasStore && !!guessedToFollow(facts));
    this.#starters = new Set(all.filter(starts));
    this.#stirred = this.#withAround(this.#starters);
    this.running = closure(this.#stirred, (facts) => this.#childrenOf(facts));
  }

  #childOf({ summary }: Pick<ChildNode, "summary">): Facts {
    return this.#byFile.get(summary.module.file)!;
  }

  #childrenOf({ parts, markup }: Facts): Facts[] {
    return [...parts.children.map(({ node }) => node), ...markup].map((child) => this.#childOf(child));
  }

  #inside(facts: Facts): Facts[] {
    return [...this.#childrenOf(facts), ...this.#slotted.get(facts)!];
  }

  #withInside(some: Iterable<Facts>): Set<Facts> {
    return closure(some, (facts) => this.#inside(facts));
  }

  #withAround(some: Iterable<Facts>): Set<Facts> {
    return closure(some, (facts) => this.#around.get(facts)!);
  }

  /** The components inside the elements that have handlers. */
  #heardIn(facts: Facts, nodes: ViewNode[] = facts.code.view.nodes, isHeard = false): Facts[] {
    return nodes.flatMap((node) => {
      const listens = isHeard || ("bindings" in node && node.bindings.some(({ type }) => type === "event"));
      const own = node.type === "child" ? [this.#childOf(node)] : node.type === "slot" ? this.#slotted.get(facts)! : [];
      const inner = [...("children" in node ? node.children : []), ...fragmentsOf(node).flatMap((each) => each.nodes)];
      return [...(listens ? own : []), ...this.#heardIn(facts, inner, listens)];
    });
  }

  /** The loops whose rows would show that they have been woken. */
  restlessLoops(): RestlessLoop[] {
    const givenBy = ({ parts }: Facts): Placed<ChildNode>[] =>
      parts.children.filter(({ node }) => node.data || node.projections.length);
    const wokenWith = (child: Placed<ChildNode>): Set<Facts> =>
      closure([this.#childOf(child.node)], (facts) => givenBy(facts).map(({ node }) => this.#childOf(node)));
    return [...this.running].flatMap((facts) => {
      const inChildren = givenBy(facts).flatMap((child): [Cause, Loop[]][] => {
        const [first] = loopsOver(child).length ? [...wokenWith(child)].flatMap(unsteadyIn) : [];
        return first ? [[first[0], loopsOver(child)]] : [];
      });
      return [...unsteadyIn(facts), ...inChildren].flatMap(([cause, loops]) =>
        // The rows of a list that is worked out all wake with it.
        loops.filter((loop) => isPlain(facts, loop)).map((loop): RestlessLoop => [facts, loop, cause]),
      );
    });
  }

  /** What a sealed build must keep, so that the unsteady values are worked out at the same moments. */
  plan(flow: Flow): WakingPlan {
    const visits = new Visits(flow);
    const { woken, byOwner } = this.#findWoken(visits);
    const plan: WakingPlan = { restless: new Map(), tied: new Set(), children: new Map(), parts: new Map() };
    const add = (facts: Facts, cause: Cause, loops: Loop[] = []): void => {
      if (!plan.restless.has(facts)) plan.restless.set(facts, cause);
      for (const [other, part] of loops.flatMap((loop) => visits.leadingTo(facts, loop))) {
        if (plan.parts.has(part) || !woken.has(other)) continue;
        plan.parts.set(part, cause);
        add(other, cause);
      }
    };
    for (const facts of this.all.filter((each) => woken.has(each)))
      for (const [cause, loops] of unsteadyIn(facts)) add(facts, cause, loops);
    // A map's loop also visits what is added during it.
    for (const [facts, cause] of plan.restless) {
      for (const [placed, owner] of byOwner) {
        if (this.#childOf(placed.node) !== facts) continue;
        plan.children.set(placed.node, cause);
        add(owner, cause, loopsOver(placed));
      }
    }

    const restless = [...plan.restless.keys()];
    const inside = this.#withInside(restless.flatMap((facts) => this.#inside(facts)));
    // These wake the restless ones around them whenever a store changes.
    for (const facts of this.#hasStore ? inside : []) {
      const part = guessedToFollow(facts);
      const reason = "it may read a store, and lies in a component that shows when it wakes";
      if (part) add(facts, { reason, file: facts.file, at: part.at.start });
    }
    // One with nothing else in it wakes for its own events in any case.
    const holders = restless.filter((facts) => this.#inside(facts).some((inner) => this.#stirred.has(inner)));
    const listeners = [...this.#withAround(restless)].filter((facts) => this.#heardIn(facts).length > 0);
    plan.tied = new Set([...inside, ...holders, ...this.#withInside(listeners)]);
    return plan;
  }

  /** All that an open build wakes, and the children among them that only their owner's waking may reach. */
  #findWoken(visits: Visits): { woken: Set<Facts>; byOwner: Map<Placed<ChildNode>, Facts> } {
    const byOwner = new Map<Placed<ChildNode>, Facts>();
    const handWoken = new Set<Facts>();
    const wakesChild = (facts: Facts, { node, around }: Placed<ChildNode>): boolean => {
      const isGiven = node.projections.length > 0 || (!!node.data && !facts.code.decorators.passive);
      if (!isGiven || !(this.#stirred.has(facts) || handWoken.has(facts))) return false;
      const loops = loopsOver({ around });
      if (loops.some((loop) => visits.wakesRows(facts, loop))) return true;
      const isBeside = (other: Pick<Part, "around">): boolean => loops.every((loop) => loopsOver(other).includes(loop));
      const isStirring = (other: Placed<ChildNode>): boolean =>
        other.node !== node && isBeside(other) && this.#stirred.has(this.#childOf(other.node));
      if (facts.parts.children.some(isStirring) || facts.parts.all.some((part) => isListener(part) && isBeside(part)))
        return true;
      const isFilled = [...this.#slotted.get(facts)!].some((inner) => this.#stirred.has(inner));
      return !loops.length && (this.#starters.has(facts) || handWoken.has(facts) || isFilled);
    };
    for (let size = -1; size !== byOwner.size;) {
      size = byOwner.size;
      for (const facts of this.all) {
        for (const placed of facts.parts.children) {
          if (byOwner.has(placed) || !wakesChild(facts, placed)) continue;
          byOwner.set(placed, facts);
          handWoken.add(this.#childOf(placed.node));
        }
      }
    }
    return { woken: new Set([...this.#stirred, ...handWoken]), byOwner };
  }
}

export interface WakingPlan {
  /** The components that need a script in order to wake. */
  restless: Map<Facts, Cause>;
  /** Those that have to wake others, or be woken by them, and so cannot be alone. */
  tied: Set<Facts>;
  /** The children that their owner has to wake, even if it gives them nothing else. */
  children: Map<ChildNode, Cause>;
  /** The parts that have to be worked out, because that wakes rows. */
  parts: Map<Part, Cause>;
}

/** Whether it can wake with no other component's help. */
function acts({ parts, inputs, defaults, written, code, lifecycle }: Facts): boolean {
  const { attributes, carry, shadow, noSSRData, endpoint } = code.decorators;
  const follows = (part: Part): boolean => !!inputs.get(part)!.followed;
  if (parts.all.some((part) => part.use === "active" || (!code.decorators.passive && follows(part)))) return true;
  if ([attributes, carry, defaults, lifecycle].some(({ length }) => length > 0)) return true;
  const rendersItself = noSSRData || !!endpoint || (shadow && !written.options.declarativeShadowDOM);
  return rendersItself || code.script.members.has("load");
}

/** A part for which an open build wakes the component when any store changes. */
const guessedToFollow = ({ parts, inputs, code }: Facts): Part | undefined =>
  code.decorators.passive ? undefined : parts.all.find((part) => inputs.get(part)!.hasBareImport);

/** Why waking may change what it shows, each with the lists that it happens in. */
function unsteadyIn({ parts, inputs, tracer, lifecycle, code, file }: Facts): [Cause, Loop[]][] {
  if (code.decorators.passive) return [];
  // Otherwise its fields can change only once it is awake.
  const runsAsleep = lifecycle.length > 0;
  const shown = parts.all.flatMap((part): [Cause, Loop[]][] => {
    const { unsteady, field } = inputs.get(part)!;
    const name = unsteady ?? ((runsAsleep || loopsOver(part).length > 0) && field);
    return name && part.use !== "active"
      ? [[{ reason: mayDiffer(name), file, at: part.at.start }, loopsOver(part)]]
      : [];
  });
  const lent = tracer.writes.find(({ isInRendering }) => isInRendering);
  if (lent) shown.push([{ reason: "its template gives an object to other code", file, at: lent.at.start }, []]);
  const [supplied] = code.decorators.onGet;
  if (supplied) shown.push([{ reason: "it has @onGet", file, at: supplied.field.start }, []]);
  return shown;
}

export const mayDiffer = (name: string): string => `it reads ${name}, which may differ in the browser`;
