import { readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Program } from "@oxc-project/types";
import { parseSync } from "oxc-parser";

const RUNTIME = fileURLToPath(new URL("../runtime/", import.meta.url));
const ANY_RUNTIME = /[\\/]prism-sfc[\\/]dist[\\/]runtime[\\/]/;

/** A top-level name in a runtime module. `*` stands for everything that the module exports. */
export interface Binding {
  module: string;
  name: string;
}

interface RuntimeModule {
  /** What each top-level name refers to. */
  references: Map<string, Binding[]>;
  /** What its other statements refer to. They run whichever name is used. */
  effects: Binding[];
  /** What it exports by name, and the modules that it re-exports whole. */
  exported: Set<string>;
  reexported: string[];
}

/** `blocks/list` for the path of that runtime module, in this copy of the package or in another. */
export function runtimeModuleAt(path: string): string | undefined {
  const inside = path.startsWith(RUNTIME) ? path.slice(RUNTIME.length) : path.split(ANY_RUNTIME)[1];
  return inside?.replaceAll(sep, "/").replace(/\.c?js$/, "");
}

export function exportsName({ module, name }: Binding): boolean {
  const { exported, reexported } = load(module);
  return exported.has(name) || reexported.some((other) => exportsName({ module: other, name }));
}

/** The modules that a bundler keeps for an export. It goes name by name, as tree-shaking does. */
export function modulesBehind(start: Binding): Set<string> {
  const modules = new Set<string>();
  const seen = new Set<string>();
  const pending = [start];
  for (const { module, name } of pending) {
    if (seen.has(`${module} ${name}`)) continue;
    seen.add(`${module} ${name}`);
    const { references, effects, exported, reexported } = load(module);
    const known = name === "*" ? [...exported].map((each) => ({ module, name: each })) : references.get(name);
    if (known) modules.add(module);
    if (known) pending.push(...known, ...effects);
    if (!known || name === "*") pending.push(...reexported.map((other) => ({ module: other, name })));
  }
  return modules;
}

// The installed runtime does not change while the process runs.
const loaded = new Map<string, RuntimeModule>();

function load(module: string): RuntimeModule {
  if (!loaded.has(module)) loaded.set(module, summarise(module, parseSync("module.js", read(module)).program));
  return loaded.get(module)!;
}

function read(module: string): string {
  try {
    return readFileSync(join(RUNTIME, `${module}.js`), "utf8");
  } catch {
    // A module from another version of the package.
    return "";
  }
}

function summarise(module: string, program: Program): RuntimeModule {
  const summary: RuntimeModule = { references: new Map(), effects: [], exported: new Set(), reexported: [] };
  const resolve = (specifier: string): string =>
    posix.relative("/runtime", posix.join("/runtime", module, "..", specifier)).replace(/\.js$/, "");
  const local = (name: string): Binding => ({ module, name });

  for (const statement of program.body) {
    if (statement.type === "ExportAllDeclaration") {
      summary.reexported.push(resolve(statement.source.value));
    } else if (statement.type === "ImportDeclaration") {
      for (const specifier of statement.specifiers) {
        const name = specifier.type === "ImportSpecifier" ? namesIn(specifier.imported)[0] : "*";
        summary.references.set(specifier.local.name, [{ module: resolve(statement.source.value), name }]);
      }
    } else if (statement.type === "ExportNamedDeclaration") {
      // The build writes every export as a list, apart from its declaration.
      const from = statement.source ? resolve(statement.source.value) : module;
      for (const specifier of statement.specifiers) {
        const [name, original] = namesIn([specifier.exported, specifier.local]);
        summary.exported.add(name);
        if (from !== module || name !== original) summary.references.set(name, [{ module: from, name: original }]);
      }
    } else {
      for (const declaration of statement.type === "VariableDeclaration" ? statement.declarations : [statement]) {
        const declared = "id" in declaration ? namesIn(declaration.id) : [];
        if (declared.length === 0) summary.effects.push(...namesIn(declaration).map(local));
        for (const name of declared) summary.references.set(name, namesIn(declaration).map(local));
      }
    }
  }
  return summary;
}

/** Every identifier below a node, property names aside. */
function namesIn(node: unknown): string[] {
  if (typeof node !== "object" || node === null) return [];
  const fields = node as Record<string, unknown>;
  if (fields.type === "Identifier") return [fields.name as string];
  const isPropertyName = (key: string): boolean => (key === "property" || key === "key") && !fields.computed;
  return Object.keys(fields).flatMap((key) => (isPropertyName(key) ? [] : namesIn(fields[key])));
}
