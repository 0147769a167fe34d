import type * as ES from "@oxc-project/types";
import type { Module, Project } from "../project/index.js";

const RUNTIME = "prism-sfc/runtime";

const importsOf = ({ script }: Module): ES.ImportDeclaration[] =>
  (script?.program.body ?? []).flatMap((node) =>
    node.type === "ImportDeclaration" && node.importKind !== "type" ? node : [],
  );

/** The names under which a module imports `transport`. */
export function namesOfTransport(module: Module): string[] {
  const specifiers = importsOf(module).flatMap(({ source, specifiers }) =>
    source.value === RUNTIME ? specifiers : [],
  );
  return specifiers.flatMap((part) =>
    part.type === "ImportSpecifier" && "name" in part.imported && part.imported.name === "transport"
      ? part.local.name
      : [],
  );
}

/**
 * The imports of modules that call `transport`, or import one for its effect. The server keeps them, though nothing that
 * it renders may name them.
 */
export function findTransportImports(entry: Module, project: Project): string[] {
  const leadsToTransport = (importer: Module, specifier: string, seen: Set<Module>): boolean => {
    const module = specifier.startsWith("prism-sfc") ? undefined : project.moduleAt(importer, specifier);
    // A component keeps its own.
    if (!module || module.component || seen.has(module)) return false;
    seen.add(module);
    return (
      namesOfTransport(module).length > 0 ||
      importsOf(module).some(
        ({ source, specifiers }) => !specifiers.length && leadsToTransport(module, source.value, seen),
      )
    );
  };
  return importsOf(entry)
    .map(({ source }) => source.value)
    .filter((specifier) => leadsToTransport(entry, specifier, new Set()));
}
