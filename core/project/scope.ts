import type * as ES from "@oxc-project/types";
import { addTo } from "../groups.js";
import { classNameFromFile, findComponentClass } from "./component-class.js";
import type { Module } from "./modules.js";

/** One declaration of a name. Interfaces, enums and namespaces can have several. */
export interface Declared {
  node: ES.Node;
  /** With its `export` keyword, which is where Rust statements point. */
  statement: ES.Node;
}

/** A name of another module, or with no `name` the whole of it. */
export interface ImportLink {
  specifier: string;
  name?: string;
  typeOnly: boolean;
}

export type ExportLink = ImportLink | { local: string; typeOnly: boolean } | "component";

/** What a module or a TypeScript namespace declares, imports and exports. */
export interface Declarations {
  module: Module;
  parent?: Declarations;
  declarations: Map<string, Declared[]>;
  imports: Map<string, ImportLink>;
  exports: Map<string, ExportLink>;
  /** Each `export * from`. */
  stars: ImportLink[];
  /** Each `declare module "…"`, which adds to the interfaces of another module. */
  augmentations: { specifier: string; body: ES.Node[] }[];
  /** There may be exports besides those listed: CommonJS, or a script with errors. */
  open: boolean;
  componentClass?: ES.Class;
}

export function scopeOfModule(module: Module): Declarations {
  const body = module.script?.program.body ?? [];
  const scope = scopeOfBlock(module, body);
  if (module.component) exportComponent(scope);
  else if (!body.some(isModuleSyntax)) scope.open = true;
  // A declaration file exports everything, unless it lists its exports.
  else if (/\.d\.[cm]?ts$/.test(module.file) && !body.some(isExportList)) exportAll(scope);
  scope.open ||= module.broken === true;
  return scope;
}

export function scopeOfNamespace(parent: Declarations, body: ES.Node[]): Declarations {
  const scope = { ...scopeOfBlock(parent.module, body), parent };
  exportAll(scope);
  return scope;
}

/** `a.b.c` as its parts, or nothing where the node is not such a name. */
export function qualifiedName(node: ES.Node): string[] {
  const parts: string[] = [];
  for (let rest = node; ;) {
    if (rest.type === "Identifier") return [rest.name, ...parts.reverse()];
    if (rest.type === "TSQualifiedName") {
      parts.push(rest.right.name);
      rest = rest.left;
    } else if (rest.type === "MemberExpression" && !rest.computed) {
      parts.push(rest.property.name);
      rest = rest.object;
    } else return [];
  }
}

function scopeOfBlock(module: Module, body: ES.Node[]): Declarations {
  const tables = { declarations: new Map(), imports: new Map(), exports: new Map() };
  const scope: Declarations = { module, ...tables, stars: [], augmentations: [], open: false };
  for (const statement of body) {
    if (statement.type === "ImportDeclaration") addImports(scope, statement);
    else if (statement.type === "ExportNamedDeclaration") addNamedExports(scope, statement);
    else if (statement.type === "ExportDefaultDeclaration") addDefaultExport(scope, statement);
    else if (statement.type === "ExportAllDeclaration") addStarExport(scope, statement);
    else if (statement.type === "TSExportAssignment") scope.open = true;
    else if (statement.type === "TSModuleDeclaration" && statement.id.type === "Literal") {
      scope.augmentations.push({ specifier: statement.id.value, body: statement.body?.body ?? [] });
    } else for (const [name, node] of declaredNames(statement)) addTo(scope.declarations, name, { node, statement });
  }
  return scope;
}

function addImports(scope: Declarations, statement: ES.ImportDeclaration): void {
  for (const node of statement.specifiers) {
    const link: ImportLink = { specifier: statement.source.value, typeOnly: statement.importKind === "type" };
    if (node.type === "ImportDefaultSpecifier") link.name = "default";
    if (node.type === "ImportSpecifier") {
      link.name = exportName(node.imported);
      link.typeOnly ||= node.importKind === "type";
    }
    scope.imports.set(node.local.name, link);
  }
}

function addNamedExports(scope: Declarations, statement: ES.ExportNamedDeclaration): void {
  for (const [name, node] of statement.declaration ? declaredNames(statement.declaration) : []) {
    addTo(scope.declarations, name, { node, statement });
    scope.exports.set(name, { local: name, typeOnly: false });
  }
  for (const node of statement.specifiers) {
    const typeOnly = statement.exportKind === "type" || node.exportKind === "type";
    const name = exportName(node.local);
    const link = statement.source ? { specifier: statement.source.value, name, typeOnly } : { local: name, typeOnly };
    scope.exports.set(exportName(node.exported), link);
  }
}

function addDefaultExport(scope: Declarations, statement: ES.ExportDefaultDeclaration): void {
  const node = statement.declaration;
  const local = node.type === "Identifier" ? node.name : (declaredNames(node)[0]?.[0] ?? "default");
  if (node.type !== "Identifier") addTo(scope.declarations, local, { node, statement });
  scope.exports.set("default", { local, typeOnly: false });
}

function addStarExport(scope: Declarations, statement: ES.ExportAllDeclaration): void {
  const link = { specifier: statement.source.value, typeOnly: statement.exportKind === "type" };
  if (statement.exported) scope.exports.set(exportName(statement.exported), link);
  else scope.stars.push(link);
}

function exportComponent(scope: Declarations): void {
  const { script, file } = scope.module;
  scope.componentClass = script && findComponentClass(script)?.node;
  scope.exports.set(scope.componentClass?.id?.name ?? classNameFromFile(file), "component");
  scope.exports.set("default", "component");
}

function exportAll(scope: Declarations): void {
  for (const local of scope.declarations.keys()) {
    if (!scope.exports.has(local)) scope.exports.set(local, { local, typeOnly: false });
  }
}

function declaredNames(node: ES.Node): [string, ES.Node][] {
  switch (node.type) {
    case "VariableDeclaration":
      return node.declarations.flatMap((each) => boundNames(each.id).map((name): [string, ES.Node] => [name, each]));
    case "ClassDeclaration":
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSEnumDeclaration":
    case "TSModuleDeclaration":
    case "TSImportEqualsDeclaration": {
      const [name] = node.id ? qualifiedName(node.id) : [];
      return name ? [[name, node]] : [];
    }
    default:
      return [];
  }
}

function boundNames(pattern: ES.Node): string[] {
  const names: string[] = [];
  const nodes: (ES.Node | null)[] = [pattern];
  for (const node of nodes) {
    if (node?.type === "Identifier") names.push(node.name);
    else if (node?.type === "ObjectPattern") for (const property of node.properties) nodes.push(property);
    else if (node?.type === "ArrayPattern") for (const element of node.elements) nodes.push(element);
    else if (node?.type === "Property") nodes.push(node.value);
    else if (node?.type === "RestElement") nodes.push(node.argument);
    else if (node?.type === "AssignmentPattern") nodes.push(node.left);
  }
  return names;
}

function exportName(node: ES.ModuleExportName): string {
  return node.type === "Literal" ? node.value : node.name;
}

function isModuleSyntax(node: ES.Node): boolean {
  return /^(Import|Export\w+)Declaration$/.test(node.type);
}

function isExportList(node: ES.Node): boolean {
  if (node.type === "ExportDefaultDeclaration") return node.declaration.type === "Identifier";
  return node.type === "ExportAllDeclaration" || (node.type === "ExportNamedDeclaration" && !node.declaration);
}
