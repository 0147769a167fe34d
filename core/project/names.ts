import type * as ES from "@oxc-project/types";
import type { ImportKind } from "../host.js";
import type { Module, ModuleLoader } from "./modules.js";
import { scopeOfModule, scopeOfNamespace, type Declared, type ImportLink, type Declarations } from "./scope.js";

/** A name at the place where it is declared. */
export interface Binding {
  kind: "binding";
  scope: Declarations;
  name: string;
  declarations: Declared[];
}

export type Target =
  | Binding
  | { kind: "component"; module: Module }
  | { kind: "namespace"; scope: Declarations }
  /** Reached through `import type` or `export type`, in a search for a value. */
  | { kind: "type" }
  | { kind: "unknown" }
  | { kind: "unresolved"; specifier: string }
  | { kind: "missing"; specifier: string; name: string; scope: Declarations };

/** One question's way through the modules. */
interface Search {
  kind: ImportKind;
  visited: Map<Declarations, Set<string>>;
  depth: number;
}

const UNKNOWN: Target = { kind: "unknown" };
const MAX_REEXPORTS = 200;

/** Follows names through imports and re-exports to their declarations. */
export class Names {
  private readonly scopes = new Map<Module | Declared[], Declarations>();

  constructor(private readonly loader: ModuleLoader) {}

  scopeOf(module: Module): Declarations {
    const scope = this.scopes.get(module) ?? scopeOfModule(module);
    this.scopes.set(module, scope);
    return scope;
  }

  /** Nothing where no enclosing scope binds the name, so it is a global. */
  find(scope: Declarations, name: string, kind: ImportKind): Target | undefined {
    return this.local(scope, name, newSearch(kind));
  }

  findImport(scope: Declarations, link: ImportLink, kind: ImportKind): Target {
    return this.follow(scope, link, newSearch(kind));
  }

  /** `target.a.b`, through modules and namespaces. */
  findMember(target: Target, path: string[]): Target {
    return path.reduce((owner, name) => {
      const scope = owner.kind === "binding" ? this.namespaceOf(owner) : owner.kind === "namespace" && owner.scope;
      return (scope && this.exported(scope, name, newSearch("type"))) || UNKNOWN;
    }, target);
  }

  exportNames(scope: Declarations): string[] {
    const names = new Set(scope.exports.keys());
    const scopes = new Set([scope]);
    for (const each of scopes) {
      for (const name of each.exports.keys()) if (name !== "default") names.add(name);
      for (const { specifier } of each.stars) {
        const module = this.loader.import(specifier, each.module.file, "value");
        if (typeof module !== "string") scopes.add(this.scopeOf(module));
      }
    }
    return [...names];
  }

  /** What `declare module` blocks add to a binding, among the modules that have been read. */
  augmentationsOf({ scope, name }: Binding): Binding[] {
    return [...this.scopes.values()].flatMap((owner) =>
      owner.augmentations.flatMap(({ specifier, body }): Binding[] => {
        const block = scopeOfNamespace(owner, body);
        const declarations = block.declarations.get(name);
        if (!declarations) return [];
        const target = this.findImport(owner, { specifier, name, typeOnly: true }, "type");
        const matches = target.kind === "binding" && target.scope === scope;
        // Inside the block the name still means the merged interface.
        block.declarations.delete(name);
        block.imports.set(name, { specifier, name, typeOnly: true });
        return matches ? [{ kind: "binding", scope: block, name, declarations }] : [];
      }),
    );
  }

  private local(start: Declarations, name: string, search: Search): Target | undefined {
    for (let scope: Declarations | undefined = start; scope; scope = scope.parent) {
      const declarations = scope.declarations.get(name);
      const link = scope.imports.get(name);
      // An import and a declaration can share a name, if one is a type and the other a value.
      if (link && !declarations?.some(({ node }) => declares(node, search.kind))) {
        return this.follow(scope, link, search);
      }
      if (!declarations) continue;
      const isComponent = declarations.some(({ node }) => node === start.componentClass);
      if (isComponent && search.kind === "value") return { kind: "component", module: scope.module };
      return { kind: "binding", scope, name, declarations };
    }
    return undefined;
  }

  private follow(from: Declarations, { specifier, name, typeOnly }: ImportLink, search: Search): Target {
    if (typeOnly && search.kind === "value") return { kind: "type" };
    const module = this.loader.import(specifier, from.module.file, search.kind);
    if (module === "unresolved") return { kind: "unresolved", specifier };
    if (module === "opaque") return UNKNOWN;
    const scope = this.scopeOf(module);
    if (name === undefined) return { kind: "namespace", scope };
    return this.exported(scope, name, search) ?? { kind: "missing", specifier, name, scope };
  }

  private exported(scope: Declarations, name: string, outer: Search): Target | undefined {
    const asked = outer.visited.get(scope) ?? new Set();
    if (asked.has(name)) return undefined;
    outer.visited.set(scope, asked.add(name));
    if (outer.depth > MAX_REEXPORTS) return UNKNOWN;
    const search = { ...outer, depth: outer.depth + 1 };
    const link = scope.exports.get(name);
    if (!link) return this.starred(scope, name, search) ?? (scope.open ? UNKNOWN : undefined);
    if (link === "component") {
      if (search.kind === "value") return { kind: "component", module: scope.module };
      return this.local(scope, scope.componentClass?.id?.name ?? "default", search) ?? UNKNOWN;
    }
    if ("specifier" in link) return this.follow(scope, link, search);
    if (link.typeOnly && search.kind === "value") return { kind: "type" };
    return this.local(scope, link.local, search) ?? UNKNOWN;
  }

  private starred(scope: Declarations, name: string, search: Search): Target | undefined {
    if (name === "default") return undefined;
    let doubt: Target | undefined;
    for (const { specifier, typeOnly } of scope.stars) {
      const module = this.loader.import(specifier, scope.module.file, typeOnly ? "type" : search.kind);
      const target = typeof module === "string" ? UNKNOWN : this.exported(this.scopeOf(module), name, search);
      if (target?.kind === "unknown") doubt = target;
      else if (target) return typeOnly && search.kind === "value" ? { kind: "type" } : target;
    }
    return doubt;
  }

  private namespaceOf({ scope, declarations }: Binding): Declarations {
    const body = (): ES.Node[] => declarations.flatMap(({ node }) => namespaceBody(node));
    const namespace = this.scopes.get(declarations) ?? scopeOfNamespace(scope, body());
    this.scopes.set(declarations, namespace);
    return namespace;
  }
}

/** Whether a declaration gives its name a meaning as a value, or as a type. */
export function declares(node: ES.Node, kind: ImportKind, depth = 0): boolean {
  if (node.type === "TSInterfaceDeclaration" || node.type === "TSTypeAliasDeclaration") return kind === "type";
  if (node.type === "ClassDeclaration" || node.type === "TSEnumDeclaration") return true;
  if (node.type === "ExportNamedDeclaration" && node.declaration) return declares(node.declaration, kind, depth);
  if (node.type !== "TSModuleDeclaration") return kind === "value";
  // A namespace of types alone leaves nothing at run time.
  return kind === "type" || depth > 20 || namespaceBody(node).some((member) => declares(member, kind, depth + 1));
}

/** `namespace A.B {}` is read as `namespace A { namespace B {} }`. */
function namespaceBody(node: ES.Node): ES.Node[] {
  if (node.type !== "TSModuleDeclaration") return [];
  if (node.id.type !== "TSQualifiedName") return node.body?.body ?? [];
  const inner = { ...node, id: node.id.right } as ES.TSModuleDeclaration;
  return node.id.left.type === "Identifier" ? [inner] : [];
}

function newSearch(kind: ImportKind): Search {
  return { kind, visited: new Map(), depth: 0 };
}
