import { ROOT, VIEW, bind, hostOf, setData, type Component } from "../element/component.js";
import { batch, runAll } from "../reactive/effects.js";

/** On the top-level nodes of a row that is asleep: wakes it. */
export const WAKE_ROW = Symbol();

export type MaybeAsleep = Node & { [WAKE_ROW]?: (node: Node) => void; host?: Node };

export const isFromServer = (element: Element): boolean => element.hasAttribute("ssr");

/** Wakes every component and row that holds the node, from the outside in, so that owners hand out their data. */
export const wake = (node?: MaybeAsleep | null): void => {
  if (node) {
    wake(node.parentNode ?? node.host);
    node[WAKE_ROW]?.(node);
    const element = node as Component;
    if (element[VIEW]?._carried && !element[ROOT] && isFromServer(element)) {
      batch(() => {
        const data = element[VIEW]._carried!(element);
        bind(element, hostOf(element), data);
        setData(element, data);
        runAll(element[ROOT]!);
      });
    }
  }
};

/** Listen with this while capturing: the listeners that waking adds further in still get the event. */
export const wakeTarget = (event: Event): void => wake(event.target as Node);

/** A classic script in the head connects an element before its children are parsed. */
export const whenParsed = (action: () => void): void =>
  document.readyState == "loading" ? addEventListener("DOMContentLoaded", action) : action();

/** Removes the `disabled` that the server added, which it marks with the tag. */
export const enableControls = (host: ParentNode, tag: string): void =>
  host.querySelectorAll(`[disabled="${tag}"]`).forEach((control) => control.removeAttribute("disabled"));
