import type * as ES from "@oxc-project/types";
import { freeNames } from "../free-names.js";
import type { Findings } from "../model.js";
import { isFunction, literalFields, unwrap } from "../syntax.js";

/** A default that may be, or hold, an object of a module. Without a field, it is all of the defaults. */
export interface ModuleDefault {
  field?: string;
  value: ES.Expression;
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
  return all.filter(
    ({ value }) =>
      !isFunction(unwrap(value)) &&
      freeNames([value]).some(({ node }) => node.type === "Identifier" && script.bindings.has(node.name)),
  );
}
