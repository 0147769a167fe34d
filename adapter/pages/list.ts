import { RouteList, type ComponentInfo, type ResolvedOptions } from "../../core/tooling.js";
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
  const list = new RouteList(options);
  if (options.lazyPages) list.helper("lazy", "loadStyles", "lazyPages");
  const statements = pages.flatMap((page, index) => {
    const { component } = page;
    const routing = component?.routing;
    if (component && !component.routes.length && !routing?.isErrorPage) return [];
    if (!routing || !options.lazyPages) return `import ${specifierOf(page)};`;
    const name = `importPage${index}`;
    return [
      `const ${name} = () => ${style.importLazily(specifierOf(page), component)};`,
      ...list.lazyPage(routing, name),
    ];
  });
  const patterns = pages.flatMap(({ component }) => component?.routes ?? []);
  statements.push(
    ...list.serverRoutes(
      found.routes.map(({ route }) => route.pattern),
      patterns,
    ),
  );
  return [...list.imports, ...statements, "export default [];"].join("\n");
}
