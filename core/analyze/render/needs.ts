import type { Use } from "../../../runtime/server/carry/need.js";
import type { DataType } from "../../project/data-type.js";
import type { ChildNode, Findings } from "../model.js";
import { mayBeDate, useOf } from "../plan/instances.js";
import { mayCarryRecords, resultTypeOf } from "../reads/instance-types.js";
import type { Need } from "../reads/need.js";
import { UNKNOWN, declaresNothing, isScalar, presentMembersOf } from "../types.js";
import type { NeedLink, Needs, PlannedNeed } from "./model.js";

/** What the browser reads of the data, in the form in which it joins up with other components' needs. */
export function planNeeds(findings: Findings, planner: NeedPlanner): Needs {
  const { need, passiveNeed, summary, dataType, served } = findings;
  const own = planner.ofNeed(need);
  const ofPassive = passiveNeed && planner.ofNeed(passiveNeed);
  const ifRemade = need.ifRemade && planner.ofNeed(need.ifRemade);
  const whole = served.need && (served.need.ifRemade ?? served.need);
  const named = whole && planner.ofUnpruned(whole);
  const traced = whole ?? passiveNeed ?? need.ifRemade ?? need;
  const isCarrier = (inner: Need): boolean =>
    !!inner.parent && inner.isUsed && mayCarryRecords(inner.type, planner.hasTransports);
  const visible =
    traced.isRenderedWhole || traced.all().some(isCarrier)
      ? { also: [planner.ofType(dataType), named ?? ofPassive ?? ifRemade ?? own].map(linkTo) }
      : undefined;
  const children = [...planner.children.values()].filter((child) => child.summary.tag !== summary.tag && !child.load);
  return { own, ofPassive, ifRemade, named, types: planner.types, visible, revives: planner.revives, children };
}

type Structured = Extract<DataType, { kind: "object" | "array" | "tuple" | "set" | "map" | "union" }>;

const linkTo = (need: PlannedNeed): NeedLink => ({ kind: "need", need });

export class NeedPlanner {
  readonly types: PlannedNeed[] = [];
  readonly children = new Map<string, ChildNode>();
  readonly revives = { shown: false, builtIns: false };
  #isUnpruned = false;
  readonly #positions = new Map<DataType, number>();

  /**
   * @param datesHaveIdentity A date in two places must come back as one.
   * @param hasTransports Any value may be of a class that the browser has, whatever is read of it.
   */
  constructor(
    private readonly datesHaveIdentity: boolean,
    readonly hasTransports: boolean,
  ) {}

  ofNeed(need: Need): PlannedNeed {
    const use = this.#useOf(need);
    const isOnlyRead = need.isRead && !need.links.length && !need.movesTo.size && !need.isDefaulted;
    if (need.isScalar && isOnlyRead && !use) return "scalar";
    return {
      read: need.isRead,
      scalar: need.isScalar && !use?.hasIdentity,
      keys: need.listsKeys,
      collection: need.isCollection,
      objectKeys: need.isCollection && hasObjectKeys(need.type),
      implied: impliedFields(need),
      defaulted: need.isDefaulted,
      fields: planFields(need.fields, (field) => (field.isUsed ? this.ofNeed(field) : undefined)),
      each: need.each?.isUsed ? this.ofNeed(need.each) : undefined,
      use,
      calls: [...need.calls.values()].flatMap(({ name, args, result }) =>
        use?.revivesShown || !need.isInData
          ? { name, args: JSON.stringify(args), result: this.ofNeed(result), isTyped: result.type !== UNKNOWN }
          : [],
      ),
      also: [
        ...(need.isWhole || (need.isScalar && need.isRead) ? [this.#ofWhole(need)] : []),
        ...this.#ofLinks(need),
        ...[...need.movesTo].map(({ steps }): NeedLink => ({ kind: "own", steps })),
      ],
    };
  }

  /** What a component would need if nothing were static. The browser gets none of it, and so counts on none of it. */
  ofUnpruned(need: Need): PlannedNeed {
    const revives = { ...this.revives };
    this.#isUnpruned = true;
    const planned = this.ofNeed(need);
    this.#isUnpruned = false;
    Object.assign(this.revives, revives);
    return planned;
  }

  #ofWhole({ type, parent, isDefaulted }: Need): NeedLink {
    const link = this.#ofType(type, !parent);
    // With the common need, the server could not tell whether an owner reads a child's defaulted field too.
    if (!isDefaulted || link.kind !== "need") return link;
    return linkTo({ read: true, keys: true, scalar: link.need === "scalar", each: "any" });
  }

  /** Only what is true of it. */
  #useOf(need: Need): Use | undefined {
    const use = { ...useOf(need), hasIdentity: this.datesHaveIdentity && mayBeDate(need) };
    use.revivesShown ||= this.hasTransports && !need.parent;
    this.revives.shown ||= !!use.revivesShown && need.isInData;
    this.revives.builtIns ||= !!use.revivesBuiltIns && need.isInData;
    const traits = Object.entries(use).filter(
      ([name, isTrue]) => isTrue && (need.isInData || !name.startsWith("revives")),
    );
    return traits.length ? Object.fromEntries(traits) : undefined;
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

  #ofLinks(need: Need): NeedLink[] {
    const { links } = need;
    for (const { child } of this.#isUnpruned ? [] : links) this.children.set(child.name, child);
    return links.map(({ child, steps, without = [] }) => ({
      kind: "child",
      child,
      steps,
      without,
      bound: this.boundOf(need, child),
      includesRemade: true,
      isUnpruned: this.#isUnpruned,
    }));
  }

  /** All that a type declares. */
  ofType(type: DataType): PlannedNeed {
    return { also: [this.#ofType(type)] };
  }

  /** Present where a child must keep within the type of a value that it is given. */
  boundOf({ links }: Need, child: ChildNode): PlannedNeed | undefined {
    const bound = links.find((link) => link.child === child && link.bound)?.bound;
    return bound && this.ofType(bound);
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
        const results = [...type.fields.keys()].flatMap((name): [string, PlannedNeed][] => {
          const result = resultTypeOf(type, name);
          return result === UNKNOWN ? [] : [[name, allOf(result)]];
        });
        const each = type.rest && allOf(type.rest);
        return { read: true, keys: true, implied: true, fields, each, ...(results.length > 0 && { results }) };
      }
      case "array":
        return { read: true, each: allOf(type.element) };
      case "tuple":
        return { read: true, each: allOf(...type.elements) };
      case "set":
        return { read: true, collection: true, each: allOf(type.element) };
      case "map":
        return { read: true, collection: true, objectKeys: hasObjectKeys(type), each: allOf(type.key, type.value) };
      case "union":
        return allOf(...members);
    }
  }
}

function hasObjectKeys(type: DataType): boolean {
  return presentMembersOf(type).some((member) => member.kind === "map" && !isScalar(member.key));
}

function impliedFields({ fields }: Need): string[] | undefined {
  const implied = [...fields].flatMap(([name, field]) => (field.isImplied && field.isUsed ? name : []));
  return implied.length ? implied : undefined;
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
