// A component sleeps from the time that it is parsed until an event or a use of its data. All that time it is watched.

import { ROOT, VIEW, type Component } from "../element/component.js";
import { contains } from "../element/dom.js";
import { isCopying } from "./copies.js";
import { rememberChange, setSettled } from "./history.js";

/** Set when the full runtime's `wake` is loaded. Until then there are only leaves, which nothing can own. */
export let wakeWithOwners: ((node: Node) => void) | undefined;
export const enableOwners = (wake: typeof wakeWithOwners): void => {
  wakeWithOwners = wake;
};

export const wakeAround = (node: Node | null): void => {
  if (wakeWithOwners) wakeWithOwners(node!);
  else for (; node; node = node.parentNode) if ((node as Component)[VIEW]) Reflect.get(node, "data");
};

/** Listens while capturing: the listeners that waking adds further in still get the event. */
export const wakeTarget = (event: Event): void => wakeAround(event.target as Node);

let observer: MutationObserver | undefined;
const watched = new WeakSet<Node>();
const eventTypes = new Set<string>();

/** Changes that have taken an element elsewhere, out of reach of its component's listeners. */
const departures: [from: Node, element: Node][] = [];

const note = (changes: MutationRecord[]): void => {
  for (const change of changes) {
    if (change.type == "childList") {
      if (isCopying(change)) continue;
      const host = (change.target as ShadowRoot).host ?? change.target;
      if ((host as Component)[ROOT]) setSettled(change.target);
      for (const node of change.removedNodes) {
        const hasLeft = node.nodeType == 1 && node.isConnected && !contains(change.target, node);
        if (hasLeft && departures.push([change.target, node]) == 1) queueMicrotask(followDepartures);
      }
    }
    rememberChange(change);
  }
};

/** Brings the history up to date. An observer is only told of changes once the code that made them has ended. */
export const catchUp = (): void => note(observer?.takeRecords() ?? []);

/** For changes of the runtime's own that need no history. */
export const unwatched = (change: () => void): void => {
  catchUp();
  change();
  observer?.takeRecords();
};

export const followDepartures = (): void => {
  catchUp();
  for (const [from, element] of departures.splice(0)) {
    wakeAround(from);
    // The rows that it holds sleep on.
    watch(element);
    for (const type of eventTypes) element.addEventListener(type, wakeTarget, true);
  }
};

/** Watches the outermost markup from the server, so that a list of components costs no more than one. */
const watch = (root: Node): void => {
  for (let node: Node | null = root; node; node = node.parentNode) {
    if (watched.has(node)) return;
    if ((node as Element).hasAttribute?.("ssr")) root = node;
  }
  watched.add(root);
  observer ??= new MutationObserver(note);
  observer.observe(root, { subtree: true, childList: true, attributeOldValue: true, characterDataOldValue: true });
};

/** Watches some of the server's markup, and calls `listener` before any of these events reaches a node in it. */
export const listen = (root: Node, types: string[], listener: (event: Event) => void): void => {
  watch(root);
  for (const type of types) {
    root.addEventListener(type, listener, true);
    if (!eventTypes.has(type)) document.addEventListener(type, followDepartures, true);
    eventTypes.add(type);
  }
};

/** Leaves a component's content as it is, until one of these events reaches it. */
export const sleep = (element: Component, ...types: string[]): void =>
  listen(element.shadowRoot ?? element, types, wakeTarget);
