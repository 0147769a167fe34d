import type { Data, RenderContext, ServerComponent } from "../component.js";
import type { DocumentOptions } from "./document.js";
import type { Params, Route } from "./routes.js";

/** Runs a class's `load` on fresh default data, and gives that data. */
export type Load = (params: Params, visit: { url: URL }, context?: RenderContext) => Promise<Data>;

/** Runs one `@Action` method, and gives what it returns. */
export type Action = (form: FormData, visit: { url: URL }, context?: RenderContext) => Promise<unknown>;

/** What a page and a layout have in common. */
export interface ServerLayout {
  component: ServerComponent;
  load?: Load;
  /** Its `load` has `@Server`. */
  isServerLoaded?: boolean;
  actions?: Record<string, Action>;
  /** The layout around it. */
  layout?: ServerLayout;
}

export interface ServerPage extends ServerLayout {
  routes: Route[];
  /** It has `@ErrorPage`. */
  isErrorPage?: boolean;
  /** `relativeBasePath`, encoded and with no final slash. */
  base?: string;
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
  base?: string;
  load?: Load;
  content(data?: Data, context?: RenderContext): string;
}

/** How "prism-sfc/pages" lists a `*.route.ts` or `hooks.server.ts`. `file` names it in errors. */
export type ServerModule = { file: string; module: object; base?: string } & (
  { kind: "route"; routes: Route[] } | { kind: "hooks" }
);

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

/** The layouts around a page, innermost first. */
export function layoutsOf(page: ServerLayout): ServerLayout[] {
  const layouts: ServerLayout[] = [];
  for (let { layout } = page; layout; layout = layout.layout) {
    if (layouts.includes(layout))
      throw new TypeError(`The layout <${layout.component.tag}> is inside itself. Remove one @UseLayout.`);
    layouts.push(layout);
  }
  return layouts;
}
