import type { Content } from "../blocks/branch.js";
import { project, slot, slotsOf, takeChildren } from "../blocks/slot.js";
import type { Component } from "../element/component.js";
import type { Fields } from "../reactive/observer.js";
import { labelOf } from "./branch.js";
import { isFromServer } from "./wake.js";

/** The labels that the server gives a slot. */
const FALLBACK = 0;
const FILLED = 1;

/** The children of a server-rendered element are its content already. */
export const takeOwnChildren = (element: Component): ParentNode =>
  isFromServer(element) ? element : takeChildren(element);

export const hydrateSlot = (
  owner: Element,
  start: ChildNode,
  unread: Fields | undefined,
  name: string,
  fallback?: Content,
): void => {
  const label = labelOf(start);
  if (label == FALLBACK) return fallback?.[1]?.(start.nextSibling, unread);
  if (label == FILLED) slotsOf(owner).set(name, { _parked: new DocumentFragment() });
  slot(owner, start, name, fallback);
};

/** Binds the content where the child shows it, or makes it if the child did not. The child must be awake. */
export const hydrateProjection = (child: Element, unread: Fields | undefined, name: string, content: Content): void => {
  const slotted = slotsOf(child).get(name);
  if (slotted) content[1]?.(slotted._parked.firstChild ?? slotted._start!.nextSibling, unread);
  else project(child, name, content);
};
