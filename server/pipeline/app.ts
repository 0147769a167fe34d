import type { ServerVisit } from "../../runtime/router/outcomes.js";
import { endpointOf, pageOf } from "../../runtime/server/pages/index.js";
import type { Route, ServerEndpoint, ServerModule, ServerPage } from "../../runtime/server/pages/index.js";
import { serverClassOf, type ComponentExport } from "../http/classes.js";

export type Hook = (visit: ServerVisit, next: () => Promise<Response>) => unknown;

interface Component {
  Class: object;
  tag: string;
  routes: Route[];
}

export type PageTarget = Component & { kind: "page"; page: ServerPage };
export type EndpointTarget = Component & { kind: "endpoint"; endpoint: ServerEndpoint };
export type RouteTarget = Extract<ServerModule, { kind: "route" }>;

/** What a path can lead to. */
export type Target = PageTarget | EndpointTarget | RouteTarget;

/** The `pages` option, sorted out. */
export interface App {
  targets: Target[];
  /** The page with the route `"*"`. */
  notFoundPage?: PageTarget;
  errorPage?: PageTarget;
  hook?: { file: string; handle: Hook };
  /** Has no final slash. */
  base: string;
}

export function describeApp(list: readonly ComponentExport[]): App {
  const modules = list.filter(isServerModule);
  const components = list.flatMap((given, index) => (isServerModule(given) ? [] : targetsOf(given, index)));
  const pages = components.filter((target) => target.kind === "page");
  const errorPages = pages.filter(({ page }) => page.isErrorPage);
  const hooks = modules.filter(({ kind }) => kind === "hooks");
  refuseSecond("@ErrorPage", [...new Set(errorPages.map(({ tag }) => `<${tag}>`))]);
  refuseSecond(
    "hook",
    hooks.map(({ file }) => file),
  );
  const described = components.map((target) => (target.kind === "page" ? target.page : target.endpoint));
  return {
    targets: [...components, ...modules.filter((module) => module.kind === "route")],
    notFoundPage: pages.find(({ routes }) => routes.some(({ pattern }) => pattern === "*")),
    errorPage: errorPages[0],
    hook: hooks[0] && hookOf(hooks[0]),
    base: [...described, ...modules].find(({ base }) => base)?.base ?? "",
  };
}

function isServerModule(given: ComponentExport): given is ServerModule {
  const { kind, module } = typeof given === "object" && given ? (given as Partial<ServerModule>) : ({} as never);
  return (kind === "route" || kind === "hooks") && !!module;
}

function targetsOf(given: ComponentExport, index: number): (PageTarget | EndpointTarget)[] {
  const place = `createHandler: pages[${index}]`;
  const { Class, component } = serverClassOf(given, place);
  const [page, endpoint, { tag }] = [pageOf(Class), endpointOf(Class), component];
  if (!page && !endpoint)
    throw new TypeError(`${place}, <${tag}>, has neither @Page nor @RenderFromEndpoint. Give it one, or leave it out.`);
  const targets: (PageTarget | EndpointTarget)[] = [];
  if (page) targets.push({ kind: "page", Class, tag, routes: page.routes, page });
  if (endpoint) targets.push({ kind: "endpoint", Class, tag, routes: endpoint.routes, endpoint });
  return targets;
}

function hookOf({ file, module }: ServerModule): App["hook"] {
  const { handle } = module as { handle?: Hook };
  if (typeof handle === "function") return { file, handle };
  // Going on without it could leave every page that it guards open.
  throw new TypeError(`${file} exports no function "handle". Write: export function handle(visit, next) { … }`);
}

function refuseSecond(what: string, names: string[]): void {
  if (names.length > 1) throw new TypeError(`An app has one ${what}, and this has ${names.join(" and ")}. Keep one.`);
}
