import type * as ES from "@oxc-project/types";
import { freeNames } from "../free-names.js";
import type { Findings } from "../model.js";
import { isFunction, literalFields, unwrap } from "../syntax.js";

/** A default that may be, or hold, an object of a module. Without a field, it is all of the defaults. */
export interface ModuleDefault {
  field?: string;
  value: ES.Expression;
  /** It only names something, so any object that it gives is certain to be a module's. */
  isReference: boolean;
}

export function moduleDefaults({
  decorators: { defaults },
  script,
}: Pick<Findings, "decorators" | "script">): ModuleDefault[] {
  if (!defaults) return [];
  const literal = unwrap(defaults);
  const fields = literalFields(defaults);
  const isSpeltOut = literal.type === "ObjectExpression" && literal.properties.length === fields.size;
  const all = isSpeltOut ? [...fields].map(([field, value]) => ({ field, value })) : [{ value: defaults }];
  return all
    .map((part) => ({ ...part, isReference: isReference(part.value) }))
    .filter(
      ({ value }) =>
        !isFunction(unwrap(value)) &&
        freeNames([value]).some(({ node }) => node.type === "Identifier" && script.bindings.has(node.name)),
    );
}

function isReference(expression: ES.Expression): boolean {
  const node = unwrap(expression);
  return node.type === "Identifier" || (node.type === "MemberExpression" && isReference(node.object));
}
