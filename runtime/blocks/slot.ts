import type { Component } from "../element/component.js";
import { onDispose } from "../reactive/scopes.js";
import type { Content } from "./branch.js";
import { detach, endOf, nodesUntil } from "./markers.js";

const SLOTS = Symbol();

/** Children of one slot. They belong to whoever wrote them, and are only moved in and out here. */
export interface Slotted {
  /** Holds them while the slot is not shown. */
  _parked: DocumentFragment;
  /** The marker that they last stood behind. */
  _start?: Node;
}

type WithSlots = Element & { [SLOTS]?: Map<string, Slotted> };

export const slotsOf = (element: WithSlots): Map<string, Slotted> => (element[SLOTS] ??= new Map());

/** Takes aside the children that plain HTML or a script gave the element. */
export const takeChildren = (element: Component): ParentNode => {
  const slots = slotsOf(element);
  for (const node of [...element.childNodes]) {
    const name = (node as Element).slot ?? "";
    // Indentation alone should not displace the fallback.
    const isContent = node.nodeType == 1 || (node.nodeType == 3 && node.textContent!.trim());
    if (isContent && !slots.has(name)) slots.set(name, { _parked: new DocumentFragment() });
    slots.get(name)?._parked.append(node);
  }
  return element;
};

/** The parser connects an element before it gives it its children. */
export const awaitsChildren = (element: WithSlots): boolean =>
  document.readyState == "loading" && !element.firstChild && !element[SLOTS];

/** Inserts new content whose effects join the current scope. */
export const createContent = ([template, bind]: Content): DocumentFragment => {
  const nodes = template();
  bind?.(nodes.firstChild);
  return nodes;
};

export const slot = (owner: Element, start: ChildNode, name: string, fallback?: Content): void => {
  const end = endOf(start);
  const slotted = slotsOf(owner).get(name);
  if (slotted) {
    slotted._start = start;
    if (slotted._parked.firstChild) end.before(slotted._parked);
    onDispose(() => detach(nodesUntil(start.nextSibling, end), slotted._parked));
  } else if (fallback) end.before(createContent(fallback));
};

/** Gives a child the content for one of its slots. Call it before the child is mounted. */
export const project = (child: Element, name: string, content: Content): void => {
  slotsOf(child).set(name, { _parked: createContent(content) });
};
