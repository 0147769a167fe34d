// What a component's code does with `this`, which decides how little its instance can be.

import type * as ES from "@oxc-project/types";
import type { Binding, Findings } from "./model.js";
import { stringsRead } from "./plan/features.js";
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

/** Whether any code may delete a field: its own, or other code that it hands the data or the element. */
export function mayDeleteFields(analysis: Findings): boolean {
  const handlers = bindingsIn(analysis).flatMap((binding) => (binding.type === "event" ? binding.body : []));
  let mayDelete = usesThisAsElement(analysis);
  for (const code of [...handlers, ...membersOf(analysis)]) {
    walk(code, (node) => {
      const isData = (inner: ES.Node): boolean => isMemberOfThis(inner) && keyName(inner) === "data";
      if (node.type === "MemberExpression" && !node.computed && isData(node.object)) return false;
      mayDelete ||= isData(node) || (node.type === "UnaryExpression" && node.operator === "delete");
    });
  }
  return mayDelete;
}

/** Whether any code can get hold of a string field's value, which may be a date or a collection that it then changes. */
export function mayChangeStrings(analysis: Findings): boolean {
  const named = new Set(
    analysis.references.flatMap(({ node, isInHandler }) => (isInHandler && "name" in node ? node.name : [])),
  );
  for (const member of membersOf(analysis))
    walk(member, (node) => void ("name" in node && named.add(node.name as string)));
  return stringsRead(analysis).some((name) => named.has(name) || mayDeleteFields(analysis));
}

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
