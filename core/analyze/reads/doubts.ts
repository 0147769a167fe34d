import * as problems from "../../diagnostics/privacy.js";
import type { Problem } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../parse/ast.js";
import type { DataType } from "../../project/data-type.js";
import { isUnresolved } from "../../project/types/union.js";
import { hasUnresolved, typesIn } from "../../project/types/walk.js";
import { mayBe, presentMembersOf } from "../types.js";
import { keepsRecords } from "./instance-types.js";
import type { Need, Steps } from "./need.js";
import type { Occasion } from "./recorder.js";
import type { Tracer } from "./tracer.js";

/** Where what is sent is not bounded by a type. */
export interface Doubts {
  /** A type that only a type checker can work out decides what is sent. */
  needsChecker: boolean;
  warnings: { problem: Problem; at: Span }[];
}

export function findDoubts(tracer: Tracer, isTangled: boolean): Doubts {
  const { root, code, children } = tracer;
  if (isTangled) {
    const at = code.script.node?.id ?? { start: 0, end: 0 };
    return { needsChecker: hasUnresolved(root.type), warnings: [{ problem: problems.tooTangled(), at }] };
  }
  const taken = [...children.taken.values()].filter(({ isOnlyShown }) => !isOnlyShown);
  const loosened = new Set([...children.loosened.values()].flatMap((needs) => [...needs]));
  // Under a computed key, a value of no type is most likely an array. One whose type is unresolved may be anything.
  const listed = [...tracer.enumerated].filter(([need]) =>
    presentMembersOf(need.type).some(
      (type) => isOpenAndUnresolved(type) || (type.kind === "unknown" && tracer.listed.has(need)),
    ),
  );
  // What is only shown or gone through is most likely a primitive or an array, unless its fields are read too.
  const shown = [...tracer.unnamed].filter(
    ([need]) => (need.isWhole || need.each?.isUsed) && need.hasNamedFields && mayBe(need.type, "unknown"),
  );
  const needsChecker =
    [...tracer.usedAsKeys, ...tracer.styling].some(({ type }) => isUnresolved(type)) ||
    [...[...listed, ...shown, ...tracer.escaped].map(([need]) => need), ...taken.map(({ need }) => need)].some(
      ({ type }) => hasUnresolved(type),
    );

  const whole = new Map<Need, Occasion>([
    ...listed,
    ...shown,
    ...taken.flatMap((each) =>
      each.isLost && (loosened.has(each.need) || isOpen(each.type)) ? [[each.need, each] as const] : [],
    ),
    ...tracer.escaped,
  ]);
  const named = [...code.decorators.carry, ...code.decorators.attributes].map(({ name }) => root.fields.get(name));
  const warnings = [...whole].flatMap(([need, { at }]) => {
    if (!(need.isInData || mayBeRecords(need)) || need.lineage.slice(1).some((outer) => whole.has(outer))) return [];
    const found = findUnknown(need.type, need.steps);
    // To name a field in a decorator is to ask for it.
    if (!found || (!found.isUnresolved && named.includes(need))) return [];
    return { problem: problems.sentWhole(pathText(found.steps), found.isUnresolved), at };
  });
  const lost = taken.filter(({ isLost }) => isLost).map((each) => [each.need, each] as const);
  for (const [need, { at }] of new Map<Need, Occasion>([...lost, ...tracer.escaped])) {
    const keeper = need.isInData && !named.includes(need.lineage.at(-2)) && [...typesIn(need.type)].find(keepsRecords);
    if (keeper) warnings.push({ problem: problems.keptPrivately(pathText(need.steps), nameOf(keeper)), at });
  }
  for (const [need, { at }] of tracer.reflected)
    if (!need.isScalar) warnings.push({ problem: problems.reflected(pathText(need.steps)), at });
  return { needsChecker, warnings };
}

/** Of a part of a method's result. Most results of no type are texts and numbers, which would make a warning noise. */
function mayBeRecords(need: Need): boolean {
  const result = need.lineage.find(({ parent }) => parent?.isInData && parent.calls.size > 0);
  return !!result && need.isLost && (hasUnresolved(result.type) || keepsRecords(result.parent!.type));
}

function nameOf(type: DataType): string {
  return ("declaration" in type && type.declaration?.name) || "its class";
}

function isOpen(type: DataType): boolean {
  return [...typesIn(type)].some(({ kind }) => kind === "unknown");
}

function isOpenAndUnresolved(type: DataType): boolean {
  return isUnresolved(type) || (type.kind === "object" && !!type.rest && isUnresolved(type.rest));
}

/** The nearest place in a value whose type declares nothing. The owner's type stands in for a type parameter. */
function findUnknown(start: DataType, from: Steps): { steps: Steps; isUnresolved: boolean } | undefined {
  const paths = new Map<DataType, Steps>([[start, from]]);
  for (const [type, steps] of paths) {
    const reach = (inner: DataType, ...more: Steps): unknown =>
      paths.has(inner) || paths.set(inner, [...steps, ...more]);
    if (type.kind === "unknown") {
      if (type.cause !== "parameter" && type.cause !== "platform") return { steps, isUnresolved: isUnresolved(type) };
    } else if (type.kind === "union") type.members.forEach((member) => reach(member));
    else if (type.kind === "tuple") type.elements.forEach((element) => reach(element, null));
    else if (type.kind === "array" || type.kind === "set") reach(type.element, null);
    else if (type.kind === "map") [type.key, type.value].forEach((part) => reach(part, null));
    else if (type.kind === "object") {
      if (!type.fields.size && !type.rest) return { steps, isUnresolved: false };
      type.fields.forEach((field, name) => reach(field.type, name));
      if (type.rest) reach(type.rest, null);
    }
  }
  return undefined;
}

function pathText(steps: Steps): string {
  return `data${steps.map((key) => (key === null ? "[]" : `.${key}`)).join("")}`;
}
