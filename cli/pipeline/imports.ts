import { parseSync } from "oxc-parser";
import { isRelative } from "../../adapter/files.js";
import { BuildError } from "../../adapter/report.js";
import { createTypeResolver } from "../../adapter/type-resolver.js";
import { resolveInNode } from "../../rollup-plugin/resolve.js";
import { shown } from "../errors.js";

export interface Import {
  specifier: string;
  /** Of the string literal. */
  start: number;
  end: number;
  isDynamic: boolean;
  /** The whole of a static import. */
  statement?: { start: number; end: number };
}

/** The imports and re-exports with a fixed specifier. The extension of `name` says which language the code is in. */
export function findImports(name: string, code: string): Import[] {
  const { staticImports, staticExports, dynamicImports } = parseSync(name, code).module;
  return [...staticImports, ...staticExports.flatMap(({ entries }) => entries), ...dynamicImports].flatMap(
    (request) => {
      const { start, end } = request.moduleRequest ?? { start: 0, end: 0 };
      const specifier = /^(["'])([^"']*)\1$/.exec(code.slice(start, end))?.[2];
      return specifier
        ? {
            specifier,
            start,
            end,
            isDynamic: dynamicImports.includes(request as never),
            statement: "entries" in request ? request : undefined,
          }
        : [];
    },
  );
}

/** The file that an import leads to, unless that is a package's code, which stays an import. */
export function projectFile(specifier: string, importer: string): string | undefined {
  if (/^prism-sfc(\/|$)/.test(specifier)) return undefined;
  const target = resolveInNode(specifier, importer) ?? createTypeResolver(() => {})(specifier, importer);
  if (!target && isRelative(specifier))
    throw new BuildError(`${shown(importer)} imports "${specifier}", which cannot be found.`);
  const isPackageCode =
    target && !isRelative(specifier) && target.includes("node_modules") && /\.[cm]?[jt]s$/.test(target);
  return isPackageCode ? undefined : target;
}
