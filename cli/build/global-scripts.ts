import { parseSync, type Directive, type Statement } from "oxc-parser";
import type { Plugin } from "vite";

/** The module that makes `Router` a global. A script's own `Router` then takes its place. */
export const GLOBAL_ROUTER = "/@prism/global-router.js";
const GLOBAL_ROUTER_CODE = 'import { Router } from "prism-sfc/router";\nglobalThis.Router ??= Router;';

/**
 * A script with no `import` or `export` is written as a classic one, whose top-level names other code can use.
 * As a module it would keep them to itself.
 */
export function globalScripts(isScript: (id: string) => boolean): Plugin {
  return {
    name: "prism:global-scripts",
    resolveId: { order: "pre", handler: (id) => (id === GLOBAL_ROUTER ? id : null) },
    load: (id) => (id === GLOBAL_ROUTER ? GLOBAL_ROUTER_CODE : null),
    transform(code, id) {
      if (!isScript(id)) return null;
      const { program, module } = parseSync(id, code);
      if (module.hasModuleSyntax) return null;
      return { code: [code, ...program.body.flatMap(publish)].join("\n;"), map: null };
    },
  };
}

function publish(statement: Directive | Statement): string[] {
  if ("declare" in statement && statement.declare) return [];
  if (statement.type === "FunctionDeclaration" || statement.type === "ClassDeclaration")
    return [toGlobal(statement.id!.name, false)];
  if (statement.type !== "VariableDeclaration") return [];
  return statement.declarations.flatMap(({ id }) =>
    id.type === "Identifier" ? toGlobal(id.name, statement.kind !== "const") : [],
  );
}

function toGlobal(name: string, isVariable: boolean): string {
  const access = isVariable
    ? `get: () => ${name}, set: (${name}_) => ${name} = ${name}_`
    : `value: ${name}, writable: true`;
  return `Reflect.defineProperty(globalThis, ${JSON.stringify(name)}, { ${access}, configurable: true });`;
}
