import { isPage } from "../../analyze/decorators.js";
import { requiredFields } from "../../analyze/pages/endpoint.js";
import { baseOf, type Route } from "../../analyze/pages/route.js";
import { parameterFields, type Routing } from "../../analyze/pages/routing.js";
import { moduleDefaults } from "../../analyze/plan/defaults.js";
import { call, lines, objectLiteral, quote } from "../code.js";
import type { HelperIn } from "../helpers.js";
import { printParameterData } from "../links.js";
import type { ServerPrinter } from "./printer.js";
import { printStringFunction } from "./promises.js";
import type { RenderParts } from "./render.js";
import { dataWithLazyDefaults } from "./stream.js";

const PAGES = "prism-sfc/internal/server/pages/index";
const DEFAULTS = "prism-sfc/internal/server/pages/defaults";

/** The statements and exports that a page, a layout or an endpoint component adds to its module. */
export function printPage(printer: ServerPrinter, parts: RenderParts, routing: Routing): string {
  return lines([
    printer.analysis.decorators.layout && printLayout(printer, parts),
    isPage(printer.analysis.decorators) && printRoutedPage(printer, parts, routing),
    // Last, as it changes what owners render.
    routing.endpoint && printEndpoint(printer, parts, routing.endpoint),
  ]);
}

const helper = ({ output }: ServerPrinter, name: HelperIn<typeof PAGES>): string => output.helper(name, "@Page", PAGES);

/** Where the class keeps its description of one kind. */
function placeOf(printer: ServerPrinter, key: "COMPONENT" | "PAGE" | "LAYOUT" | "ENDPOINT"): string {
  return `${printer.analysis.summary.className}[${key === "COMPONENT" ? printer.output.helper(key) : helper(printer, key)}]`;
}

function printRoutes(routes: Route[]): string {
  return `[${routes.map(({ pattern, regex, rank }) => objectLiteral({ pattern: quote(pattern), regex, rank: quote(rank) })).join(", ")}]`;
}

/** `routes` are those whose parameters are put in the data first. */
function printLoad(printer: ServerPrinter, parts: RenderParts, routes: Route[]): string {
  const { analysis, output, given } = printer;
  const params = output.name("params");
  const data = `const ${given} = ${printParameterData(output, parameterFields(analysis, routes), params)};`;
  return call(
    helper(printer, "loaderFor"),
    analysis.summary.className,
    `(${params}) => {\n${data}\nreturn ${parts.dataWithDefaults()};\n}`,
    analysis.script.members.has("load") && moduleDefaults(analysis).length > 0 && "true",
  );
}

const printBase = ({ analysis }: ServerPrinter): string | false => {
  const base = baseOf(analysis.options.relativeBasePath);
  return base !== "" && quote(base);
};

/** The description of a page or a layout: `entries`, and what both kinds have. */
function printLevel(printer: ServerPrinter, entries: Parameters<typeof objectLiteral>[0]): string {
  const { actions, serverLoad, useLayout } = printer.analysis.decorators;
  const names = JSON.stringify(actions.map(({ name }) => name));
  const literal = objectLiteral({
    component: placeOf(printer, "COMPONENT"),
    ...entries,
    actions: actions.length > 0 && call(helper(printer, "actionsOf"), printer.analysis.summary.className, names),
    isServerLoaded: !!serverLoad,
  });
  if (!useLayout) return literal;
  // A layout that links to its pages imports them, and so may not be defined yet.
  return `${literal.slice(0, -" }".length)}, get layout() { return ${useLayout.name}[${helper(printer, "LAYOUT")}]; } }`;
}

function printLayout(printer: ServerPrinter, parts: RenderParts): string {
  const load = printer.analysis.script.members.has("load") && printLoad(printer, parts, []);
  return `${placeOf(printer, "LAYOUT")} = ${printLevel(printer, { load })};`;
}

function printRoutedPage(
  printer: ServerPrinter,
  parts: RenderParts,
  { routes, title, metadata, endpoint }: Routing,
): string {
  const { analysis, output, given, context } = printer;
  const ofData = (value: string): string =>
    lines([
      `(${given}, ${context}) => {`,
      `const ${printer.data} = ${dataWithLazyDefaults(printer, parts)};`,
      parts.declareInstance(),
      `return ${value};`,
      "}",
    ]);
  const tags = metadata.map(({ value, openings }) =>
    call(helper(printer, "metaTags"), printer.expression(value), ...openings.map(quote)),
  );
  const description = printLevel(printer, {
    routes: printRoutes(routes),
    base: printBase(printer),
    isErrorPage: analysis.decorators.errorPage,
    load: printLoad(printer, parts, endpoint || !analysis.script.members.has("load") ? routes : []),
    title: title && ofData(printer.expression(title)),
    metadata: tags.length > 0 && ofData(tags.join(" + ")),
    defaults: output.helper("default", "@Page", DEFAULTS),
  });
  const [renderPage, name] = [output.name("renderPage"), `render${analysis.summary.className}Page`];
  return lines([
    `${placeOf(printer, "PAGE")} = ${description};`,
    `const ${renderPage} = ${printStringFunction(printer, name, call(helper(printer, "renderPage"), placeOf(printer, "PAGE"), given, context))};`,
    `export { ${renderPage} as ${name} };`,
  ]);
}

function printEndpoint(printer: ServerPrinter, parts: RenderParts, endpoint: Route): string {
  const { output } = printer;
  const component = placeOf(printer, "COMPONENT");
  const entries = {
    routes: printRoutes([endpoint]),
    base: printBase(printer),
    load: printLoad(printer, parts, [endpoint]),
    content: output.name("renderContent"),
  };
  return lines([
    `${placeOf(printer, "ENDPOINT")} = ${objectLiteral(entries)};`,
    `${component} = ${call(helper(printer, "unloaded"), component, output.name("plan"), JSON.stringify(requiredFields(printer.analysis)))};`,
  ]);
}
