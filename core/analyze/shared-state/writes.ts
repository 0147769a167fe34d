import type * as ES from "@oxc-project/types";
import { writeToPlainState } from "../../diagnostics/analyze.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Module, Project } from "../../project/index.js";
import { freeNames } from "../free-names.js";
import { Reachable, type ComponentCode } from "../reachability/reachable.js";
import { isFunction, keyName, unwrap, walk } from "../syntax.js";

const MUTATES = /^(?:push|pop|shift|unshift|splice|reverse|sort|fill|copyWithin|add|delete|clear|set(?:[A-Z]\w*)?)$/;
/** These run before the first render, which then shows what they wrote. */
const RUNS_FIRST = /^(?:constructor|load)$/;

/** Warns of each write by a handler to a module's value that the template shows and that nothing observes. */
export function checkWrites(
  code: ComponentCode,
  view: Reachable,
  module: Module,
  project: Project,
  report: Report,
): void {
  if (!view.names.size) return;
  const check = (root: ES.Node, isModules: (name: ES.IdentifierReference) => boolean): void =>
    walk(root, (node) => {
      const write = writeIn(node);
      if (!write || !view.names.has(write.root.name) || !isModules(write.root)) return;
      if (isUnobserved(project, module, write.root.name, write.isToVariable))
        report(writeToPlainState(write.root.name, write.isToVariable), node);
    });

  const inTemplate = new Set(code.references.flatMap(({ node, meaning }) => (meaning.kind === "module" ? node : [])));
  for (const binding of code.nodes.flatMap((node) => ("bindings" in node ? node.bindings : []))) {
    if (binding.type === "event")
      for (const statement of binding.body) check(statement, (name) => inTemplate.has(name));
  }

  // What rendering runs too, such as a cache that a getter fills, is no handler.
  const handlers = new Reachable(code, { followsBareThis: false });
  handlers.useTemplate(true);
  for (const name of code.script.members.keys()) if (!RUNS_FIRST.test(name)) handlers.useMember(name);
  const members = [...handlers.members].filter((member) => !view.members.has(member));
  const parts = [...handlers.parts].filter((part) => !view.parts.has(part));
  for (const root of [...members, ...parts]) {
    walk(root, (node) => {
      if (!isFunction(node)) return true;
      const free = new Set<ES.Node>(freeNames([node]).map((name) => name.node));
      check(node, (name) => free.has(name));
      return false;
    });
  }
}

/** The variable that a node writes to, or below. */
function writeIn(node: ES.Node): { root: ES.IdentifierReference; isToVariable: boolean } | undefined {
  const changed = changedBy(node);
  let root = changed && unwrap(changed as ES.Expression);
  const isToVariable = root?.type === "Identifier" && node.type !== "CallExpression";
  while (root?.type === "MemberExpression") root = unwrap(root.object);
  return root?.type === "Identifier" ? { root, isToVariable } : undefined;
}

export function changedBy(node: ES.Node): ES.Node | undefined {
  if (node.type === "AssignmentExpression") return node.left;
  if (node.type === "UpdateExpression" || (node.type === "UnaryExpression" && node.operator === "delete"))
    return node.argument;
  const callee = node.type === "CallExpression" ? unwrap(node.callee) : undefined;
  if (node.type !== "CallExpression" || callee?.type !== "MemberExpression") return undefined;
  const isAssign = keyName(callee) === "assign" && "name" in callee.object && callee.object.name === "Object";
  if (isAssign) return node.arguments[0];
  return MUTATES.test(keyName(callee) ?? "") ? callee.object : undefined;
}

/** Only where the declaration leaves no doubt. What a function gives may be a store. */
function isUnobserved(project: Project, module: Module, name: string, isToVariable: boolean): boolean {
  if (isToVariable) return true;
  const found = project.declarationsOf(module, name);
  if (typeof found === "string" || found.nodes.length !== 1) return false;
  const [node] = found.nodes;
  const value = node.type === "VariableDeclarator" && node.id.type === "Identifier" && node.init && unwrap(node.init);
  return !!value && isPlainValue(value);
}

function isPlainValue(node: ES.Expression): boolean {
  if (node.type === "NewExpression")
    return node.callee.type === "Identifier" && /^(?:Date|Map|Set)$/.test(node.callee.name);
  if (node.type !== "ObjectExpression" && node.type !== "ArrayExpression") return false;
  // A store inside it could be what is written to.
  let holdsCall = false;
  walk(node, (inner) => {
    holdsCall ||= inner.type === "CallExpression" && "name" in inner.callee && inner.callee.name === "store";
  });
  return !holdsCall;
}
