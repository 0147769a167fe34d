import type * as ES from "@oxc-project/types";
import { isPage } from "./decorators.js";
import { writesNothing } from "./leaf.js";
import type { Binding, Findings, ViewNode } from "./model.js";
import { moduleDefaults } from "./plan/defaults.js";
import { isFlat, kindsInData } from "./plan/features.js";
import { isConstant, keyName, walk } from "./syntax.js";
import { expressionsOf, holesOf, isDynamic } from "./view/traverse.js";

/** What only a defined tag gets from the browser. */
const LIFECYCLE = /^(?:connected|disconnected|constructor|observedAttributes|formAssociated)$|Callback$/;

/** Whether it is a leaf of a sealed app that nothing but its own events can reach, so that its tag need not be defined. */
export function isLoneLeaf(analysis: Findings): boolean {
  const { sealed, decorators, summary, nodes } = analysis;
  const { shadow, passive, onSet, onGet, layout, endpoint } = decorators;
  if (!sealed?.isAlone || !sealed.hasScript || shadow || passive || layout || endpoint) return false;
  if (onSet.length + onGet.length + summary.attributes.length + moduleDefaults(analysis).length > 0) return false;
  if (isPage(decorators) && (analysis.options.clientSideRouting || sealed.hasLiveTitle)) return false;
  return membersOf(analysis).every(canWait) && isFlat(analysis) && !kindsInData(analysis).size && nodes.every(isPlain);
}

/** Whether it makes no difference that the class is constructed at the first event, and not on load. */
function canWait(member: ES.ClassElement): boolean {
  if (member.type === "StaticBlock" || member.type === "TSIndexSignature") return true;
  if (LIFECYCLE.test(keyName(member) ?? "")) return false;
  return member.static || !member.value || isConstant(member.value as ES.Expression);
}

function isPlain(node: ViewNode): boolean {
  switch (node.type) {
    case "separator":
    case "static":
      return true;
    case "text":
      return holesOf(node.text).every(writesNothing);
    case "element":
      return (
        !node.isTextLive &&
        !node.chosen &&
        (!node.text || holesOf(node.text).every(writesNothing)) &&
        node.bindings.every((binding) => isPlainBinding(binding, node.name))
      );
    case "child":
      return (
        !node.data &&
        !node.projections.length &&
        !node.children.some(isDynamic) &&
        node.bindings.every(({ type }) => type === "event")
      );
    case "branch":
      // The elements of a case that was not rendered are simply not found. A text has no number to be missed by.
      return (
        !!node.servedTests &&
        !node.source &&
        node.cases.every(({ content }) => !content.nodes.some((inner) => inner.type === "text" && isDynamic(inner)))
      );
    case "loop":
    case "slot":
      return false;
  }
}

function isPlainBinding(binding: Binding, element: string): boolean {
  // An image may have fired these before the script arrived.
  if (binding.type === "event") return element !== "img" || !/^(?:load|error)$/.test(binding.name);
  if (binding.type !== "attribute") return binding.type === "ref";
  return !binding.isLive && binding.name !== "open" && expressionsOf(binding.value).every(writesNothing);
}

const bindingsIn = ({ nodes }: Findings): Binding[] =>
  nodes.flatMap((node) => ("bindings" in node ? node.bindings : []));

const membersOf = ({ sides }: Findings): ES.ClassElement[] => sides.client.node?.body.body ?? [];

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
