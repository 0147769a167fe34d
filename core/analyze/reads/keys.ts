import type * as ES from "@oxc-project/types";
import type { DataType } from "../../project/data-type.js";
import { literalOf } from "../../project/types/union.js";
import { presentMembersOf } from "../types.js";
import type { Locals } from "./locals.js";
import type { Tracer } from "./tracer.js";
import { forced, isNullish, type Value } from "./values.js";

/** The keys that a value can be, by what was found to reach it or else by its declared type. Nothing for any key. */
export function keysIn(tracer: Tracer, value: Value, node?: ES.Node, scope?: Locals): string[] | undefined {
  tracer.convert(value);
  const found = forced(tracer.orUnknown(value)).flatMap((possible) => {
    if (isNullish(possible)) return [];
    if (possible.kind === "literal") return `${possible.value}`;
    if (possible.kind !== "data") return undefined;
    tracer.usedAsKeys.add(possible.need);
    return literalsOf(possible.need.type);
  });
  if (found.every((key) => key !== undefined)) return found;
  const type = node && scope && annotationOf(node, scope);
  const keys = type && literalsOf(tracer.code.project.typeOf(scope.topLevel.module, type));
  // A key that is said to be one name is a way to quiet the type checker, or the code would use that name.
  return keys && keys.length > 1 ? keys : undefined;
}

function literalsOf(type: DataType): string[] | undefined {
  const literals = presentMembersOf(type).map(literalOf);
  return literals.length && !literals.includes(undefined) ? literals.map(String) : undefined;
}

function annotationOf(node: ES.Node, scope: Locals): ES.TSType | undefined {
  if (node.type === "TSAsExpression" || node.type === "TSTypeAssertion") return node.typeAnnotation;
  if (node.type === "TSNonNullExpression") return annotationOf(node.expression, scope);
  if (node.type === "Identifier") return scope.find(node.name)?.type;
  return undefined;
}
