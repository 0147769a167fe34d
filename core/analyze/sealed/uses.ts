import type * as ES from "@oxc-project/types";
import type { Module } from "../../project/index.js";
import { freeNames } from "../free-names.js";
import { childrenOf, isFunction, keyName, nameOf, someNode, unwrap, walk } from "../syntax.js";
import type { Unit } from "./graph.js";

export const MUTATOR = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|set|delete|clear)$/;

/** What the app's code does with the names at the top of its modules, and with the fields of its classes. */
export class Uses {
  /** The names that code writes to or into, and those that it does more with than read a member. */
  readonly #written = new Set<string>();
  readonly #touched = new Set<string>();
  readonly #namespaces = new Set<string>();
  /** The statements at the top of a plain module that call a method of a name, or write to a member of it. */
  readonly #setUp = new Map<ES.Node, [Module, string]>();

  add({ code, module, component }: Unit): void {
    for (const node of code) {
      const subject = !component && node.type === "ExpressionStatement" && subjectOf(node.expression);
      if (subject) this.#setUp.set(node, [module, subject]);
      this.#note(node, subject || undefined);
    }
    for (const part of component?.parts.all ?? [])
      if (part.use === "active" && part.what === "#bind")
        for (const root of part.expressions.flatMap(rootsOf)) this.#written.add(nameOf(root) ?? "");
  }

  /** @param subject Both sides do the same to this name as they load, which is no change. */
  #note(code: ES.Node, subject?: string): void {
    const onlyRead = new Set<ES.Node>();
    const written = new Set<ES.Node>();
    walk(code, (node) => {
      if (node.type === "MemberExpression") onlyRead.add(unwrap(node.object));
      if (node.type === "VariableDeclarator") onlyRead.add(node.id);
      if (node.type === "ImportSpecifier" && "name" in node.imported && node.imported.name !== node.local.name)
        this.#touched.add(node.imported.name);
      // It may be known by another name elsewhere.
      if (
        node.type === "ExportSpecifier" &&
        "name" in node.local &&
        keyName({ key: node.exported }) !== node.local.name
      )
        this.#touched.add(node.local.name);
      if (node.type === "ImportNamespaceSpecifier") this.#namespaces.add(node.local.name);
      if (
        node.type === "MemberExpression" &&
        node.object.type === "Identifier" &&
        this.#namespaces.has(node.object.name) &&
        !onlyRead.has(node)
      )
        this.#touchKey(node);
      for (const root of rootsOf(targetOf(node))) {
        if (root.type === "Identifier" && this.#namespaces.has(root.name)) walk(node, this.#touchKey);
        if (root.type === "Identifier") written.add(root);
        else this.#written.add(nameOf(root) ?? "");
      }
    });
    for (const { node } of isModuleSyntax(code) ? [] : freeNames([code])) {
      if (node.type !== "Identifier") continue;
      if (written.has(node) && node.name !== subject) this.#written.add(node.name);
      if (written.has(node) || !onlyRead.has(node)) this.#touched.add(node.name);
    }
  }

  readonly #touchKey = (node: ES.Node): void => {
    if (node.type === "MemberExpression") this.#touched.add(keyName(node) ?? "");
  };

  /** Whether a constant is an object of functions and primitives, of which code only ever reads a member. */
  isLeftAlone(name: string, value: ES.Expression): boolean {
    const node = unwrap(value);
    const isFixed = (property: ES.ObjectPropertyKind): boolean =>
      property.type === "Property" && (isPrimitive(property.value) || isFunction(unwrap(property.value)));
    if (node.type !== "ObjectExpression" || name === "default" || this.#touched.has(name)) return false;
    return !mentionsThis(node) && node.properties.every(isFixed);
  }

  isWritten(name: string): boolean {
    return this.#written.has(name);
  }

  isSetUp(statement: ES.Node): boolean {
    return this.#setUp.has(statement);
  }

  setUpOf(module: Module, name: string): ES.Node[] {
    return [...this.#setUp].flatMap(([node, [within, subject]]) => (within === module && subject === name ? node : []));
  }

  /**
   * @param declaration Of an object in a module, or of a field. A package has none.
   * @param isReached Some code that is not a template's comes to it.
   */
  mayChange(declaration: ES.Node | undefined, name: string, isReached: boolean): boolean {
    if (this.isWritten(name.replace(/^this\./, ""))) return true;
    if (declaration?.type === "PropertyDefinition")
      return isReached && !(declaration.value && isPrimitive(declaration.value));
    const holdsNoObject = declaration?.type === "VariableDeclarator" && isFlat(declaration.init);
    return isReached && (!holdsNoObject || this.#touched.has(name));
  }
}

export const isModuleSyntax = (node: ES.Node): boolean =>
  /^(?:Import|Export)/.test(node.type) && !("declaration" in node && node.declaration);

export const mentionsThis = (code: ES.Node): boolean => someNode(code, ({ type }) => type === "ThisExpression");

/** What a node writes to. */
function targetOf(node: ES.Node): ES.Node | undefined {
  if (node.type === "AssignmentExpression" || node.type === "ForOfStatement" || node.type === "ForInStatement")
    return node.left;
  if (node.type === "UpdateExpression" || (node.type === "UnaryExpression" && node.operator === "delete"))
    return node.argument;
  return node.type === "MemberExpression" && MUTATOR.test(keyName(node) ?? "") ? node.object : undefined;
}

/** The names, and the members of `this`, that a target starts from. */
function rootsOf(target: ES.Node | undefined): (ES.IdentifierReference | ES.MemberExpression)[] {
  const node = target && (unwrap(target as ES.Expression) as ES.Node);
  if (node?.type === "Identifier") return [node as ES.IdentifierReference];
  if (node?.type === "MemberExpression")
    return unwrap(node.object).type === "ThisExpression" ? [node] : rootsOf(node.object);
  if (node?.type === "Property") return rootsOf(node.value);
  return node && /Pattern$|^RestElement$/.test(node.type) ? childrenOf(node).flatMap(rootsOf) : [];
}

function subjectOf(expression: ES.Expression, isInner = false): string | undefined {
  const node = unwrap(expression);
  if (node.type === "Identifier") return isInner ? node.name : undefined;
  if (node.type === "MemberExpression") return subjectOf(node.object, true);
  if (node.type === "CallExpression") return subjectOf(node.callee);
  return node.type === "AssignmentExpression" ? subjectOf(node.left as ES.Expression) : undefined;
}

export const isPrimitive = (value: ES.Node): boolean =>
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
