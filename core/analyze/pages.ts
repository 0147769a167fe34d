import type * as ES from "@oxc-project/types";
import * as problems from "../diagnostics/pages.js";
import type { Context } from "./context.js";
import { checkEndpoint } from "./pages/endpoint.js";
import { findRouteMistake } from "./pages/route.js";
import { keyName, literalFields, unwrap } from "./syntax.js";

export { buildLink } from "./pages/links.js";

/** Checks the page decorators and resolves their names. Gives the expressions that the browser evaluates too. */
export function analyzePage(context: Context): ES.Expression[] {
  const { summary, names, report } = context;
  const { routes, title, metadata, useLayout } = summary.decorators;
  for (const route of routes) {
    const mistake = findRouteMistake(route.name);
    if (mistake) report(problems.invalidRoute(route.name, mistake), route);
  }
  checkLayout(context);
  checkEndpoint(context);
  if (!routes.length) {
    const ignored = { Title: title, Metadata: metadata, UseLayout: summary.decorators.layout ? undefined : useLayout };
    for (const [name, at] of Object.entries(ignored)) if (at) report(problems.needsPage(name), at);
    return [];
  }
  if (metadata && !isPlainLiteral(metadata)) report(problems.invalidMetadata(), metadata);
  for (const value of literalFields(metadata).values()) names.resolve(value);
  if (title) names.resolve(title);
  return title ? [title] : [];
}

function checkLayout({ summary, components, report }: Context): void {
  const { layout, useLayout, routes } = summary.decorators;
  if (layout) {
    if (!summary.slots.has("")) report(problems.layoutWithoutSlot(), summary.tagAt);
    if (routes.length)
      report(problems.decoratorConflict("@Layout", "@Page", "Make the page a component of its own."), routes[0]);
    if (useLayout)
      report(
        problems.decoratorConflict(
          "@Layout",
          "@UseLayout",
          "Wrap this layout's template in the other, as a child component.",
        ),
        useLayout,
      );
  } else if (useLayout && components.require(useLayout.name, useLayout)?.decorators.layout === false) {
    report(problems.notALayout(useLayout.name), useLayout);
  }
}

function isPlainLiteral(expression: ES.Expression): boolean {
  const node = unwrap(expression);
  if (node.type !== "ObjectExpression") return false;
  return node.properties.every(
    (property) => property.type === "Property" && property.kind === "init" && !property.method && !!keyName(property),
  );
}
