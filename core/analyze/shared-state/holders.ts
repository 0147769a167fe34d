// A declaration does not tell of a store that is put in its object later, as in a registry.

import type * as ES from "@oxc-project/types";
import type { Module } from "../../project/index.js";
import { isConstant, keyName, unwrap, walk } from "../syntax.js";
import { changedBy } from "./writes.js";

/** By a variable's name, or `this.name` for a field: whether any of the module's writes there may store a store. */
const writesByModule = new WeakMap<Module, Map<string, boolean>>();

/** Whether a module's variable, or a field of its class, may be given a store after its declaration. */
export function mayBeFilledLater(module: Module, declaration: ES.Node): boolean {
  if (!writesByModule.has(module)) writesByModule.set(module, findWrites(module));
  const writes = writesByModule.get(module)!;
  if (declaration.type === "PropertyDefinition") return !!writes.get(`this.${keyName(declaration)}`);
  if (declaration.type !== "VariableDeclarator" || declaration.id.type !== "Identifier") return false;
  // One that starts empty, and that its own module leaves so, is there for others to fill.
  return writes.get(declaration.id.name) ?? (!!declaration.init && isEmpty(unwrap(declaration.init)));
}

function findWrites({ script }: Module): Map<string, boolean> {
  const writes = new Map<string, boolean>();
  if (!script) return writes;
  walk(script.program, (node) => {
    const changed = changedBy(node);
    const holder = changed && holderOf(unwrap(changed as ES.Expression));
    if (holder) writes.set(holder, writes.get(holder) || !storedBy(node).every(isNoStore));
  });
  return writes;
}

function holderOf(node: ES.Expression): string | undefined {
  if (node.type !== "MemberExpression") return node.type === "Identifier" ? node.name : undefined;
  const object = unwrap(node.object);
  return object.type === "ThisExpression" ? `this.${keyName(node)}` : holderOf(object);
}

function storedBy(write: ES.Node): ES.Node[] {
  if (write.type === "AssignmentExpression") return /^(?:\?\?|\|\||&&)?=$/.test(write.operator) ? [write.right] : [];
  if (write.type !== "CallExpression") return [];
  // The first is a key, or what is assigned to.
  return write.arguments.slice(/^(?:set|assign)$/.test(keyName(unwrap(write.callee) as ES.MemberExpression)!) ? 1 : 0);
}

const isNoStore = (node: ES.Node): boolean =>
  /^(?:Binary|Unary|Update)Expression$|^TemplateLiteral$/.test(node.type) || isConstant(node as ES.Expression);

function isEmpty(node: ES.Expression): boolean {
  if (node.type === "ObjectExpression") return !node.properties.length;
  if (node.type === "ArrayExpression") return !node.elements.length;
  const isCollection =
    node.type === "NewExpression" &&
    node.callee.type === "Identifier" &&
    /^(?:Weak)?(?:Map|Set)$/.test(node.callee.name);
  return isCollection && !node.arguments.length;
}
