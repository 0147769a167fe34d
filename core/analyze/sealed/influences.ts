// What a value in a template depends on besides the data.

import type * as ES from "@oxc-project/types";
import type { Host } from "../../host.js";
import type { Definition, Module } from "../../project/index.js";
import { freeNames } from "../free-names.js";
import { isFunction, keyName, unwrap, walk } from "../syntax.js";
import type { Component, Graph } from "./graph.js";
import { MUTATOR } from "./writes.js";

export interface Influence {
  /** Something that changes by itself, and that a template follows: a store, or the router's state. */
  followed?: string;
  /** Something that may differ in the browser, and is seen only when the value is worked out again. */
  unsteady?: string;
  /** It may give an object that lives in a module or on the component. */
  hasObjects: boolean;
}

export const ROUTER = "Router";

const STEADY_GLOBAL =
  /^(?:Array|BigInt|Boolean|Date|Error|Infinity|JSON|Map|Math|NaN|Number|Object|RegExp|Set|String|URL|URLSearchParams|(?:de|en)codeURI(?:Component)?|is(?:Finite|NaN)|parse(?:Float|Int)|undefined|structuredClone|atob|btoa|console)$/;
/** The platform's methods that go by the clock, by chance, or by the locale or the time zone. */
const UNSTEADY_METHOD =
  /^(?:now|random|toLocale\w+|localeCompare|to(?:Date|Time)String|get(?:FullYear|Month|Date|Day|Hours|Minutes|TimezoneOffset))$/;

export class Influences {
  /** The names that any script mentions, and those of them that it does more with than read a member. */
  readonly #mentioned = new Set<string>();
  readonly #touched = new Set<string>();

  constructor(
    graph: Graph,
    private readonly host: Host,
  ) {
    for (const { code } of graph.units.values()) for (const node of code) this.#noteUses(node);
  }

  #noteUses(code: ES.Node): void {
    const onlyRead = new Set<ES.Node>();
    const touch = (target: ES.Node): void =>
      walk(target, (node) => void (node.type === "Identifier" && this.#touched.add(node.name)));
    walk(code, (node) => {
      if (node.type === "MemberExpression") onlyRead.add(unwrap(node.object));
      if (node.type === "VariableDeclarator") onlyRead.add(node.id);
      if (node.type === "ImportSpecifier" && "name" in node.imported && node.imported.name !== node.local.name)
        touch(node);
      if (node.type === "AssignmentExpression") touch(node.left);
      if (node.type === "UpdateExpression" || (node.type === "UnaryExpression" && node.operator === "delete"))
        touch(node.argument);
      if (node.type === "MemberExpression" && MUTATOR.test(keyName(node) ?? "")) touch(node.object);
    });
    if (/^(?:Import|Export)/.test(code.type) && !("declaration" in code && code.declaration)) return;
    for (const { node } of freeNames([code])) {
      if (node.type !== "Identifier" || (code.type === "VariableDeclarator" && node === code.id)) continue;
      this.#mentioned.add(node.name);
      if (!onlyRead.has(node)) this.#touched.add(node.name);
    }
  }

  /** @param isInTemplate Its names have their meanings. Otherwise it is a part of the script. */
  of(component: Component, roots: ES.Node[], isInTemplate = true): Influence {
    const { module, project } = component.unit;
    const { names, script, decorators } = component.browser;
    const found: Influence = { hasObjects: false };
    const seen = new Set<ES.Node>();
    let readsRouter = false;

    const follow = (code: ES.Node, within: Module, isShown = false): void => {
      if (seen.has(code)) return;
      seen.add(code);
      walk(code, (node) => {
        const key = node.type === "MemberExpression" ? keyName(node) : undefined;
        if (key && UNSTEADY_METHOD.test(key)) found.unsteady ??= `${key}()`;
        if (node.type === "MetaProperty") found.unsteady ??= "import.meta";
        if (readsClock(node)) found.unsteady ??= "the clock";
        if (within !== module) return true;
        if (node.type === "ThisExpression") for (const name of script.members.keys()) member(name);
        if (!key || unwrap((node as ES.MemberExpression).object).type !== "ThisExpression") return true;
        member(key);
        return false;
      });
      for (const { node } of freeNames([code])) {
        const kind = isShown ? names.meaningOf(node)?.kind : "module";
        if (node.type !== "Identifier") continue;
        if (kind === "member") member(node.name);
        else if (kind && kind !== "data" && kind !== "variable") name(node.name, within);
      }
    };
    const member = (key: string): void => {
      const declared = script.members.get(key) ?? [];
      const isCode = declared.length > 0 && declared.every(({ value }) => value && isFunction(unwrap(value)));
      if (!isCode && key !== "data")
        Object.assign(found, { unsteady: found.unsteady ?? `this.${key}`, hasObjects: true });
      for (const { value } of declared) if (value) follow(value, module);
    };
    const name = (word: string, within: Module): void => {
      const declared = project.topLevelName(within, word);
      const isGiven = within === module && decorators.clientGlobals.some((global) => global.name === word);
      if (isGiven) found.followed ??= word;
      else if (!declared && word === ROUTER) readsRouter = true;
      else if (!declared) found.unsteady ??= STEADY_GLOBAL.test(word) ? undefined : word;
      else if (!("specifier" in declared)) define({ module: within, name: word, nodes: declared });
      else if (declared.specifier === "prism-sfc/router" && declared.name === ROUTER) readsRouter = true;
      else if (/^prism-sfc(?:\/|$)/.test(declared.specifier))
        found.followed ??= /^(?:batch|snapshot|transport|Component)$/.test(declared.name ?? "") ? undefined : word;
      else {
        const definition = project.definitionOf(within, declared);
        if (definition) return define(definition);
        found.hasObjects = true;
        const kind = this.#kindOfImport(declared.specifier, within);
        if (kind) found[kind] ??= word;
      }
    };
    const define = (definition: Definition | undefined): void => {
      if (!definition) found.followed ??= "an import";
      else if ("exports" in definition) {
        if (seen.has(definition.module.script!.program)) return;
        seen.add(definition.module.script!.program);
        for (const [, find] of definition.exports) define(find());
      } else for (const node of definition.nodes) declaration(node, definition);
    };
    const declaration = (node: ES.Node, { module: within, name: word }: { module: Module; name: string }): void => {
      if (node.type === "TSEnumDeclaration") return;
      const value = node.type === "VariableDeclarator" ? node.init : node;
      // Another variable may be given a store.
      if (node.type === "VariableDeclarator" && !isConstIn(within, node)) found.followed ??= word;
      if (!value) return;
      follow(value, within);
      if (isFunction(unwrap(value as ES.Expression)) || isPrimitive(value)) return;
      found.hasObjects = true;
      const mayChange = node === value || this.#touched.has(word) || (!isFlat(value) && this.#mentioned.has(word));
      if (mayChange) found.unsteady ??= word;
    };

    for (const root of roots) follow(root, module, isInTemplate);
    // Last, so that it is named only where nothing else is followed.
    if (readsRouter) found.followed ??= ROUTER;
    return found;
  }

  /** For code that is not followed. Only a package that depends on this one can hold a store. */
  #kindOfImport(specifier: string, importer: Module): "followed" | "unsteady" | undefined {
    const path = this.host.resolve(specifier, importer.file, "value");
    if (path === undefined) return specifier.startsWith("node:") ? "unsteady" : "followed";
    if (!/\.(?:[cm]?[jt]sx?|prism)$/i.test(path)) return undefined;
    const folder = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+[\\/]/s.exec(path)?.[0];
    const manifest = folder && this.host.readFile(`${folder}package.json`);
    const text = typeof manifest === "object" ? new TextDecoder().decode(manifest) : manifest;
    return text && !text.includes("prism-sfc") ? "unsteady" : "followed";
  }
}

function readsClock(node: ES.Node): boolean {
  if (node.type !== "NewExpression" && node.type !== "CallExpression") return false;
  const isDate = node.callee.type === "Identifier" && node.callee.name === "Date";
  return isDate && (node.type === "CallExpression" || node.arguments.length !== 1);
}

function isConstIn({ script }: Module, variable: ES.VariableDeclarator): boolean {
  return script!.program.body.some((statement) => {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    return node?.type === "VariableDeclaration" && node.kind === "const" && node.declarations.includes(variable);
  });
}

const isPrimitive = (value: ES.Node): boolean =>
  /^(?:Literal|TemplateLiteral|BinaryExpression|UnaryExpression)$/.test(unwrap(value as ES.Expression).type);

/** A collection of primitives, out of which no other object can be read. */
function isFlat(value: ES.Node | null | undefined): boolean {
  const node = value && unwrap(value as ES.Expression);
  if (node?.type === "ArrayExpression") return node.elements.every((item) => !item || isPrimitive(item));
  if (node?.type === "ObjectExpression")
    return node.properties.every((property) => property.type === "Property" && isPrimitive(property.value));
  if (node?.type !== "NewExpression" || node.callee.type !== "Identifier") return false;
  const [items] = node.arguments;
  if (node.callee.name === "Set") return isFlat(items);
  return node.callee.name === "Map" && items?.type === "ArrayExpression" && items.elements.every(isFlat);
}
