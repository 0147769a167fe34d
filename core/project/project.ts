import type * as ES from "@oxc-project/types";
import type { Host, ImportKind } from "../host.js";
import type { DataType } from "./data-type.js";
import { ModuleLoader, type Cache, type Module } from "./modules.js";
import { declares, Names, type Target } from "./names.js";
import { TypeResolver } from "./types/resolver.js";

/** What a name turns out to be, once its imports and re-exports are followed. */
export type Origin =
  | { kind: "component"; module: Module }
  /** Nothing at run time, so an import of it must be erased. */
  | { kind: "type" }
  | { kind: "value" }
  /** From CommonJS, an asset or an unreadable file; or not bound in the module at all. */
  | { kind: "unknown" }
  | { kind: "unresolved"; specifier: string }
  | { kind: "missing"; specifier: string; name: string; exports: string[] };

export interface ValueDeclarations {
  module: Module;
  nodes: ES.Node[];
  isReassignable: boolean;
}

/** The other files, as one compilation sees them. Each is read when a question first needs it. */
export class Project {
  /** Every file but the entry that was read, or that resolved and was absent, in the order of asking. */
  readonly dependencies: Set<string>;
  private readonly names: Names;
  private readonly types: TypeResolver;

  constructor(host: Host, cache: Cache, entry: Module) {
    const loader = new ModuleLoader(host, cache, entry);
    this.dependencies = loader.dependencies;
    this.names = new Names(loader);
    this.types = new TypeResolver(this.names);
  }

  lookUp(module: Module, localName: string): Origin {
    const scope = this.names.scopeOf(module);
    return this.originOf((kind) => this.names.find(scope, localName, kind) ?? { kind: "unknown" });
  }

  lookUpExport(module: Module, specifier: string, exportName: string): Origin {
    const link = { specifier, name: exportName, typeOnly: false };
    return this.originOf((kind) => this.names.findImport(this.names.scopeOf(module), link, kind));
  }

  /** The module that a name is imported from, as it is written. */
  specifierOf(module: Module, localName: string): string | undefined {
    return this.names.scopeOf(module).imports.get(localName)?.specifier;
  }

  /** The code that declares a value. A component or a type has none to give. */
  declarationsOf(module: Module, localName: string): ValueDeclarations | "global" | "unknown" {
    const target = this.names.find(this.names.scopeOf(module), localName, "value");
    if (!target) return "global";
    if (target.kind === "component" || target.kind === "type") return { module, nodes: [], isReassignable: false };
    if (target.kind !== "binding") return "unknown";
    const isVariable = ({ statement }: (typeof target.declarations)[number]): boolean => {
      const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
      return declaration?.type === "VariableDeclaration" && declaration.kind !== "const";
    };
    const nodes = target.declarations.map(({ node }) => node);
    return { module: target.scope.module, nodes, isReassignable: target.declarations.some(isVariable) };
  }

  typeOf(module: Module, node: ES.TSType): DataType {
    return this.types.resolve(this.names.scopeOf(module), node);
  }

  private originOf(search: (kind: ImportKind) => Target): Origin {
    const target = search("value");
    if (target.kind === "binding") return { kind: isType(target) ? "type" : "value" };
    if (target.kind === "namespace") return { kind: "value" };
    if (target.kind !== "missing" && target.kind !== "unknown") return target;
    // A package's types are in its declaration files, which the bundler's resolver does not lead to.
    if (isType(search("type"))) return { kind: "type" };
    if (target.kind === "unknown") return target;
    const { specifier, name, scope } = target;
    return { kind: "missing", specifier, name, exports: this.names.exportNames(scope) };
  }
}

function isType(target: Target): boolean {
  return target.kind === "binding" && !target.declarations.some(({ node }) => declares(node, "value"));
}
