import type * as ES from "@oxc-project/types";
import type { DataType } from "../../project/data-type.js";
import { UNKNOWN, mayBe } from "../types.js";
import type { Callback } from "./caller.js";
import type { Ledger } from "./mover.js";
import { Need } from "./need.js";
import type { Tracer } from "./tracer.js";
import { THIS, dataAt, forced, isNullish, isPlain, type Possible, type Value } from "./values.js";

export interface Dispatched {
  /** Absent where it may have any name. */
  names?: string[];
  bubbles: boolean;
  event: Possible;
}

/** A value of which a component, or one inside it, reads fields that no code names. */
export interface Taken {
  need: Need;
  /** What it goes by. */
  type: DataType;
  /** It goes to code that is not followed, and is not merely shown or listed. */
  isLost: boolean;
  isOnlyShown: boolean;
}

/** What a component can do with its data that matters to its owner, in terms of its own data. */
export interface Outputs {
  events: Dispatched[];
  callbacks: Map<Need, Callback>;
  stores: Ledger;
  recursions: Ledger;
  /** What a `#ref` reaches. */
  members: Map<string, Value>;
  results: Map<ES.Node, Value>;
  taken: Taken[];
  /** What it reads without knowing its type. A collection in such a place is taken whole. */
  untyped: Need[];
}

export function noOutputs(): Outputs {
  const empty = { callbacks: new Map(), stores: new Map(), recursions: new Map(), members: new Map() };
  return { ...empty, results: new Map(), events: [], taken: [], untyped: [] };
}

/** For a component that cannot be followed: anything that it is given may come back in any event or callback. */
export function unknownOutputs(): Outputs {
  const root = new Need(UNKNOWN);
  return {
    ...noOutputs(),
    events: [{ bubbles: true, event: dataAt(root)[0] }],
    taken: [{ need: root, type: UNKNOWN, isLost: true, isOnlyShown: true }],
  };
}

/** Of a trace that has settled. */
export function outputsOf(tracer: Tracer): Outputs {
  const { callbacks, stores, recursions, results, children, code } = tracer;
  const names = new Set([...code.script.members.keys(), ...tracer.assignedMembers]);
  const taken = tracer.root.all().flatMap((need): Taken[] => {
    const [isLost, isListed] = [tracer.escaped.has(need), tracer.enumerated.has(need)];
    if (!need.isWhole && !isListed) return [];
    return [{ need, type: need.type, isLost, isOnlyShown: !isLost && !isListed }];
  });
  return {
    events: eventsOf(tracer),
    callbacks,
    stores,
    recursions,
    members: new Map([...names].map((name) => [name, tracer.member(THIS, name)])),
    results,
    taken: [...taken, ...children.taken.values()],
    untyped: tracer.root.all().filter(({ isUsed, type }) => isUsed && mayBe(type, "unknown")),
  };
}

/** Code that has the component can dispatch anything on it. */
export function eventsOf(tracer: Tracer): Dispatched[] {
  const lost = tracer.lostThis.get().length ? dataAt(tracer.root) : [];
  return [...tracer.children.dispatched.get(), ...lost].flatMap((event): Dispatched[] => {
    if (isPlain(event)) return [];
    if (event.kind !== "made" || event.form !== "event") return [{ bubbles: true, event }];
    const types = forced(event.field("type").get());
    const names = types.flatMap((type) => (type.kind === "literal" ? `${type.value}` : []));
    const isOff = (flag: Possible): boolean => isNullish(flag) || (flag.kind === "literal" && !flag.value);
    const bubbles = !event.field("bubbles").get().every(isOff);
    return [{ names: names.length && names.length === types.length ? names : undefined, bubbles, event }];
  });
}
