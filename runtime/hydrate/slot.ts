import { bindContent, type Content } from "../blocks/branch.js";
import { detach, endOf, nodesUntil } from "../blocks/markers.js";
import { bindSlotted, fillSlot, project, slot, slotsOf, takeChildren } from "../blocks/slot.js";
import { VIEW, type Component } from "../element/component.js";
import { current, within, type Scope } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { dispose, onDispose } from "../reactive/scopes.js";
import { labelOf } from "./branch.js";
import { blocks, childrenOf, type Siblings } from "./siblings.js";
import { isFromServer } from "./start.js";
import { isInert } from "./unreadable.js";

/** The labels that the server gives a slot. */
const FALLBACK = 0;
const FILLED = 1;
/** The parent's content is empty, and a block with the fallback stands before it. */
const FILLED_EMPTY = 2;

/** By name, the slots that show their fallback for now. */
const vacancies = new WeakMap<Element, Record<string, [Scope, start: ChildNode] | undefined>>();

/** The children of a server-rendered element are its content already. */
export const takeOwnChildren = (element: Component): ParentNode =>
  isFromServer(element) ? element : takeChildren(element);

/** The server's content has no comments of its own around it, so it leaves with the slot's, and copies stay behind. */
const takeMarkers = (parked: DocumentFragment, start: ChildNode): void => {
  const end = endOf(start);
  for (const marker of [start, end]) marker.replaceWith(marker.cloneNode());
  parked.prepend(start);
  parked.append(end);
};

export const hydrateSlot = (
  owner: Element,
  start: ChildNode,
  unread: Fields | undefined,
  name: string,
  fallback?: Content,
): void => {
  const label = labelOf(start);
  if (label == FALLBACK) return fallback?.[1]?.(childrenOf(start), unread);
  if (label == FILLED || label == FILLED_EMPTY) {
    const given = childrenOf(start);
    const slotted = { _parked: new DocumentFragment(), _fromServer: given };
    const shown = label == FILLED_EMPTY ? given._nodes.find((node) => blocks.has(node)) : undefined;
    if (shown) given._nodes.splice(given._nodes.indexOf(shown), 1);
    slotsOf(owner).set(name, slotted);
    const block = fillSlot(slotted, start, fallback, shown);
    onDispose(() => isInert(start) || takeMarkers(slotted._parked, start));
    if (shown) bindContent(block, fallback!, childrenOf(shown), unread);
    return;
  }
  if (slotsOf(owner).has(name) || !isFromServer(owner)) return slot(owner, start, name, fallback);

  // The server did not render this slot, so whether there is content for it shows only when the parent wakes.
  const scope: Scope = { _owner: current, _children: [] };
  current!._children!.push(scope);
  within(scope, () => slot(owner, start, name, fallback));
  vacancies.set(owner, { __proto__: null!, ...vacancies.get(owner), [name]: [scope, start] });
};

/** Binds the content where the child shows it, or makes it if the child did not. The child must be awake. */
export const hydrateProjection = (child: Element, unread: Fields | undefined, name: string, content: Content): void => {
  const slotted = slotsOf(child).get(name);
  const [, bind] = content;
  if (slotted) {
    // A child from another bundle has listed the blocks only for its own copy of the runtime.
    if (!(child as Component)[VIEW]) childrenOf((slotted._fromServer as Siblings)._container.parentNode!);
    bindSlotted(slotted, () => bind?.(slotted._fromServer!, unread));
    slotted._fromServer = undefined;
    return;
  }

  project(child, name, content);
  const [scope, start] = vacancies.get(child)?.[name] ?? [];
  if (!scope?._owner) return;
  scope._children!.splice(0).forEach(dispose);
  detach(nodesUntil(start!.nextSibling, endOf(start!)));
  within(scope, () => slot(child, start!, name));
};
