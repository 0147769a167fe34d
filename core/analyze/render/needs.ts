import type { DataType } from "../../project/data-type.js";
import type { ChildNode, Findings } from "../model.js";
import type { Need } from "../reads/need.js";
import { declaresNothing, isScalar, presentMembersOf } from "../types.js";
import type { NeedLink, Needs, PlannedNeed } from "./model.js";

/** What the browser reads of the data, in the form in which it joins up with other components' needs. */
export function planNeeds({ need, passiveNeed, summary }: Findings, planner: NeedPlanner): Needs {
  const own = planner.ofNeed(need);
  const remade = passiveNeed && planner.ofNeed(passiveNeed);
  const moves = planner.ofMoves(need);
  const besides = [need.ifRemade && planner.ofNeed(need.ifRemade), moves].filter((part) => part !== undefined);
  const moved = need.ifRemade ? { also: besides.map(linkTo) } : moves;
  const children = [...planner.children.values()].filter((child) => child.summary.tag !== summary.tag);
  return { own, remade, moved, types: planner.types, children };
}

type Structured = Extract<DataType, { kind: "object" | "array" | "tuple" | "set" | "map" | "union" }>;

const linkTo = (need: PlannedNeed): NeedLink => ({ kind: "need", need });

export class NeedPlanner {
  readonly types: PlannedNeed[] = [];
  readonly children = new Map<string, ChildNode>();
  readonly #positions = new Map<DataType, number>();

  ofNeed(need: Need): PlannedNeed {
    if (need.isScalar && need.isRead && !need.links.length && !need.movesTo.size && !need.isDefaulted) return "scalar";
    return {
      read: need.isRead,
      scalar: need.isScalar,
      keys: need.listsKeys,
      defaulted: need.isDefaulted,
      fields: planFields(need.fields, (field) => (field.isUsed ? this.ofNeed(field) : undefined)),
      each: need.each?.isUsed ? this.ofNeed(need.each) : undefined,
      also: [
        ...(need.isWhole || (need.isScalar && need.isRead) ? [this.#ofType(need.type, !need.parent)] : []),
        ...this.#ofLinks(need),
        ...[...need.movesTo].map(({ steps }): NeedLink => ({ kind: "own", steps })),
      ],
    };
  }

  /** Only what code names, and what children need. The type of a computed value does not bound what it holds. */
  ofCopy(need: Need): PlannedNeed {
    return {
      read: true,
      fields: planFields(need.fields, (field) => (field.isUsed ? this.ofCopy(field) : undefined)),
      each: need.each?.isUsed ? this.ofCopy(need.each) : undefined,
      also: this.#ofLinks(need),
    };
  }

  #ofLinks({ links }: Need): NeedLink[] {
    for (const { child } of links) this.children.set(child.name, child);
    return links.map(({ child, steps, without = [] }) => ({
      kind: "child",
      child,
      steps,
      without,
      includesMoved: true,
    }));
  }

  /** The declared fields of each value that the component moves within its data, where an owner may then read them. */
  ofMoves(need: Need): PlannedNeed | undefined {
    if (need.movesTo.size && !need.isScalar) return { read: true, also: [this.#ofType(need.type)] };
    const fields = planFields(need.fields, (field) => this.ofMoves(field));
    const each = need.each && this.ofMoves(need.each);
    return fields.length || each ? { read: true, fields, each } : undefined;
  }

  #ofType(type: DataType, isRoot = false): NeedLink {
    if (isScalar(type) && !isRoot) return linkTo("scalar");
    const members = presentMembersOf(type).filter((member) => !isScalar(member));
    if (!members.length || members.some(declaresNothing)) return linkTo("any");
    if (members.length === 1 && members[0] !== type) return this.#ofType(members[0]);
    let position = this.#positions.get(type);
    if (position === undefined) {
      position = this.#positions.size;
      this.#positions.set(type, position);
      this.types[position] = this.#describe(type as Structured, members);
    }
    return { kind: "type", position };
  }

  #describe(type: Structured, members: DataType[]): PlannedNeed {
    const allOf = (...types: DataType[]): PlannedNeed => {
      // Beside an object's type, "scalar" would send all of the object, declared or not.
      const structured = types.filter((inner) => !isScalar(inner));
      return structured.length ? { also: structured.map((inner) => this.#ofType(inner)) } : "scalar";
    };
    switch (type.kind) {
      case "object": {
        const fields = planFields(type.fields, (field) => allOf(field.type));
        return { read: true, keys: true, fields, each: type.rest && allOf(type.rest) };
      }
      case "array":
        return { read: true, each: allOf(type.element) };
      case "tuple":
        return { read: true, each: allOf(...type.elements) };
      case "set":
        return { read: true, collection: true, each: allOf(type.element) };
      case "map":
        return { read: true, collection: true, each: allOf(type.value) };
      case "union":
        return allOf(...members);
    }
  }
}

function planFields<Field>(
  fields: Map<string, Field>,
  plan: (field: Field) => PlannedNeed | undefined,
): [string, PlannedNeed][] {
  return [...fields].flatMap(([name, field]): [string, PlannedNeed][] => {
    const need = plan(field);
    return need ? [[name, need]] : [];
  });
}
