import { isPage } from "../../analyze/decorators.js";
import type { Analysis } from "../../analyze/model.js";
import { requiredFields } from "../../analyze/pages/endpoint.js";
import { parametersOf, textsAround, type Route } from "../../analyze/pages/route.js";
import { hasRelativeForm, parameterFields, routerEntryOf, type Routing } from "../../analyze/pages/routing.js";
import { call, lines, member, objectLiteral, quote } from "../code.js";
import { printParameterData, printPath } from "../links.js";
import { isDeferred, printRoutes, type ImportHelper } from "../routes.js";
import type { Definition } from "./definition.js";
import { bindingsOf } from "./members.js";
import type { ClientPrinter } from "./printer.js";

const ENDPOINT = "@RenderFromEndpoint";

export const helpersOf =
  ({ output }: ClientPrinter): ImportHelper =>
  (module, name, feature) =>
    output.helper(name, feature, `prism-sfc/internal/router/${module}`);

const printNames = (names: Iterable<string>): string => `[${[...new Set(names)].map(quote).join(", ")}]`;

/** Adds what a page, a form or an endpoint component needs to its definition. */
export function addPage(printer: ClientPrinter, definition: Definition, routing: Routing): void {
  const { analysis, self } = printer;
  const { routes, title, endpoint } = routing;
  const helper = helpersOf(printer);
  if (title && analysis.sealed?.hasLiveTitle !== false) {
    const getTitle = `() => ${printer.text({ kind: "text", parts: [title] })}`;
    definition.bind.unshift(`${call(helper("title", "pageTitle", "@Title"), self, getTitle)};`);
  }
  if (endpoint && printer.hydrates) addEndpoint(printer, definition, endpoint, routes);
  else if (endpoint) addOwnLoad(printer, definition, endpoint, routes);
  else if (parameterFields(analysis, routes).length && !analysis.script.members.has("load"))
    addLoad(printer, definition, routes);
  const { decorators, options } = analysis;
  definition.after.push(...routeStatements(analysis, routing, helper));
  if (decorators.layout && printer.hydrates && options.clientSideRouting)
    definition.after.push(`${call(helper("live-layouts", "useLiveLayouts", "@Layout"))};`);
  // The page around a component of a sealed app may have no code of its own.
  const mayBeInStaticPage = analysis.sealed ? analysis.sealed.isInPage : analysis.isPinned;
  if (printer.hydrates && (isPage(decorators) || decorators.layout || endpoint || mayBeInStaticPage)) {
    const loadAfresh = helper("afresh", "loadAfresh", "markup from another build");
    definition.after.push(`${call(loadAfresh, endpoint && quote(analysis.summary.tag))};`);
  }
}

/** What a module says to the router, whether its component has code or not. */
export function routeStatements(analysis: Analysis, routing: Routing, helper: ImportHelper): string[] {
  const { decorators, options, verdict } = analysis;
  if (isDeferred(analysis))
    return hasRelativeForm(analysis) ? [`${call(helper("deferred", "deferForms", "forms"))};`] : [];
  if (!options.clientSideRouting && verdict?.needsScript === false) return [];
  const statements = isPage(decorators) ? printRoutes(routerEntryOf(analysis, routing), options, helper) : [];
  if (!options.clientSideRouting) return statements;
  if (decorators.layout && options.context === "isomorphic")
    statements.push(`${call(helper("layouts", "useLayouts", "@Layout"))};`);
  // An action's forms may be in any component.
  if (decorators.actions.length > 0 || hasRelativeForm(analysis))
    statements.push(`${call(helper("forms", "useForms", "forms"))};`);
  return statements;
}

const printParameters = ({ analysis, output }: ClientPrinter, routes: Route[]): string =>
  printParameterData(output, parameterFields(analysis, routes), output.name("params"));

/** A `load` that makes data of the route's parameters, and ends in `last`. */
function addLoad(printer: ClientPrinter, definition: Definition, routes: Route[], last?: string): void {
  const head = call("load", printer.output.name("params"), last && printer.output.name("details"));
  definition.members.push(
    lines([`${head} {`, `${printer.dataOf("this")} = ${printParameters(printer, routes)};`, last, "}"]),
  );
}

/** The component starts empty, and its own bindings are made for each content that arrives. */
function addEndpoint(printer: ClientPrinter, definition: Definition, endpoint: Route, routes: Route[]): void {
  const { analysis, output, self, unread } = printer;
  const helper = helpersOf(printer);
  const parameters = endpoint.segments.filter((segment) => segment.kind !== "text");
  const holes = parameters.map(({ name, kind }) => ({ code: member(printer.data, name), isRest: kind === "rest" }));
  const url = printPath(output, textsAround(endpoint, analysis.options.relativeBasePath), holes, ENDPOINT);
  const getUrl = printer.hoist(
    "getUrl",
    `(${self}) => ${[...holes.map(({ code }) => `${code} != null`), url].join(" && ")}`,
  );

  const required = requiredInBrowser(printer);
  const description = objectLiteral({
    getUrl,
    parameters: printNames(parametersOf(endpoint)),
    fields: printNames(analysis.need.fields.keys()),
    events: printNames([
      ...bindingsOf(analysis, "event").map(({ name }) => name),
      ...(bindingsOf(analysis, "bind").length ? ["input", "change"] : []),
    ]),
    required,
    template: required && definition.template,
  });
  const bindContent = `(${definition.first}, ${unread}) => {\n${lines(definition.bind)}\n}`;
  const values = [self, definition.first, unread, bindContent, description];
  definition.bind = [`${call(helper("endpoint", "bindEndpoint", ENDPOINT), ...values)};`];
  definition.template = printer.use("template", undefined, '""');
  if (!routes.length) return;
  const fetching = call(helper("endpoint", "prefetchContent", ENDPOINT), "this", getUrl, output.name("details"));
  addLoad(printer, definition, routes, `return ${fetching};`);
}

/** With no server, it is an ordinary component that runs its own `load`. */
function addOwnLoad(printer: ClientPrinter, definition: Definition, endpoint: Route, routes: Route[]): void {
  const { analysis, output, self } = printer;
  const helper = helpersOf(printer);
  if (analysis.script.members.has("load")) {
    const values = [self, printNames(parametersOf(endpoint)), requiredInBrowser(printer)];
    definition.bind.push(`${call(helper("endpoint-data", "loadInBrowser", ENDPOINT), ...values)};`);
  }
  if (!routes.length) return;
  const getData = `(${output.name("params")}) => (${printParameters(printer, routes)})`;
  const wrap = helper("endpoint-data", "loadWithParameters", ENDPOINT);
  definition.after.push(`${call(wrap, analysis.summary.className, getData)};`);
}

/** An owner that came from the server has only the fields that are read. */
function requiredInBrowser({ analysis }: ClientPrinter): string | false {
  const names = requiredFields(analysis).filter((name) => analysis.need.isWhole || analysis.need.fields.has(name));
  return names.length > 0 && printNames(names);
}
