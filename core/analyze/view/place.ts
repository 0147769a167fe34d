import type * as ES from "@oxc-project/types";
import type { TemplateNode } from "../../parse/ast.js";
import type { Context } from "../context.js";
import type { ElementNode, Fragment, ViewNode } from "../model.js";
import type { Variables } from "../names.js";

/** Where in the template a node stands. */
export interface Place {
  context: Context;
  fragment: Fragment;
  variables: Variables;
  /** The value of the enclosing `select`, which its options compare themselves with. */
  chosen?: { expression: ES.Expression; select: ElementNode; isBound: boolean };
  /** Inside a form that works without a script. */
  isInWorkingForm?: boolean;
  /** The component's slots that stand in a `#try`. */
  guardedSlots: Set<string>;
  /** Work that has to wait until the whole template has been seen. */
  later: (() => void)[];
  nextLoopId(): number;
  nextBoundaryId(): number;
  build(nodes: TemplateNode[], place: Place): ViewNode[];
}

export function buildFragment(nodes: TemplateNode[], place: Place, region = place.fragment.region): Fragment {
  const fragment: Fragment = { nodes: [], parent: place.fragment, region };
  fragment.nodes = place.build(nodes, { ...place, fragment });
  return fragment;
}

/** Resolves an expression's names where it stands, and gives it back. */
export function resolved(expression: ES.Expression, { context, variables }: Place): ES.Expression {
  context.names.resolve(expression, variables);
  return expression;
}
