import { RouteList, type ComponentInfo, type ResolvedOptions } from "../../core/tooling.js";
import { linksPagesDirectly } from "../sealed/assets.js";
import type { FoundPage, FoundPages } from "./find.js";
import { printServerList } from "./server-list.js";

/** How one bundler writes an import. */
export interface ImportStyle {
  /** What file names in messages are relative to. */
  root: string;
  specifier(file: string): string;
  /** An expression for a promise of the page's code and CSS. `specifier` is a string literal. */
  importLazily(specifier: string, page: ComponentInfo): string;
  /** Makes a file a script that a document can link, where the bundler can. Tells whether it has. */
  addEntry?(file: string): boolean;
}

/** The code of "prism-sfc/pages". */
export function printPageList(found: FoundPages, options: ResolvedOptions, style: ImportStyle): string {
  if (options.target === "server") return printServerList(found, options, style);
  const { pages } = found;
  const specifierOf = ({ file }: FoundPage): string => JSON.stringify(style.specifier(file));
  const list = new RouteList(
    options,
    pages.some(({ verdict }) => verdict),
  );
  if (options.lazyPages) list.helper("lazy", "loadStyles", "lazyPages");
  const statements = pages.flatMap((page, index) => {
    const { file, component, verdict } = page;
    const routing = component?.routing;
    if (component && !component.routes.length && !routing?.isErrorPage) return [];
    if (!routing || !options.lazyPages) return `import ${specifierOf(page)};`;
    if (verdict && linksPagesDirectly(options) && style.addEntry?.(file)) return [];
    const name = `importPage${index}`;
    return [
      `const ${name} = () => ${style.importLazily(specifierOf(page), component)};`,
      ...list.lazyPage(routing, name, verdict),
    ];
  });
  const patterns = pages.flatMap(({ component }) => component?.routes ?? []);
  list.addServerRoutes(
    found.routes.map(({ route }) => route.pattern),
    patterns,
  );
  const closing = list.finish();
  return [...list.imports, ...statements, ...closing, "export default [];"].join("\n");
}
