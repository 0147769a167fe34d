import { DATA, ROOT, VIEW, bind, hostOf, setData, type Component, type View } from "../element/component.js";
import { batch, runAll } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { dispose, startScheduled } from "../reactive/scopes.js";
import { readFor } from "./read.js";
import { childrenOf } from "./siblings.js";
import { enableOwners, followDepartures } from "./sleep.js";
import { isFromServer } from "./start.js";
import { reader } from "./unreadable.js";

/** On the top-level nodes of a row that is asleep: its item. */
export const WAKE_ROW = Symbol();

/** On the element of a dormant list: makes a row of the child that is about to wake, or without one, of them all. */
export const WAKE_CHILD = Symbol();

export type MaybeAsleep = Node & {
  [WAKE_ROW]?: { _read(): void };
  [WAKE_CHILD]?: (child?: ChildNode) => void;
  host?: Node;
};

/** `readFor`, for a component that has effects to end if its markup turns out to be unreadable. */
export const readOrStop = (element: Component, read: () => void): boolean => {
  const isReadable = readFor(element, read);
  if (!isReadable && element[ROOT]) dispose(element[ROOT]);
  return isReadable;
};

const wakeComponent = (element: Component): void => {
  let data: Fields;
  const read = (): void => {
    data = element[VIEW]._carried!(element);
    bind(element, childrenOf(hostOf(element)), data);
  };
  batch(() => {
    if (!readOrStop(element, read)) return;
    setData(element, data);
    element[VIEW]._noteWaking?.(element, data);
    runAll(element[ROOT]!);
    startScheduled?.();
  });
};

const wakeFromOutside = (node?: MaybeAsleep | null, child?: Node): void => {
  if (!node) return;
  wakeFromOutside(node.parentNode ?? node.host, node);
  // Waking one row can show the node to be a row of an inner list.
  for (let item = node[WAKE_ROW]; item; item = node[WAKE_ROW]) {
    node[WAKE_ROW] = undefined;
    item._read();
  }
  const element = node as Component;
  if (element[VIEW]?._carried && !element[ROOT] && isFromServer(element)) wakeComponent(element);
  node[WAKE_CHILD]?.(child as ChildNode);
};

/** Wakes every component and row that holds the node, from the outside in, so that owners hand out their data. */
export const wake = (node: Node): void => {
  // The node may just have been taken out of its owner.
  if (!reader) followDepartures();
  wakeFromOutside(node);
};

/** Lets a view take over the server's markup. */
export const withHydration = (
  view: View,
  _carried: View["_carried"],
  _fingerprint: View["_fingerprint"],
  _noteWaking: View["_noteWaking"],
): View => ({
  ...view,
  _carried,
  _fingerprint,
  _noteWaking,
  _start(element) {
    wake(element);
    return element[DATA] ?? view._start(element);
  },
});

enableOwners(wake);
