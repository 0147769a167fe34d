// A lone leaf has no scopes. Its branch is one more update, which runs those of the case that it shows.

import type { Update } from "../bindings/attribute.js";
import { depthChange, detach, nodesUntil } from "../blocks/markers.js";
import { contains } from "../element/dom.js";
import type { Template } from "../element/template.js";
import { labelOf } from "../hydrate/branch.js";
import type { Fields } from "../reactive/observer.js";
import { childrenBefore } from "./past.js";
import { pinnedIn } from "./pins.js";

/** Nothing is bound until all of the markup has been read, so reading gives a function that does the rest. */
export type Bind = () => Update;

/** `roots` are the pins of the elements that it is made of. */
type Case = [template: Template, roots: number[], read?: (pinned: Element[], unread?: Fields) => Bind];

export type Markers = [start: ChildNode, end: ChildNode];

/** Those of one of a parent's blocks, by its place among them. */
export const markersOf = (parent: Node, index: number): Markers => {
  const among = (nodes: ChildNode[]): ChildNode[] => nodes.filter(depthChange).slice(2 * index);
  const before = among(childrenBefore(parent));
  // Copies may have taken their place.
  const [start, end] = before[0]?.parentNode ? before : among([...parent.childNodes]);
  if (depthChange(start) < 0 || depthChange(end) > 0) throw Error();
  return [start, end];
};

export const loneBranch = (
  [start, end]: Markers,
  pinned: Element[],
  unread: Fields | undefined,
  choose: () => number,
  cases: Case[],
): Bind => {
  let shown = labelOf(start);
  const bind = cases[shown]?.[2]?.(pinned, unread);
  return () => {
    let update = bind?.();
    return () => {
      const index = choose();
      if (index == shown) return update?.();
      const own = cases[shown]?.[1].map((pin): Element | undefined => pinned[pin]) ?? [];
      // What other code added stays, unless it is around one of the elements or may be in the place of one.
      const leaving = nodesUntil(start.nextSibling, end).filter((node) =>
        own.some((element) => !element?.parentNode || contains(node, element)),
      );
      const content = cases[(shown = index)]?.[0]();
      pinned = content ? pinnedIn(content, []) : [];
      update = cases[shown]?.[2]?.(pinned)();
      update?.();
      if (content) start.after(content);
      // Last, as an element that loses the focus may run a handler, and so this update.
      detach([...leaving, ...own.filter((element) => element && !leaving.includes(element))] as Node[]);
    };
  };
};
