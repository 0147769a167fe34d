import type { Data, RenderContext, ServerComponent } from "../component.js";
import type { DocumentOptions } from "./document.js";
import type { Params, Route } from "./routes.js";

/** Runs a class's `load` on fresh default data, and gives that data. */
export type Load = (params: Params, details: { url: URL }, context?: RenderContext) => Promise<Data>;

export interface ServerLayout {
  component: ServerComponent;
  load?: Load;
}

export interface ServerPage {
  component: ServerComponent;
  routes: Route[];
  load?: Load;
  layout?: ServerLayout;
  /** Both take the data as it was given, and add its defaults. */
  title?(data: Data | undefined, context?: RenderContext): unknown;
  /** The tags, as HTML. */
  metadata?(data: Data | undefined, context?: RenderContext): string;
  /** The shell and assets that the build gave it. */
  defaults: DocumentOptions;
}

/** A `@RenderFromEndpoint` component. */
export interface ServerEndpoint {
  routes: Route[];
  load?: Load;
  content(data?: Data, context?: RenderContext): string;
}

// Their keys on a class, which is all that a barrel file passes on.
export const PAGE = Symbol.for("prism-sfc.page");
export const LAYOUT = Symbol.for("prism-sfc.layout");
export const ENDPOINT = Symbol.for("prism-sfc.endpoint");

const reader =
  <Value>(key: symbol) =>
  (Class: unknown): Value | undefined =>
    (Class as Record<symbol, Value> | undefined)?.[key];

export const pageOf = reader<ServerPage>(PAGE);
export const layoutOf = reader<ServerLayout>(LAYOUT);
export const endpointOf = reader<ServerEndpoint>(ENDPOINT);
