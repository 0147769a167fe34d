// Telling a component's nodes from those of other code. Only the checks know which is which: the DOM has no mark.

/** Nodes that other code added. */
export const added = new WeakSet();
/** Elements that other code put around a component's nodes. */
export const wrappers = new WeakSet();
/** For a node that other code left in place of an element, that element. */
export const movedAway = new WeakMap();

export const ADDED_CLASS = "added-by-other-code";
export const ADDED_STYLE = "--added-by-other-code";

// A translation moves ASCII into a private use area, so that it can be undone however its nodes are split or joined.
const SHIFT = 0xf100;
const shift = (by) => (character) => String.fromCharCode(character.charCodeAt(0) + by);
export const translate = (text) => text.replace(/[!-~]/g, shift(SHIFT));
export const untranslate = (text) => text.replace(/[\uf121-\uf17e]/g, shift(-SHIFT));

/** The children that `parent` would have without other code. */
export function ownChildren(parent, found = []) {
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    if (wrappers.has(child)) ownChildren(child, found);
    else if (movedAway.has(child)) ownChildren(movedAway.get(child), found);
    else if (!added.has(child)) found.push(child);
  }
  return found;
}

/** The own nodes below `parent`, those in shadow roots included. `enters` may keep it out of an element. */
export function ownDescendants(parent, enters = () => true, found = []) {
  for (const child of [...(parent.shadowRoot ? ownChildren(parent.shadowRoot) : []), ...ownChildren(parent)]) {
    found.push(child);
    if (child.nodeType === 1 && enters(child)) ownDescendants(child, enters, found);
  }
  return found;
}

export const differs = (element) => element.hasAttribute("data-differs");

/** The elements that the hydrated and the client's element both have, in the same order. */
export const commonElements = (parent) =>
  ownDescendants(parent, (element) => !differs(element)).filter((node) => node.nodeType === 1);
