import type { ComponentUse, Element } from "../parse/ast.js";
import type { Context } from "./context.js";
import type { Tag } from "./model.js";
import { literalFields } from "./syntax.js";
import type { Place } from "./view/place.js";
import type * as ES from "@oxc-project/types";

/** Turns `relative` and `#to` into attributes and bindings of `tag`. */
export function buildLink(_syntax: Element | ComponentUse, _tag: Tag, _place: Place): void {}

/** Checks the page decorators and resolves their names. Gives the expressions that the browser evaluates too. */
export function analyzePage({ summary: { decorators }, names }: Context): ES.Expression[] {
  for (const value of literalFields(decorators.metadata).values()) names.resolve(value);
  if (decorators.title) names.resolve(decorators.title);
  return decorators.title ? [decorators.title] : [];
}
