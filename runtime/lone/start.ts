// A lone leaf belongs to a sealed app, where no other code creates it or uses its data. So its tag is never defined:
// one listener and one observer for the document stand in for the callbacks of all of its elements.

import { childrenBefore, past, type MaybeElement } from "./past.js";
import { hasRows } from "./pins.js";

/** Reads an element's markup and binds it. It throws where that is not what the server would have written. */
export type BindLone = (element: Element, waker?: RowWaker) => void;

/** Through this a leaf leaves its rows to be woken as it was itself. */
export interface RowWaker {
  _binders: WeakMap<Node, BindLone>;
  _wake: (node: Node) => void;
}

/** Called with a node in which new elements may have arrived, and with what wakes one. */
export type OnArrival = (root: Partial<ParentNode>, wake: (node: Node) => void) => void;

type MaybeHost = MaybeElement & { _isAwake?: boolean };

/**
 * @param tag As a selector, and as the value of `disabled` in one.
 * @param stale Selects the elements of the tag that are from another build.
 * @param refuse Called for the first element that cannot be read.
 * @returns What wakes the elements around a node.
 */
export const startLone = (
  tag: string,
  stale: string,
  types: string[],
  bind: BindLone,
  refuse: (tag: string) => void,
  onArrival?: OnArrival,
): ((node: Node) => void) => {
  let hasRefused: boolean;
  const wake = (node?: MaybeHost | null): void => {
    if (!node) return;
    wake(node.parentNode);
    if (!(node.matches?.(tag) || (hasRows && waker._binders.has(node))) || node._isAwake) return;
    node._isAwake = true;
    try {
      if (node.matches?.(stale)) throw Error();
      if (hasRows) (waker._binders.get(node) ?? bind)(node as Element, waker);
      else bind(node as Element);
    } catch {
      if (!hasRefused) refuse(tag);
      hasRefused = true;
    }
  };
  /** For what is not an event or a change. */
  const catchUpAndWake = (node: Node): void => {
    if (!past.size) follow(observer.takeRecords());
    wake(node);
  };
  const waker: RowWaker = { _binders: /* @__PURE__ */ new WeakMap(), _wake: catchUpAndWake };
  /** For markup that has just arrived. */
  const greet = (root: Partial<ParentNode>): void => {
    root
      .querySelectorAll?.(`[disabled=${tag}]`)
      .forEach((control) => ((control as HTMLButtonElement).disabled = false));
    wake(root.querySelector?.(stale));
    onArrival?.(root, catchUpAndWake);
  };
  /** Undoes the changes in `past`, the latest first, and wakes what they were in. */
  const follow = (changes: MutationRecord[]): void => {
    changes.reverse().forEach((change) => {
      const nodes: (Node | null)[] = childrenBefore(change.target);
      past.set(change.target, change.oldValue ?? (nodes as Node[]));
      // A text has no nodes to put back. From the end, as that is where a long run of changes usually is.
      nodes.splice?.(nodes.lastIndexOf(change.previousSibling) + 1, change.addedNodes.length, ...change.removedNodes);
    });
    past.forEach((_, node) => {
      wake(node);
      greet(node);
    });
    past.clear();
  };
  const observer = new MutationObserver(follow);
  observer.observe(document, { subtree: true, childList: true, characterDataOldValue: true });
  // While capturing, so that the listeners that waking adds further in still get the event.
  types.forEach((type) =>
    document.addEventListener(
      type,
      (event) => {
        follow(observer.takeRecords());
        wake(event.target as Node);
      },
      true,
    ),
  );
  greet(document);
  return wake;
};
