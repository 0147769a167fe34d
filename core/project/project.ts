import type * as ES from "@oxc-project/types";
import type { Host, ImportKind } from "../host.js";
import type { DataType } from "./data-type.js";
import { codeOf, sourcesOf } from "./checker.js";
import { Recording, remember } from "./memory.js";
import { ModuleLoader, type Cache, type Module } from "./modules.js";
import { declares, Names, type Target } from "./names.js";
import type { ImportLink } from "./scope.js";
import { refine } from "./types/refine.js";
import { TypeResolver } from "./types/resolver.js";
import { hasUnresolved } from "./types/walk.js";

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

/** A value at the top of a module, or the whole of a module. */
export type Definition =
  | { module: Module; name: string; nodes: ES.Node[] }
  | { module: Module; exports: [name: string, find: () => Definition | undefined][] };

/** The other files, as one compilation sees them. Each is read when a question first needs it. */
export class Project {
  /** Every file but the entry that was read, or that resolved and was absent, in the order of asking. */
  readonly dependencies = new Set<string>();
  private readonly files: Recording;
  private readonly loader: ModuleLoader;
  private readonly names: Names;
  private readonly types: TypeResolver;

  constructor(
    host: Host,
    private readonly cache: Cache,
    private readonly entry: Module,
  ) {
    this.files = new Recording(host, (path) => path !== entry.file && this.dependencies.add(path));
    this.loader = new ModuleLoader(this.files, cache, entry);
    this.names = new Names(this.loader);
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

  /** What an import leads to, if that is code which can be read. */
  moduleAt(importer: Module, specifier: string): Module | undefined {
    const found = this.loader.import(specifier, importer.file, "value");
    return typeof found === "string" ? undefined : found;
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

  /** From its syntax alone. */
  typeOf(module: Module, node: ES.TSType, typeParameters?: string[]): DataType {
    return this.types.resolve(this.names.scopeOf(module), node, typeParameters);
  }

  /** Completes `written`, which a type in the entry's script was read as, with the host's type checker. */
  checkedTypeOf(node: ES.TSType, written: DataType): DataType {
    const { entry, names } = this;
    if (!this.files.checkType) return written;
    // An answer about another module's alias serves every component that imports it, so those are asked for first.
    const resolver = new TypeResolver(names, (module, alias) =>
      module === entry ? undefined : this.check(module, alias),
    );
    const known = refine(written, resolver.resolve(names.scopeOf(entry), node));
    const checked = hasUnresolved(known) && this.check(entry, node);
    return checked ? refine(known, checked) : known;
  }

  /** Works something out about another component, in a project of that one's own, or recalls it. */
  findAbout<Value>(
    module: Module,
    topic: string,
    find: (project: Project) => { value: Value; isLasting: boolean },
  ): Value {
    const key = `${topic} of ${module.file}${this.files.checkType ? "" : ", unchecked"}`;
    return remember(this.files, this.cache.findings, [key, module], (host) =>
      find(new Project(host, this.cache, module)),
    );
  }

  /** What a name at the top of a module is: an import, its declarations, or nothing for a global. */
  topLevelName(module: Module, name: string): ImportLink | ES.Node[] | undefined {
    const { declarations, imports } = this.names.scopeOf(module);
    const nodes = (declarations.get(name) ?? []).map(({ node }) => node).filter((node) => declares(node, "value"));
    return nodes.length ? nodes : imports.get(name);
  }

  /** Where an import is defined, if that is in the importer's own package, and is the same code on both sides. */
  definitionOf(module: Module, link: ImportLink): Definition | undefined {
    const isOwn = (path: string | undefined): boolean =>
      path !== undefined && packageOf(path) === packageOf(module.file) && !/\.d\.[cm]?ts$/.test(path);
    // Any other name may lead to one file in a browser's build and to another in a server's.
    if (!link.specifier.startsWith(".")) {
      const path = this.files.resolve(link.specifier, module.file, "type");
      if (!isOwn(path) || path !== (this.files.resolve(link.specifier, module.file, "value") ?? path)) return undefined;
    }
    const target = this.names.findImport(this.names.scopeOf(module), link, "value");
    if (target.kind !== "binding" && target.kind !== "namespace") return undefined;
    const { module: found } = target.scope;
    if (!isOwn(found.file) || found.broken) return undefined;
    if (target.kind === "binding")
      return { module: found, name: target.name, nodes: target.declarations.map(({ node }) => node) };
    if (target.scope.open || link.name !== undefined) return undefined;
    const names = this.names.exportNames(target.scope);
    return { module: found, exports: names.map((name) => [name, () => this.definitionOf(module, { ...link, name })]) };
  }

  private check(module: Module, node: ES.TSType): DataType | undefined {
    const { files, cache } = this;
    const code = module.component ? codeOf(module) : files.readFile(module.file)!;
    const question = { file: module.file, code, position: node.start - (module.component ? module.script!.start : 0) };
    return remember(files, cache.findings, [`type at ${question.position} of ${module.file}`, code], (host) => ({
      value: files.checkType!(question, sourcesOf(host, new ModuleLoader(host, cache, module))),
      isLasting: true,
    }));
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

/** The folder of the installed package that a file is in, if it is in one. */
function packageOf(path: string): string | undefined {
  return /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/s.exec(path)?.[0];
}

function isType(target: Target): boolean {
  return target.kind === "binding" && !target.declarations.some(({ node }) => declares(node, "value"));
}
