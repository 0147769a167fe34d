// A child that takes no data renders itself, so its scope has no owner. Where it stands tells what holds it.

import { ROOT, type Component } from "../element/component.js";
import type { Scope } from "../reactive/effects.js";
import { depthChange } from "./markers.js";

/** By its first marker, the scope of a block that matters to what is in it: a `#try`, or what a `#portal` has moved. */
export const blockScopes = /* @__PURE__ */ new WeakMap<Node, Scope>();

const elementOf = (root: Scope, within: ParentNode = document): Element | undefined => {
  for (const element of within.querySelectorAll("*")) {
    const found =
      (element as Component)[ROOT] == root ? element : element.shadowRoot && elementOf(root, element.shadowRoot);
    if (found) return found;
  }
};

const scopeAround = (node: Node): Scope | undefined => {
  let depth = 0;
  for (let sibling = node.previousSibling; sibling; sibling = sibling.previousSibling) {
    depth += depthChange(sibling);
    if (depth > 0 && blockScopes.has(sibling)) return blockScopes.get(sibling);
    depth = Math.min(depth, 0);
  }
  const parent = (node.parentNode ?? (node as ShadowRoot).host) as Component | undefined;
  return parent && (parent[ROOT]?._owner ? parent[ROOT] : scopeAround(parent));
};

/** The next scope outwards. It may search the document, so it is only for rare events. */
export const holderOf = (scope: Scope): Scope | undefined => {
  const element = !scope._owner && elementOf(scope);
  return element ? scopeAround(element) : scope._owner;
};
