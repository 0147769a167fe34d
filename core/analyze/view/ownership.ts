// What tells the server's part of an attribute from what a visitor or other code made of it before the script loaded.

import type * as ES from "@oxc-project/types";
import type { Analysis, Fragment, Value } from "../model.js";
import { keyName, staticString, unwrap } from "../syntax.js";
import { expressionsOf, referencesWithin } from "./traverse.js";

/** Every name that a `$class` can give, where they are all written in it. */
export function ownClassNames(value: Value): string | undefined {
  if (value.kind !== "class") return undefined;
  const names = [value.fixed ?? "", ...possibleNames(value.expression)];
  return names.includes(undefined) ? undefined : [...new Set(names)].filter(Boolean).join(" ");
}

/** With `undefined` for a part that could give any. */
function possibleNames(expression: ES.Expression): (string | undefined)[] {
  const node = unwrap(expression);
  if (node.type === "ObjectExpression")
    return node.properties.map((property) => (property.type === "Property" ? keyName(property) : undefined));
  if (node.type === "ArrayExpression")
    return node.elements.flatMap((item) => (item && item.type !== "SpreadElement" ? possibleNames(item) : undefined));
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate].flatMap(possibleNames);
  // Of the values that `&&` can give from its left, only 0 is a name.
  if (node.type === "LogicalExpression" && node.operator === "&&") return ["0", ...possibleNames(node.right)];
  const isNothing = node.type === "Literal" ? node.raw === "null" : "name" in node && node.name === "undefined";
  return isNothing ? [] : [staticString(node)];
}

/** A declaration of each property that a `$style` can set, where they are all written in it. */
export function ownProperties(value: Value): string | undefined {
  if (value.kind !== "declarations") return undefined;
  return value.declarations.map(({ property }) => `${property}:unset`).join(";");
}

/**
 * Whether a value is at waking what it was on the server: it reads only the data that wakes with its node, which is the
 * component's own or, in a row, that row's item.
 */
export function showsOnlyOwnData({ references, decorators }: Analysis, fragment: Fragment, value: Value): boolean {
  const { loop } = fragment.region;
  const used = expressionsOf(value).flatMap((expression) => referencesWithin(references, expression));
  const isOwn = used.every(({ meaning }) =>
    meaning.kind === "variable"
      ? meaning.variable.loop === loop && meaning.variable.access !== "index" && !!loop.source
      : meaning.kind === "data" && !loop,
  );
  return isOwn && !isBoundLate(fragment) && !decorators.onGet.length;
}

const isBoundLate = ({ isLate, parent }: Fragment): boolean => !!isLate || (!!parent && isBoundLate(parent));
