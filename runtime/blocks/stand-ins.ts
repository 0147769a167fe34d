// A component's rules apply below its tag. So what a portal takes away is put below a stand-in for each component that it
// has left: an element of the same name in another namespace, which CSS matches and the browser never upgrades.

import { contains } from "../element/dom.js";
import { styleSheet } from "../element/styles.js";

export const STAND_IN = "prism-portal";

/** Gives the parent for the content, and a function that removes what was added. */
export type Wrap = (home: Node, target: Element) => [parent: ParentNode, unwrap: () => void] | undefined;

const hideBoxes = /* @__PURE__ */ styleSheet(
  "[prism-portal],:host([prism-portal]){display:contents!important}" +
    "[prism-portal]::before,[prism-portal]::after,:host([prism-portal])::before,:host([prism-portal])::after{content:none!important}",
);

/** The components around a node that are not around the target too, outermost first, each by its shadow root if the node is in that. */
const leftBehind = (node: Node, target: Node): Node[] => {
  const outer = node.parentNode ?? (node as ShadowRoot).host;
  if (!outer || contains(outer, target)) return [];
  const isComponent = outer.nodeType == 11 || (outer.nodeName.includes("-") && node.nodeType != 11);
  return [...leftBehind(outer, target), ...(isComponent ? [outer] : [])];
};

/** Gives what the next one goes in. */
const addStandIn = (parent: ParentNode, original: Node, copies: Map<Element, Element>): ParentNode => {
  const { host, adoptedStyleSheets, children } = original as ShadowRoot;
  const isRoot = original.nodeType == 11;
  const standIn = isRoot
    ? document.createElement("div")
    : document.createElementNS("urn:prism-portal", (original as Element).localName);
  standIn.setAttribute(STAND_IN, "");
  copies.set(standIn, isRoot ? host : (original as Element));
  hideBoxes(parent.getRootNode());
  parent.append(standIn);
  if (!isRoot) return standIn;
  const root = standIn.attachShadow({ mode: "open" });
  if (adoptedStyleSheets) root.adoptedStyleSheets = [...adoptedStyleSheets];
  for (const child of children) if (child.localName == "style") root.append(child.cloneNode(true));
  hideBoxes(root);
  return root;
};

export const standInsFor: Wrap = (home, target) => {
  const originals = leftBehind(home, target);
  // SVG draws nothing below an element that it does not know.
  if (!originals[0] || target.closest("svg")) return;
  const copies = new Map<Element, Element>();
  const parent = originals.reduce<ParentNode>((outer, original) => addStandIn(outer, original, copies), target);
  // For rules such as `:host(.dark) p`.
  const copyClasses = (): void =>
    copies.forEach((original, standIn) => standIn.setAttribute("class", original.getAttribute("class") ?? ""));
  const observer = new MutationObserver(copyClasses);
  for (const original of copies.values()) observer.observe(original, { attributeFilter: ["class"] });
  copyClasses();
  const unwrap = (): void => {
    observer.disconnect();
    for (const standIn of copies.keys()) standIn.remove();
  };
  return [parent, unwrap];
};
