import { VIEW, type Component } from "../element/component.js";
import { snapshot } from "../reactive/snapshot.js";
import type { HotInfo } from "./info.js";

// Rendering a component again makes new children, which would start from their defaults.

export interface SavedChild {
  element: Component;
  data: object;
  children: SavedChild[];
}

/** Whatever a template has given a tag is that template's to decide, and is not kept. */
const given = new Set<string>();

export function rememberGiven(gives: HotInfo["gives"]): void {
  for (const names of gives) given.add(names.join(" "));
}

/** The nearest components below an element. */
function childrenOf(parent: Element): Component[] {
  const elements = [...(parent.shadowRoot?.children ?? []), ...parent.children];
  return elements.flatMap((element) => (VIEW in element ? (element as Component) : childrenOf(element)));
}

/** Reading all of the data wakes whatever is asleep, while the code that can read its markup is still there. */
export function readData(element: Component): object {
  snapshot(element.data);
  return element.data;
}

export function saveChildren(parent: Component): SavedChild[] {
  return childrenOf(parent).map((element) => ({
    element,
    data: { ...readData(element) },
    children: saveChildren(element),
  }));
}

/** Pairs old and new children by tag and order. Where their number has changed, there is no telling which is which. */
export function restoreChildren(parent: Component, saved: SavedChild[]): void {
  const children = childrenOf(parent);
  for (const tag of new Set(children.map((child) => child.localName))) {
    const before = saved.filter(({ element }) => element.localName === tag);
    const after = children.filter((child) => child.localName === tag);
    if (before.length === after.length) after.forEach((child, index) => restore(child, before[index]));
  }
}

function restore(child: Component, { element, data, children }: SavedChild): void {
  // What fills a slot is moved, and not made again.
  if (child === element) return;
  const tag = child.localName;
  if (!given.has(tag))
    child.data = Object.fromEntries(Object.entries(data).filter(([field]) => !given.has(`${tag} ${field}`)));
  restoreChildren(child, children);
}
