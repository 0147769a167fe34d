// A component's rules apply below its tag. So what a portal takes away is put below a stand-in for each component that it
// has left: an element of the same name in another namespace, which CSS matches and the browser never upgrades.

import { contains } from "../element/dom.js";
import { styleSheet } from "../element/styles.js";

export const STAND_IN = "prism-portal";

export interface Wrapping {
  /** What the content goes in. */
  _parent: ParentNode;
  /** Copies the components' classes and sheets again. */
  _refresh(): void;
  _remove(): void;
}

export type Wrap = (home: Node, target: Element) => Wrapping | undefined;

const hideBoxes = /* @__PURE__ */ styleSheet(
  "[prism-portal=outer]{all:unset!important}[prism-portal][prism-portal],:host([prism-portal]){display:contents!important}" +
    "[prism-portal]::before,[prism-portal]::after,:host([prism-portal])::before,:host([prism-portal])::after{content:none!important}",
);

const hostOf = (node: Node): Element | undefined => (node.nodeType == 11 ? (node as ShadowRoot).host : undefined);

/** The components around a node that are not around the target too, outermost first. A shadow root stands for its host. */
const leftBehind = (node: Node, target: Node): Node[] => {
  const outer = node.parentNode ?? hostOf(node);
  if (!outer || contains(outer, target)) return [];
  const isComponent = hostOf(outer) ?? (outer.nodeName.includes("-") && !hostOf(node));
  return [...leftBehind(outer, target), ...(isComponent ? [outer] : [])];
};

const createStandIn = (original: Node): Element => {
  if (!hostOf(original)) return document.createElementNS("urn:prism-portal", (original as Element).localName);
  const standIn = document.createElement("div");
  const root = standIn.attachShadow({ mode: "open" });
  for (const child of (original as ShadowRoot).children)
    if (child.localName == "style") root.append(child.cloneNode(true));
  hideBoxes(root);
  return standIn;
};

/** The class is for rules such as `:host(.dark) p`. */
const copyLooks = (standIn: Element, original: Node): void => {
  const root = standIn.shadowRoot;
  const missing = (original as ShadowRoot).adoptedStyleSheets?.filter(
    (sheet) => !root!.adoptedStyleSheets.includes(sheet),
  );
  if (missing?.[0]) root!.adoptedStyleSheets = [...root!.adoptedStyleSheets, ...missing];
  const classes = (hostOf(original) ?? (original as Element)).getAttribute("class");
  if (classes != standIn.getAttribute("class")) standIn.setAttribute("class", classes ?? "");
};

export const standInsFor: Wrap = (home, target) => {
  const originals = leftBehind(home, target);
  // SVG draws nothing below an element that it does not know.
  if (!originals[0] || target.closest("svg")) return;
  const standIns = originals.map(createStandIn);
  const outer = target.appendChild(document.createElement("div"));
  outer.setAttribute(STAND_IN, "outer");
  let _parent: ParentNode = outer;
  hideBoxes(target.getRootNode());
  for (const standIn of standIns) {
    standIn.setAttribute(STAND_IN, "");
    _parent.append(standIn);
    _parent = standIn.shadowRoot ?? standIn;
  }
  const _refresh = (): void => {
    standIns.forEach((standIn, index) => copyLooks(standIn, originals[index]));
    // Chromium skips a rule that asks for a class on an ancestor unless some HTML ancestor has it.
    const classes = standIns.flatMap(({ classList }) => [...classList]).join(" ");
    if (classes != outer.className) outer.className = classes;
  };
  const observer = new MutationObserver(_refresh);
  for (const original of originals) observer.observe(hostOf(original) ?? original, { attributeFilter: ["class"] });
  _refresh();
  const _remove = (): void => {
    observer.disconnect();
    outer.remove();
  };
  return { _parent, _refresh, _remove };
};
