import { baseOf, parseRoute, type ComponentInfo, type ResolvedOptions } from "../../core/tooling.js";
import type { FoundPage, FoundPages } from "./find.js";
import { printServerList } from "./server-list.js";

/** How one bundler writes an import. */
export interface ImportStyle {
  /** What file names in messages are relative to. */
  root: string;
  specifier(file: string): string;
  /** An expression for a promise of the page's code and CSS. `specifier` is a string literal. */
  importLazily(specifier: string, page: ComponentInfo): string;
}

/** The code of "prism-sfc/pages". */
export function printPageList(found: FoundPages, options: ResolvedOptions, style: ImportStyle): string {
  if (options.target === "server") return printServerList(found, options, style);
  const { pages } = found;
  const specifierOf = ({ file }: FoundPage): string => JSON.stringify(style.specifier(file));
  const isLazy = options.lazyPages;
  const base = baseOf(options.relativeBasePath);
  const statements = pages.flatMap((page, index) => {
    const { component } = page;
    if (component && !component.routes.length) return [];
    if (!component || !isLazy) return `import ${specifierOf(page)};`;
    return printLazyPage(component, `importPage${index}`, style.importLazily(specifierOf(page), component), options);
  });
  const helpers = [
    'import { importIfShown, loadStyles } from "prism-sfc/internal/router/lazy";',
    'import { addRoute } from "prism-sfc/internal/router/start";',
    ...(base ? ['import { useBase } from "prism-sfc/internal/router/base";', `useBase(${JSON.stringify(base)});`] : []),
  ];
  return [...(isLazy ? helpers : []), ...statements, "export default [];"].join("\n");
}

function printLazyPage(
  { tag, routes, routing }: ComponentInfo,
  name: string,
  loading: string,
  options: ResolvedOptions,
): string[] {
  const target = `${JSON.stringify(tag)}, ${JSON.stringify(routing?.layoutTag ?? "")}, ${name}`;
  const isRouted = options.clientSideRouting || options.context === "client";
  const added = (isRouted ? routes : []).map((pattern) => {
    const { rank, regex } = parseRoute(pattern, options.relativeBasePath);
    // The mark sorts this before the route that the page adds once its code is in, which would not wait for its CSS.
    return `addRoute("${rank}!", ${regex}, ${target});`;
  });
  return [`const ${name} = () => ${loading};`, ...added, `importIfShown(${JSON.stringify(tag)}, ${name});`];
}
