import type * as ES from "@oxc-project/types";
import type { Project } from "../../project/index.js";
import { isPage } from "../decorators.js";
import type { Analysis } from "../model.js";
import type { Summary } from "../summary.js";
import { literalFields } from "../syntax.js";
import { declaredFields, fieldType, isClosed, isOnly } from "../types.js";
import { layoutsOf } from "./layouts.js";
import { metadataTags } from "./metadata.js";
import { parametersOf, parseRoute, type Route } from "./route.js";

/** What the page decorators of a component with no errors come to. */
export interface Routing {
  routes: Route[];
  /** Around a page or a layout, from the inside out. */
  layouts: Summary[];
  title?: ES.Expression;
  /** Each value, with the start of every tag that shows it. */
  metadata: { value: ES.Expression; openings: string[] }[];
  endpoint?: Route;
}

/** A route parameter that is also a data field. */
export interface ParameterField {
  name: string;
  isNumber: boolean;
}

export function routingOf({ decorators, options, summary }: Analysis, project: Project): Routing {
  const parse = ({ name }: { name: string }): Route => parseRoute(name, options.relativeBasePath);
  const routes = decorators.routes.map(parse);
  const endpoint = decorators.endpoint && parse(decorators.endpoint);
  const layouts = isPage(decorators) || decorators.layout ? layoutsOf(summary, project) : [];
  if (!isPage(decorators)) return { routes, layouts, metadata: [], endpoint };
  const metadata = [...literalFields(decorators.metadata)].map(([key, value]) => ({
    value,
    openings: metadataTags(key),
  }));
  return { routes, layouts, title: decorators.title, metadata, endpoint };
}

export function parameterFields({ dataType, decorators }: Analysis, routes: Route[]): ParameterField[] {
  const fields = [...declaredFields(dataType), ...literalFields(decorators.defaults).keys()];
  const names = [...new Set(routes.flatMap(parametersOf))].filter(
    (name) => !isClosed(dataType) || fields.includes(name),
  );
  return names.map((name) => ({ name, isNumber: isOnly(fieldType(dataType, name), "number") }));
}

/** What the browser's router must know of a page, before it has the page's code. */
export interface RouterEntry {
  tag: string;
  patterns: string[];
  isErrorPage: boolean;
  /** The tags of its layouts, from the outside in. */
  layouts: string[];
  /** Those of the page and its layouts that only a server can render, for a `@Server` load or for lack of a template. */
  serverLoaded: string[];
}

export function routerEntryOf({ summary, decorators, sealed }: Analysis, { layouts }: Routing): RouterEntry {
  const needsServer = (level: Summary): boolean => !!level.decorators.serverLoad || (level === summary && !!sealed);
  return {
    tag: summary.tag,
    patterns: decorators.routes.map(({ name }) => name),
    isErrorPage: decorators.errorPage,
    layouts: layouts.map(({ tag }) => tag).reverse(),
    serverLoaded: [summary, ...layouts].filter(needsServer).map(({ tag }) => tag),
  };
}

export const hasRelativeForm = ({ served }: { served: Pick<Analysis["served"], "nodes"> }): boolean =>
  served.nodes.some(
    (node) =>
      node.type === "element" && node.name === "form" && node.attributes.some(({ name }) => name === "relative"),
  );
