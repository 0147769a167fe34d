// A portal is a block within a block. The outer one's markers stay at home, and the inner one moves with its markers.

import { afterUpdate } from "../reactive/after-update.js";
import { current, effect, within } from "../reactive/effects.js";
import { onDispose } from "../reactive/scopes.js";
import { contains } from "../element/dom.js";
import { focusedElement, refocus } from "./focus.js";
import { blockScopes } from "./holders.js";
import { depthChange, detach, endOf, nodesUntil } from "./markers.js";
import { claim } from "./own-nodes.js";
import { STAND_IN, type Wrap, type Wrapping } from "./stand-ins.js";

type Target = Element | string | null | undefined | false;

/** Puts a portal's content where it now belongs. */
type Place = (changes?: MutationRecord[]) => void;

/** Holds a portal's content while that is out of the page, and the portals in it that wait for it to be placed. */
type Parked = DocumentFragment & { _inner?: Set<Place> };

const portalsOf = /* @__PURE__ */ new WeakMap<Element, Set<Place>>();

/** The connected components that have portals. */
const owners = /* @__PURE__ */ new Set<Element>();

/** Targets come and go without a word, and so does a portal that fills another component's slot. */
let observer: MutationObserver | undefined;

const placeAll = (changes: MutationRecord[]): void => {
  for (const owner of owners) for (const place of portalsOf.get(owner)!) within(undefined, () => place(changes));
};

/** Call it when a component is connected or disconnected. */
export const placePortals = (owner: Element): void => {
  for (const place of portalsOf.get(owner) ?? []) afterUpdate(place);
};

const keepWatch = (owner: Element, root: Node): void => {
  if (owner.isConnected && portalsOf.get(owner)!.size) {
    observer ??= new MutationObserver(placeAll);
    if (!owners.size) observer.observe(document, { subtree: true, childList: true });
    if ((root as ShadowRoot).host) observer.observe(root, { subtree: true, childList: true });
    owners.add(owner);
  } else if (owners.delete(owner) && !owners.size) observer!.disconnect();
};

export const innerBlockOf = (home: ChildNode): ChildNode =>
  nodesUntil(home.nextSibling, endOf(home)).find((node) => depthChange(node) > 0)!;

const find = (selector: string, root: Node): Element | undefined =>
  [root as ParentNode, document]
    .flatMap((scope) => [...scope.querySelectorAll(selector)])
    .find((element) => !element.hasAttribute(STAND_IN));

/** Keeps the inner block at the end of the target. Without a target it is at home, and it is out of the page while that is. */
export const portal = (
  owner: Element,
  home: ChildNode,
  first: ChildNode,
  getTarget: () => Target,
  wrap?: Wrap,
): void => {
  const last = endOf(first);
  const parked: Parked = Object.assign(new DocumentFragment(), { _inner: new Set<Place>() });
  /** Nothing while the portal is paused or has ended. */
  let wanted: [Target] | undefined;
  let target: Element | undefined;
  /** The target, `home` or `parked`. */
  let place: Node = home;
  let wrapping: Wrapping | undefined;

  const destination = (): Node => {
    if (wanted && !home.isConnected) (home.getRootNode() as Parked)._inner?.add(update);
    if (!wanted || !home.isConnected) return parked;
    const [given] = wanted;
    if (typeof given != "string") target = given || undefined;
    else if (!target?.isConnected) target = given ? find(given, home.getRootNode()) : undefined;
    return target?.isConnected ? target : home;
  };

  const update: Place = (changes = []) => {
    keepWatch(owner, home.getRootNode());
    // Other code has emptied the target. Only the record of that has the nodes in order.
    for (const { removedNodes } of first.parentNode ? [] : changes) {
      const removed: Node[] = [...removedNodes];
      if (removed.includes(first)) detach(removed.slice(removed.indexOf(first), removed.indexOf(last) + 1), parked);
      if (removed.includes(first)) place = parked;
    }
    // A shadow root gets its sheet after its first render.
    wrapping?._refresh();
    const next = destination();
    if (!first.parentNode || (next == place && (next == parked || first.isConnected))) return;
    const nodes = nodesUntil(first, last.nextSibling);
    if (nodes.some((node) => contains(node, next))) {
      wanted = [null];
      throw Error(`The target of a #portal in <${owner.localName}> is inside that portal`);
    }
    place = next;
    const focused = focusedElement();
    const old = wrapping;
    wrapping = next == target ? wrap?.(home, target) : undefined;
    if (next == home) home.after(...nodes);
    else (wrapping?._parent ?? (next as ParentNode)).append(...nodes);
    old?._remove();
    refocus(focused);
    for (const inner of next == parked ? [] : [...parked._inner!]) {
      parked._inner!.delete(inner);
      inner();
    }
  };

  if (!portalsOf.has(owner)) portalsOf.set(owner, new Set());
  portalsOf.get(owner)!.add(update);
  blockScopes.set(first, current!);
  claim(home, []);
  const scope = effect(() => {
    const given = getTarget();
    // A selector that is not valid throws here, where a `#try` can see it.
    if (given && typeof given == "string") parked.querySelector(given);
    if (given != wanted?.[0]) target = undefined;
    wanted = [given];
    // New content skips its home, so that the components in it are connected only once.
    if (!home.isConnected) update();
    afterUpdate(update);
  });
  scope._cleanUp = () => {
    wanted = undefined;
    update();
  };
  onDispose(() => {
    portalsOf.get(owner)!.delete(update);
    keepWatch(owner, document);
  });
};
