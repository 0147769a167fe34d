// What a component's code does with `this`, which decides how little its instance can be.

import type * as ES from "@oxc-project/types";
import type { Binding, Findings } from "./model.js";
import { keyName, walk } from "./syntax.js";

const bindingsIn = ({ nodes }: Findings): Binding[] =>
  nodes.flatMap((node) => ("bindings" in node ? node.bindings : []));

export const membersOf = ({ sides }: Findings): ES.ClassElement[] => sides.client.node?.body.body ?? [];

export const needsInstance = (analysis: Findings): boolean =>
  membersOf(analysis).length > 0 ||
  usesThisAsElement(analysis) ||
  bindingsIn(analysis).some(({ type }) => type === "ref");

/** Whether `this` is anything more than the holder of the data, of the refs and of the class's own members. */
export function usesThisAsElement(analysis: Findings): boolean {
  const refs = bindingsIn(analysis).flatMap((binding) => (binding.type === "ref" ? binding.name : []));
  const members = membersOf(analysis);
  // A field with no value only declares a type, which may be that of one of the DOM's properties.
  const own = members.flatMap((member) => ("key" in member && member.value ? (keyName(member) ?? []) : []));
  const isOwn = (name = ""): boolean => name === "data" || name[0] === "#" || own.includes(name) || refs.includes(name);

  let isElement = analysis.references.some(
    ({ meaning, node }) =>
      meaning.kind === "this" || (meaning.kind === "member" && !isOwn((node as ES.IdentifierReference).name)),
  );
  for (const member of members) {
    walk(member, (node) => {
      if (node.type === "AssignmentExpression" && isMemberOfThis(node.left) && keyName(node.left) === "data")
        isElement = true;
      if (isMemberOfThis(node) && isOwn(keyName(node))) return false;
      isElement ||= node.type === "ThisExpression" || node.type === "Super";
    });
  }
  return isElement;
}

const isMemberOfThis = (node: ES.Node): node is ES.MemberExpression =>
  node.type === "MemberExpression" && node.object.type === "ThisExpression";

/** Whether any of the class or of the handlers passes a test. `this.data.name` is one node. */
function someCode(analysis: Findings, test: (node: ES.Node) => boolean): boolean {
  const handlers = bindingsIn(analysis).flatMap((binding) => (binding.type === "event" ? binding.body : []));
  let passes = false;
  for (const code of [...handlers, ...membersOf(analysis)]) {
    walk(code, (node) => {
      passes ||= test(node);
      return !isField(node);
    });
  }
  return passes;
}

const isData = (node: ES.Node): boolean => isMemberOfThis(node) && keyName(node) === "data";

const isField = (node: ES.Node): node is ES.MemberExpression =>
  node.type === "MemberExpression" && !node.computed && isData(node.object);

/** Whether any code may delete a field: its own, or other code that it hands the data or the element. */
export const mayDeleteFields = (analysis: Findings): boolean =>
  usesThisAsElement(analysis) ||
  someCode(analysis, (node) => isData(node) || (node.type === "UnaryExpression" && node.operator === "delete"));

/** Whether the class may reach a field of the data. */
export const classReaches = (analysis: Findings, name: string): boolean =>
  handsOnThis(analysis) || someCode(analysis, (node) => isData(node) || (isField(node) && keyName(node) === name));

/** Whether `this` is used other than to reach one of its members. */
export function handsOnThis(analysis: Findings): boolean {
  let isHandedOn = analysis.references.some(({ meaning }) => meaning.kind === "this");
  for (const member of membersOf(analysis)) {
    walk(member, (node) => {
      if (isMemberOfThis(node) && keyName(node) !== undefined) return false;
      isHandedOn ||= node.type === "ThisExpression" || node.type === "Super";
    });
  }
  return isHandedOn;
}
