import { printLazyRoutes, type ComponentInfo, type ResolvedOptions } from "../../core/tooling.js";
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
  const imports = new Set(options.lazyPages ? ['import { loadStyles } from "prism-sfc/internal/router/lazy";'] : []);
  const statements = pages.flatMap((page, index) => {
    const { component } = page;
    const routing = component?.routing;
    if (component && !component.routes.length && !routing?.isErrorPage) return [];
    if (!routing || !options.lazyPages) return `import ${specifierOf(page)};`;
    const name = `importPage${index}`;
    const routes = printLazyRoutes(routing, name, options);
    for (const statement of routes.imports) imports.add(statement);
    return [`const ${name} = () => ${style.importLazily(specifierOf(page), component)};`, ...routes.statements];
  });
  return [...imports, ...statements, "export default [];"].join("\n");
}
