import { baseOf, textsAround, type Route } from "../../analyze/pages/route.js";
import { parameterFields, type Routing } from "../../analyze/pages/routing.js";
import { call, lines, member, quote } from "../code.js";
import type { HelperIn, RouterModule } from "../helpers.js";
import { printParameterData, printPath } from "../links.js";
import type { Definition } from "./definition.js";
import { bindingsOf } from "./members.js";
import type { ClientPrinter } from "./printer.js";

const ENDPOINT = "@RenderFromEndpoint";

/** Adds what a page or an endpoint component needs to its definition. */
export function addPage(printer: ClientPrinter, definition: Definition, routing: Routing): void {
  const { analysis, self } = printer;
  const { routes, title, endpoint } = routing;
  if (title)
    definition.bind.unshift(
      `${use(printer, "title", "pageTitle", "@Title", self, `() => ${printer.text({ kind: "text", parts: [title] })}`)};`,
    );
  const getUrl = endpoint && addEndpoint(printer, definition, endpoint);
  if (!routes.length) return;

  const fields = parameterFields(analysis, routes);
  if (getUrl || (fields.length && !analysis.script.members.has("load"))) {
    const params = printer.output.name("params");
    const fetching = getUrl && `return ${use(printer, "endpoint", "prefetchContent", ENDPOINT, "this", getUrl)};`;
    definition.members.push(
      lines([`load(${params}) {`, `this.data = ${printParameterData(printer.output, fields, params)};`, fetching, "}"]),
    );
  }
  definition.after.push(...printRoutes(printer, routing));
}

/** A call of a helper from one of the router's modules. */
function use<Module extends RouterModule>(
  { output }: ClientPrinter,
  module: Module,
  name: HelperIn<`prism-sfc/internal/router/${Module}`>,
  feature: string,
  ...values: (string | undefined)[]
): string {
  return call(output.helper(name, feature, `prism-sfc/internal/router/${module}`), ...values);
}

function printRoutes(printer: ClientPrinter, { routes, layout }: Routing): string[] {
  const { options, summary } = printer.analysis;
  const base = baseOf(options.relativeBasePath);
  // With no server, only the router can show the first page.
  const added = (options.clientSideRouting || options.context === "client" ? routes : []).map(({ rank, regex }) =>
    use(
      printer,
      "start",
      "addRoute",
      "@Page",
      quote(rank),
      regex,
      quote(summary.tag),
      layout && quote(layout.summary.tag),
    ),
  );
  return [...(base ? [use(printer, "base", "useBase", "relativeBasePath", quote(base))] : []), ...added].map(
    (code) => `${code};`,
  );
}

/** The component starts empty, and its own bindings are made for each content that arrives. Gives the function for its URL. */
function addEndpoint(printer: ClientPrinter, definition: Definition, endpoint: Route): string {
  const { analysis, output, self, unread } = printer;
  const list = (names: Iterable<string>): string => `[${[...new Set(names)].map(quote).join(", ")}]`;
  const parameters = endpoint.segments.filter((segment) => segment.kind !== "text");
  const holes = parameters.map(({ name, kind }) => ({ code: member(printer.data, name), isRest: kind === "rest" }));
  const url = printPath(output, textsAround(endpoint, analysis.options.relativeBasePath), holes, ENDPOINT);
  const getUrl = printer.hoist(
    "getUrl",
    `(${self}) => ${[...holes.map(({ code }) => `${code} != null`), url].join(" && ")}`,
  );

  const names = parameters.map(({ name }) => name);
  const events = [
    ...bindingsOf(analysis, "event").map(({ name }) => name),
    ...(bindingsOf(analysis, "bind").length ? ["input", "change"] : []),
  ];
  const bindContent = `(${definition.first}, ${unread}) => {\n${lines(definition.bind)}\n}`;
  const values = [
    self,
    definition.first,
    unread,
    bindContent,
    getUrl,
    list(names),
    list(analysis.need.fields.keys()),
    list(events),
  ];
  definition.bind = [`${use(printer, "endpoint", "bindEndpoint", ENDPOINT, ...values)};`];
  definition.template = printer.use("template", undefined, '""');
  return getUrl;
}
