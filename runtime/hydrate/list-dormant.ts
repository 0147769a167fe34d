// Waking a component must not cost more for a longer list. So the rows of a list that fills its element, and of which
// nothing was carried, are not even counted out until code reaches their array. An event wakes only the row that it hits.

import { list, type BindRow, type GetItems, type MatchRows, type Row } from "../blocks/list.js";
import { depthChange } from "../blocks/markers.js";
import type { Template } from "../element/template.js";
import { OBSERVER, observe, type MaybeObserved, type Observed } from "../reactive/deep.js";
import { effect, run, within } from "../reactive/effects.js";
import { dispose, enableAnnouncements, pause } from "../reactive/scopes.js";
import { labelOf } from "./branch.js";
import { hasChanged, setSettled } from "./history.js";
import { addEarlyRow, hydrateList } from "./list.js";
import { locate } from "./locate.js";
import { BLOCK, type Matcher } from "./outline.js";
import type { PickRows } from "./rows.js";
import { childrenOf } from "./siblings.js";
import type { ListScope } from "./unread-item.js";
import { reader } from "./unreadable.js";
import { WAKE_CHILD, readOrStop, type MaybeAsleep } from "./wake.js";

type ListParameters = [getItems: GetItems, template: Template, bind?: BindRow, match?: MatchRows];

/** As `hydrateList`, given the list's element. While the list is dormant, one scope stands for all of its rows. */
export const hydrateDormantList = (
  element: Element & MaybeAsleep,
  matchNodes: Matcher,
  pickRows: PickRows,
  items: unknown[] | undefined,
  ...parameters: ListParameters
): Row[] => {
  const start = element.firstChild;
  if (start?.nodeValue == "[." && start.nextSibling == element.lastChild) {
    setSettled(element);
    return list(start, ...parameters);
  }
  const takeRows = (): Row[] => {
    const [marker] = locate(childrenOf(element), [[BLOCK]], matchNodes) ?? [];
    return marker ? hydrateList(marker as ChildNode, pickRows, items, ...parameters) : [];
  };
  const holdsOnlyRows = (): boolean =>
    start?.nodeType == 8 &&
    depthChange(element.lastChild!) < 0 &&
    !hasChanged(element) &&
    labelOf(start) == element.childElementCount;
  if (!items || items.length || !holdsOnlyRows()) return takeRows();

  const [getItems, , bind] = parameters;
  const component = reader!;
  let isPeeking = false;

  const rouse = (): void => {
    if (!element[WAKE_CHILD]) return;
    element[WAKE_CHILD] = dormant._beforeChange = dormant._raw = undefined;
    delete (items as MaybeObserved)![OBSERVER];
    const { _children, _update, _owner } = dormant;
    _children!.length = 0;
    within(dormant, () => {
      // Items that cannot be read are `undefined`, as the array is in use already.
      if (!readOrStop(component, takeRows)) items.length = labelOf(start!);
    });
    if (!_update) (_owner ? pause : dispose)(dormant);
    else if (dormant._hasRun) _children!.forEach(run);
  };

  const dormant: ListScope & Partial<Row> = effect(() => {
    if (element[WAKE_CHILD]) {
      dormant._hasRun = isPeeking = true;
      try {
        if (getItems() == items) return;
      } finally {
        isPeeking = false;
      }
      rouse();
    }
  });
  dormant._children = [];
  dormant._raw = items;
  dormant._beforeChange = rouse;
  enableAnnouncements();

  // Whatever in the runtime is given an array first asks for this.
  Object.defineProperty(items, OBSERVER, {
    configurable: true,
    get(): Observed | undefined {
      if (isPeeking) return { _raw: items, _proxy: items };
      rouse();
      // Until the effects run, more of the markup may be read into it.
      return dormant._hasRun ? (observe(items) as MaybeObserved)![OBSERVER] : undefined;
    },
  });

  element[WAKE_CHILD] = (child) => {
    if (child && holdsOnlyRows() && pickRows([child], 1)[0] == child) addEarlyRow(dormant, component, child, bind);
    else rouse();
  };
  return [dormant as Row];
};
