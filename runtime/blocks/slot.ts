import type { Component } from "../element/component.js";
import type { Start } from "../hydrate/locate.js";
import { isInert } from "../hydrate/unreadable.js";
import { effect, runAll, stale, type Scope } from "../reactive/effects.js";
import { follow } from "../reactive/follow.js";
import { dispose, onDispose } from "../reactive/scopes.js";
import { bindContent, type Content } from "./branch.js";
import { detach, endOf, nodesUntil } from "./markers.js";

/** From the registry, as the owner and the child may come from different bundles. */
const SLOTS: unique symbol = /* @__PURE__ */ Symbol.for("prism-sfc.slots");

/**
 * Children of one slot. They belong to whoever wrote them, and are only moved in and out here. A text is known by its
 * neighbours, so bound content lies between two comments that go wherever it goes.
 */
export interface Slotted {
  /** Holds them while the slot is not shown. */
  _parked: DocumentFragment;
  /** The nodes as the server wrote them, until their owner has bound them. */
  _fromServer?: Start;
  /** The effect that shows or hides the fallback. */
  _check?: Scope;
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

const isBlank = (node: Node): boolean =>
  node.nodeType == 8 || (node.nodeType == 3 && !/[^ \t\n\f\r]/.test(node.nodeValue!));

const isEmpty = (first: ChildNode, end: Node): boolean => {
  while (first != end && isBlank(first)) first = first.nextSibling!;
  return first == end;
};

/**
 * Shows what the parent gave. While that is empty, the fallback stands before it in a block of its own.
 *
 * @param shown The marker of that block, where the server has rendered it.
 */
export const fillSlot = (slotted: Slotted, start: ChildNode, fallback?: Content, shown?: ChildNode): Scope => {
  const end = endOf(start);
  const firstGiven = (): ChildNode => (shown ? endOf(shown) : start).nextSibling!;
  if (slotted._parked.firstChild) end.before(slotted._parked);
  const given = nodesUntil(firstGiven(), end);
  onDispose(() => {
    // Markup that cannot be read loses its effects, but stays in the page.
    if (isInert(start)) return;
    const inside = new Set(nodesUntil(firstGiven(), end));
    // A drag library puts an element first or last in its parent, which is outside the markers.
    for (const node of given) if (node.parentNode == end.parentNode) inside.add(node);
    detach([...inside], slotted._parked);
  });

  // It is there without a fallback too: where this slot fills another, its run tells that one to look again.
  const block = effect(() => {
    // A text of the server's that has lost its node is written again right after the marker.
    if (shown) endOf(shown).after(...nodesUntil(start.nextSibling, shown));
    if (!fallback || isEmpty(firstGiven(), end) == !!shown) return;
    if (shown) {
      block._children!.splice(0).forEach(dispose);
      detach(nodesUntil(shown, firstGiven()));
      shown = undefined;
    } else {
      const nodes = fallback[0]();
      runAll(bindContent(block, fallback, nodes.firstChild));
      shown = new Comment("[.");
      start.after(shown, nodes, new Comment("]"));
    }
  });
  block._children = [];
  slotted._check = block;
  return block;
};

export const slot = (owner: Element, start: ChildNode, name: string, fallback?: Content): void => {
  const slotted = slotsOf(owner).get(name);
  if (slotted) fillSlot(slotted, start, fallback);
  else if (fallback) endOf(start).before(createContent(fallback));
};

/** Binds a slot's content, so that the slot looks again after each of its updates. */
export const bindSlotted = (slotted: Slotted, bind: () => void): void => {
  follow(bind, () => slotted._check && stale.add(slotted._check));
};

/** Gives a child the content for one of its slots. Call it before the child is mounted. */
export const project = (child: Element, name: string, content: Content): void => {
  const slotted: Slotted = { _parked: new DocumentFragment() };
  slotsOf(child).set(name, slotted);
  bindSlotted(slotted, () => slotted._parked.append(new Comment(), createContent(content), new Comment()));
};
