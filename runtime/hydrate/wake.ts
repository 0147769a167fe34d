import { DATA, ROOT, VIEW, bind, hostOf, setData, upgrading, type Component, type View } from "../element/component.js";
import { batch, runAll } from "../reactive/effects.js";
import { enableOwners } from "./leaf.js";
import { enableControls, isFromServer, noteWaking } from "./start.js";

/** On the top-level nodes of a row that is asleep: its item. */
export const WAKE_ROW = Symbol();

export type MaybeAsleep = Node & { [WAKE_ROW]?: { _read(): void }; host?: Node };

/** Wakes every component and row that holds the node, from the outside in, so that owners hand out their data. */
export const wake = (node?: MaybeAsleep | null): void => {
  if (!node) return;
  wake(node.parentNode ?? node.host);
  // Waking one row can show the node to be a row of an inner list.
  for (let item = node[WAKE_ROW]; item; item = node[WAKE_ROW]) {
    node[WAKE_ROW] = undefined;
    item._read();
  }
  const element = node as Component;
  if (element[VIEW]?._carried && !element[ROOT] && isFromServer(element)) {
    noteWaking();
    batch(() => {
      const data = element[VIEW]._carried!(element);
      bind(element, hostOf(element), data);
      setData(element, data);
      runAll(element[ROOT]!);
    });
  }
};

/** Lets a view take over the server's markup. */
export const withHydration = (view: View, _carried: View["_carried"]): View => ({
  ...view,
  _carried,
  _start(element) {
    wake(element);
    return element[DATA] ?? view._start(element);
  },
});

/** Listen with this while capturing: the listeners that waking adds further in still get the event. */
export const wakeTarget = (event: Event): void => wake(event.target as Node);

let swept: string | undefined;

/** Defining a tag connects all of its elements at once, and one search of the document serves them all. */
export const enableOwnControls = (host: ParentNode, tag: string): void => {
  if (upgrading != tag || host.getRootNode() != document) enableControls(host, tag);
  else if (swept != tag) {
    swept = tag;
    enableControls(document, tag);
  }
};

enableOwners(wake);
