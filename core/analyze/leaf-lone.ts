import type * as ES from "@oxc-project/types";
import { classReaches, membersOf } from "./leaf-class.js";
import { writesNothing } from "./leaf.js";
import type { Binding, Branch, Findings, Loop, Reference, ViewNode } from "./model.js";
import { moduleDefaults } from "./plan/defaults.js";
import { isPrimitiveOrUnused, kindsIn, kindsInData } from "./plan/features.js";
import type { Need } from "./reads/need.js";
import { isConstant, keyName, unwrap } from "./syntax.js";
import { allNodes, expressionsOf, holesOf, isDynamic, isLiveBranch, isOneElement } from "./view/traverse.js";

/** What only a defined tag gets from the browser. */
const LIFECYCLE = /^(?:connected|disconnected|constructor|observedAttributes|formAssociated)$|Callback$/;

/** Whether it is a leaf of a sealed app that nothing but its own events can reach, so that its tag need not be defined. */
export function isLoneLeaf(analysis: Findings): boolean {
  const { sealed, decorators, summary, nodes } = analysis;
  const { shadow, passive, onSet, onGet, layout, endpoint } = decorators;
  if (!sealed?.isAlone || !sealed.hasScript || !sealed.isSteady || shadow || passive || layout || endpoint)
    return false;
  if (analysis.served.nodes.some((node) => node.type === "child" && node.load)) return false;
  if (onSet.length + onGet.length + summary.attributes.length + moduleDefaults(analysis).length > 0) return false;
  if (sealed.hasLiveTitle) return false;
  return membersOf(analysis).every(canWait) && hasPlainData(analysis) && nodes.every(isPlain);
}

export const loopsOf = ({ nodes }: Findings): Loop[] => nodes.filter((node) => node.type === "loop");

/**
 * Whether all that the browser reads is primitives, records that stay where the server put them, and lists that nothing
 * but their own rows reach. A record that code put there could be another component's too.
 */
function hasPlainData(analysis: Findings): boolean {
  const { need, readsSharedState } = analysis;
  const loops = loopsOf(analysis);
  if (analysis.isFlat) return !loops.length && !kindsInData(analysis).size;
  if (readsSharedState || !loops.every((loop) => isOwnList(analysis, loop))) return false;
  const lists = loops.map(({ source }) => need.fields.get(source!.keys[0]));
  const isPlainValue = (inner: Need): boolean =>
    !kindsIn(inner).length && !inner.links.length && (inner.isScalar || !inner.isReplaced);
  return need.all().every((inner) => lists.includes(inner) || isPlainValue(inner));
}

function isOwnList(analysis: Findings, { source, list }: Loop): boolean {
  const [name, deeper] = source?.keys ?? [];
  const isElsewhere = ({ node, meaning }: Reference): boolean =>
    meaning.kind === "data" && (node as ES.IdentifierReference).name === name && node !== unwrap(list);
  return !!name && !deeper && !analysis.references.some(isElsewhere) && !classReaches(analysis, name);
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
      return isLiveBranch(node) ? isPlainLiveBranch(node) : isPlainFixedBranch(node);
    case "loop":
      return isPlainLoop(node);
    case "slot":
      return false;
  }
}

/** The elements of a case that was not rendered are simply not found. A text or a block has no number to be missed by. */
function isPlainFixedBranch({ source, cases }: Branch): boolean {
  const isFoundByOrder = (node: ViewNode): boolean =>
    isLiveBranch(node) || node.type === "loop" || (node.type === "text" && isDynamic(node));
  return !source && !cases.some(({ content }) => content.nodes.some(isFoundByOrder));
}

/** Each case must be whole elements, which their pins tell from other code's nodes, and hold nothing that has to be ended. */
function isPlainLiveBranch({ cases }: Branch): boolean {
  const staysBound = (node: ViewNode): boolean =>
    node.type === "child" || (node.type === "element" && node.bindings.some(({ type }) => type === "ref"));
  const isPlainCase = ({ test, content }: Branch["cases"][number]): boolean =>
    (!test || writesNothing(test)) &&
    content.nodes.every(({ type }) => type === "element") &&
    !allNodes(content).some(staysBound);
  // A portal and a boundary have no test.
  return !!cases[0].test && cases.every(isPlainCase);
}

function isPlainLoop(loop: Loop): boolean {
  const { isFixed, content, mode, ties, wakesOn } = loop;
  const isOwnElement = isOneElement(loop) && content.nodes[0].type !== "child";
  const isOutermost = !content.parent!.region.loop;
  // A record could be changed by another path, with nothing to wake the rows first.
  const canSleep = wakesOn !== "always" && (wakesOn ?? []).every(({ need }) => need.below.every(isPrimitiveOrUnused));
  return !!isFixed && isOwnElement && isOutermost && canSleep && mode !== "keyed" && !ties;
}

function isPlainBinding(binding: Binding, element: string): boolean {
  // An image may have fired these before the script arrived.
  if (binding.type === "event") return element !== "img" || !/^(?:load|error)$/.test(binding.name);
  if (binding.type !== "attribute") return binding.type === "ref";
  return !binding.isLive && binding.name !== "open" && expressionsOf(binding.value).every(writesNothing);
}

const hasRawHtml = (node: ViewNode): boolean =>
  "bindings" in node && (node.servedBindings ?? node.bindings).some(({ type }) => type === "html");

/** Whether there may be other components in its element. */
export const mayHoldComponents = ({ served }: Findings): boolean =>
  served.nodes.some((node) => node.type === "child" || node.type === "slot" || hasRawHtml(node));

/** Whether its own template does not bound the number of nodes in its element. */
export const mayBeLong = (analysis: Findings): boolean =>
  mayHoldComponents(analysis) || analysis.served.nodes.some((node) => node.type === "loop");
