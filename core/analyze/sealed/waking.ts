// A value that goes by the clock, the locale or the like is worked out again when its component wakes, and only then.
// So a sealed build has to wake such a component whenever an open one would.

import { addTo } from "../../groups.js";
import { isPage } from "../decorators.js";
import type { ChildNode, Loop, ViewNode } from "../model.js";
import type { Need } from "../reads/need.js";
import { fragmentsOf } from "../view/traverse.js";
import { listsOf, type RestlessLoop } from "./early-rows.js";
import type { Facts, Flow } from "./flow.js";
import type { Graph } from "./graph.js";
import type { Objects } from "./heap.js";
import { loopsOver, type Part, type Placed } from "./parts.js";
import { lifecycleOf } from "./script.js";
import type { Cause } from "./verdict.js";

/** These, and all that `next` leads to from them. */
function closure<Item>(starts: Iterable<Item>, next: (item: Item) => Iterable<Item>): Set<Item> {
  const found = new Set(starts);
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}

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

    const hasStore = [...graph.units.values()].some(({ module, project }) => project.specifierOf(module, "store"));
    // An event wakes the component that it starts in, even where only one further out listens.
    const heard = closure(
      all.flatMap((facts) => this.#heardIn(facts, facts.code.view.nodes)),
      (facts) => this.#inside(facts),
    );
    this.#starters = new Set(all.filter((each) => heard.has(each) || exposed.has(each.file) || acts(each, hasStore)));
    this.#stirred = closure(this.#starters, (facts) => this.#around.get(facts)!);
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

  /** The components inside the elements that have handlers. */
  #heardIn(facts: Facts, nodes: ViewNode[], isHeard = false): Facts[] {
    return nodes.flatMap((node) => {
      const listens = isHeard || ("bindings" in node && node.bindings.some(({ type }) => type === "event"));
      const own = node.type === "child" ? [this.#childOf(node)] : node.type === "slot" ? this.#slotted.get(facts)! : [];
      const inner = [...("children" in node ? node.children : []), ...fragmentsOf(node).flatMap((each) => each.nodes)];
      return [...(listens ? own : []), ...this.#heardIn(facts, inner, listens)];
    });
  }

  /** The loops whose rows would show that they have been woken. */
  restlessLoops(): RestlessLoop[] {
    const unsteadyOf = (facts: Facts): [Cause, Loop[]][] => (facts.code.decorators.passive ? [] : unsteadyIn(facts));
    const givenBy = ({ parts }: Facts): Placed<ChildNode>[] =>
      parts.children.filter(({ node }) => node.data || node.projections.length);
    const wokenWith = (child: Placed<ChildNode>): Set<Facts> =>
      closure([this.#childOf(child.node)], (facts) => givenBy(facts).map(({ node }) => this.#childOf(node)));
    return [...this.running].flatMap((facts) => {
      const inChildren = givenBy(facts).flatMap((child): [Cause, Loop[]][] => {
        const [first] = loopsOver(child).length ? [...wokenWith(child)].flatMap(unsteadyOf) : [];
        return first ? [[first[0], loopsOver(child)]] : [];
      });
      return [...unsteadyOf(facts), ...inChildren].flatMap(([cause, loops]) =>
        // The rows of a list that is worked out all wake with it.
        loops.filter((loop) => isPlain(facts, loop)).map((loop): RestlessLoop => [facts, loop, cause]),
      );
    });
  }

  /** What a sealed build must keep, so that the unsteady values are worked out at the same moments. */
  plan(flow: Flow): WakingPlan {
    const visits = new Visits(flow);
    const handWoken = new Set<Facts>();
    const wakes = (facts: Facts): boolean => this.#stirred.has(facts) || handWoken.has(facts);
    /** Whether its owner may wake a child that the event has not woken anyway. */
    const isHandWoken = (facts: Facts, { node, around }: Placed<ChildNode>): boolean => {
      const isGiven = node.projections.length > 0 || (!!node.data && !facts.code.decorators.passive);
      if (!isGiven || !wakes(facts)) return false;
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
    const edges = new Map<Placed<ChildNode>, Facts>();
    for (let size = -1; size !== edges.size;) {
      size = edges.size;
      for (const facts of this.all) {
        for (const placed of facts.parts.children) {
          if (edges.has(placed) || !isHandWoken(facts, placed)) continue;
          edges.set(placed, facts);
          handWoken.add(this.#childOf(placed.node));
        }
      }
    }

    const plan: WakingPlan = { restless: new Map(), tied: new Set(), children: new Map(), parts: new Map() };
    const add = (facts: Facts, cause: Cause, loops: Loop[]): void => {
      if (!plan.restless.has(facts)) plan.restless.set(facts, cause);
      for (const [other, part] of loops.flatMap((loop) => visits.leadingTo(facts, loop))) {
        if (plan.parts.has(part) || !wakes(other)) continue;
        plan.parts.set(part, cause);
        add(other, cause, []);
      }
    };
    for (const facts of this.all.filter((each) => wakes(each) && !each.code.decorators.passive))
      for (const [cause, loops] of unsteadyIn(facts)) add(facts, cause, loops);
    for (let size = -1; size !== plan.children.size;) {
      size = plan.children.size;
      for (const [placed, owner] of edges) {
        const cause = plan.restless.get(this.#childOf(placed.node));
        if (!cause || plan.children.has(placed.node)) continue;
        plan.children.set(placed.node, cause);
        add(owner, cause, loopsOver(placed));
      }
    }
    const restless = [...plan.restless.keys()];
    const inside = closure(
      restless.flatMap((facts) => this.#inside(facts)),
      (facts) => this.#inside(facts),
    );
    // One with nothing else in it wakes for its own events in any case.
    const holders = restless.filter((facts) => this.#inside(facts).some((inner) => this.#stirred.has(inner)));
    const outside = closure(restless, (facts) => this.#around.get(facts)!);
    const listeners = [...outside].filter((facts) => this.#heardIn(facts, facts.code.view.nodes).length > 0);
    const heard = closure(listeners, (facts) => this.#inside(facts));
    plan.tied = new Set([...inside, ...holders, ...heard]);
    return plan;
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

/** Whether it can wake with no other component's help. An open build takes any package to hold a store. */
function acts({ parts, inputs, defaults, written, code }: Facts, hasStore: boolean): boolean {
  const { attributes, carry, shadow, noSSRData, endpoint } = code.decorators;
  const follows = (part: Part): boolean => {
    const { followed, holders } = inputs.get(part)!;
    return !!followed || (hasStore && [...holders.keys()].some((holder) => typeof holder === "string"));
  };
  if (parts.all.some((part) => part.use === "active" || (!code.decorators.passive && follows(part)))) return true;
  if (
    attributes.length + carry.length + defaults.length > 0 ||
    noSSRData ||
    endpoint ||
    code.script.members.has("load")
  )
    return true;
  return (
    (shadow && !written.options.declarativeShadowDOM) || lifecycleOf({ ...written, script: code.script }).length > 0
  );
}

/** Why waking may change what it shows, each with the lists that it happens in. */
function unsteadyIn({ parts, inputs, tracer, written, code, file }: Facts): [Cause, Loop[]][] {
  // Otherwise its fields can change only once it is awake.
  const runsAsleep = lifecycleOf({ ...written, script: code.script }).length > 0;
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

const isPlain = ({ code }: Facts, loop: Loop): boolean => !!code.names.pathOf(loop.list);

/** Who goes through the items of which lists. Reading an item wakes its row. */
class Visits {
  readonly #visitors = new Map<Objects, [Facts, Part?][]>();

  constructor(private readonly flow: Flow) {
    const shown = new Map<Objects, [Facts, Part][]>();
    for (const facts of flow.all)
      for (const part of facts.parts.all)
        for (const list of part.use === "list" ? listsOf(facts, part.loop) : []) addTo(shown, list, [facts, part]);
    // The rows that show one item wake together.
    for (const [list, loops] of shown) if (loops.length > 1) this.#visitors.set(list, loops);

    for (const facts of flow.all) {
      const note = (needs: Need[], part?: Part): void => {
        const own = part
          ? [...loopsOver(part), ...(part.use === "list" && isPlain(facts, part.loop) ? [part.loop] : [])]
          : [];
        const skipped = own.flatMap((loop) => listsOf(facts, loop));
        for (const need of needs) {
          const list = facts.data.of(need).leader;
          if ((need.each || need.isWhole) && !need.isScalar && !skipped.includes(list))
            addTo(this.#visitors, list, [facts, part]);
        }
      };
      for (const [part, { need }] of facts.inputs) note(need.all(), part);
      note([...facts.tracer.readByActions].filter(({ isInData }) => isInData));
    }
  }

  /** Whether a row may wake with no event in it: code reads its item, or it shows something that all rows do. */
  wakesRows(facts: Facts, loop: Loop): boolean {
    const { references } = facts.written;
    const isOuter = ({ node, meaning, isInHandler }: (typeof references)[number]): boolean =>
      !isInHandler &&
      /^(?:data|member)$/.test(meaning.kind) &&
      node.start >= loop.list.end &&
      node.end <= loop.span.end;
    const follows = (part: Part): boolean => loopsOver(part).includes(loop) && !!facts.inputs.get(part)!.followed;
    const isVisited = listsOf(facts, loop).some(
      (list) => this.#visitors.has(list) || this.flow.earlyRows.followed.has(list),
    );
    return isVisited || !isPlain(facts, loop) || references.some(isOuter) || facts.parts.all.some(follows);
  }

  /** The parts that go through a loop's list, and those that hand the list from one component to another. */
  leadingTo(facts: Facts, loop: Loop): [Facts, Part][] {
    const lists = listsOf(facts, loop).filter((list) => this.#visitors.has(list));
    const visitors = lists.flatMap((list) => this.#visitors.get(list)!);
    const holdsList = (objects: Objects): boolean => lists.some((list) => objects.withInside().has(list));
    const gifts = visitors.some(([other]) => other !== facts)
      ? this.flow.all.flatMap((owner) =>
          [...owner.inputs].flatMap(([part, { shared }]): [Facts, Part][] =>
            shared.some(holdsList) ? [[owner, part]] : [],
          ),
        )
      : [];
    return [...visitors.filter((visitor): visitor is [Facts, Part] => !!visitor[1]), ...gifts];
  }
}
