import type * as ES from "@oxc-project/types";
import * as problems from "../../diagnostics/boundaries.js";
import type { IfBlock, TemplateNode } from "../../parse/ast.js";
import { childrenOf, slotsIn } from "../../parse/traverse.js";
import type { Context } from "../context.js";
import type { Boundary, Branch, CaughtVariable } from "../model.js";
import type { Summary } from "../summary.js";
import { buildFragment, type Place } from "./place.js";

/** What follows the error's name where only one of its members, or its class, is wanted. */
const PART_OF_ERROR = /\s*\??\.\s*([\w$]+)(?![\w$]|\s*\()|\s+instanceof\b/y;

export function buildPortal({ branches }: IfBlock, target: ES.Expression, place: Place): Branch {
  const { names, summary, report } = place.context;
  if (summary.decorators.passive) report(problems.needsBindings("#portal"), target);
  // Like a handler it runs only in the browser, and may name the browser's globals.
  place.later.push(() => names.resolve(target, place.variables, true));
  return { type: "branch", portal: target, cases: [{ content: buildFragment(branches[0].children, place) }] };
}

export function buildBoundary({ branches }: IfBlock, written: NonNullable<IfBlock["boundary"]>, place: Place): Branch {
  const { summary, report } = place.context;
  if (summary.decorators.passive) report(problems.needsBindings("#try"), written.at);
  const [slot] = summary.decorators.layout ? slotsIn(branches[0].children) : [];
  if (slot) report(problems.pageInTry(), slot);

  const boundary: Boundary = { id: place.nextBoundaryId(), at: written.at, sent: [] };
  const own: CaughtVariable[] = [{ name: "retry", boundary, member: "retry" }];
  if (written.error) own.push({ name: written.error.name, boundary, member: "error" });
  const attempt = buildFragment(branches[0].children, place);
  const fallback = buildFragment(branches[1].children, { ...place, variables: [...own, ...place.variables] });
  place.later.push(() => (boundary.sent = membersRead(own, place.context)));
  return { type: "branch", boundary, cases: [{ content: attempt }, { content: fallback }] };
}

/** An error that is used whole gives its message. Its name always travels, and its stack never. */
function membersRead(variables: CaughtVariable[], { names, source }: Context): string[] {
  const uses = variables.filter(({ member }) => member === "error").flatMap((variable) => names.usesOf(variable));
  const members = uses.flatMap((node) => {
    PART_OF_ERROR.lastIndex = node.end;
    const part = PART_OF_ERROR.exec(source);
    return part ? (part[1] ?? []) : "message";
  });
  return [...new Set(members)].filter((name) => !/^(?:name|stack|__proto__)$/.test(name));
}

/** The slots of a component that stand in a `#try`: its own, or that of a child to which it hands them on. */
export function guardedSlotsOf({ module, slots }: Summary, context: Context, seen = new Set<unknown>()): string[] {
  if (!slots.size || seen.has(module)) return [];
  const find = (node: TemplateNode): TemplateNode[] => {
    if (node.type === "IfBlock" && node.boundary)
      return [...node.branches[0].children, ...node.branches[1].children.flatMap(find)];
    const handsOn = node.type === "ComponentUse" && slotsIn(node.children).length > 0;
    const child = handsOn && context.components.find(module, node.name);
    const isGuarded = child && guardedSlotsOf(child, context, new Set([...seen, module])).length > 0;
    return isGuarded ? childrenOf(node) : childrenOf(node).flatMap(find);
  };
  return slotsIn((module.component?.template ?? []).flatMap(find)).map(({ name }) => name);
}
