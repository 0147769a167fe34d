import type * as ES from "@oxc-project/types";
import * as problems from "../diagnostics/pages.js";
import type { Context } from "./context.js";
import { isPage } from "./decorators.js";
import { checkEndpoint } from "./pages/endpoint.js";
import { checkLayouts } from "./pages/layouts.js";
import { findRouteMistake } from "./pages/route.js";
import { checkServerCode } from "./pages/server-code.js";
import { keyName, literalFields, unwrap } from "./syntax.js";

export { buildLink } from "./pages/links.js";
export { checkLoad } from "./pages/load.js";

/** Checks the page decorators and resolves their names. Gives the expressions that the browser evaluates too. */
export function analyzePage(context: Context): ES.Expression[] {
  const { summary, names, report } = context;
  const { routes, title, metadata, useLayout } = summary.decorators;
  for (const route of routes) {
    const mistake = findRouteMistake(route.name);
    if (mistake) report(problems.invalidRoute(route.name, mistake), route);
  }
  checkLayouts(context);
  checkEndpoint(context);
  checkServerCode(context);
  if (!isPage(summary.decorators)) {
    const ignored = { Title: title, Metadata: metadata, UseLayout: summary.decorators.layout ? undefined : useLayout };
    for (const [name, at] of Object.entries(ignored)) if (at) report(problems.needsPage(name), at);
    return [];
  }
  if (metadata && !isPlainLiteral(metadata)) report(problems.invalidMetadata(), metadata);
  for (const value of literalFields(metadata).values()) names.resolve(value);
  if (title) names.resolve(title);
  return title ? [title] : [];
}

function isPlainLiteral(expression: ES.Expression): boolean {
  const node = unwrap(expression);
  if (node.type !== "ObjectExpression") return false;
  return node.properties.every(
    (property) => property.type === "Property" && property.kind === "init" && !property.method && !!keyName(property),
  );
}
