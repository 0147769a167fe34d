// A leaf shows only its own primitives, in texts and attributes, so it can look at all of them after any write.
// That spares a bundle of leaves all tracking. Beside other components they use the full runtime, as those do.

import type { Start } from "../hydrate/locate.js";
import { batch, errorHandler, observeTracked, stale } from "../reactive/effects.js";
import { createLeafGetter } from "../reactive/leaf-values.js";
import type { Fields } from "../reactive/observer.js";
import { DATA, ROOT, VIEW, addDefaults, render, setData, type Component, type View } from "./component.js";

/** A leaf's root is its one effect. */
export const showAll = (element: Component, updates: (() => void)[]): void => {
  element[ROOT]!._update = () =>
    updates.forEach((update) => {
      try {
        update();
      } catch (error) {
        if (errorHandler) errorHandler(error, element[ROOT]);
        else reportError(error);
      }
    });
};

/** Its result is truthy, which is how a proxy's trap says that it has succeeded. */
export const refresh = (element: Component): boolean =>
  batch(() => !element[ROOT] || stale.add(element[ROOT])) as boolean;

export const startLeaf = (element: Component, data: Fields = {}): Fields => {
  if (observeTracked) return setData(element, data);
  return (element[DATA] = new Proxy(addDefaults(element, data), {
    ...(createLeafGetter && { get: createLeafGetter(() => refresh(element)) }),
    set(data, key, value) {
      data[key] = value;
      return refresh(element);
    },
    deleteProperty(data, key) {
      delete data[key];
      return refresh(element);
    },
  }));
};

export const bindLeaf = (element: Component, start: Start, unread?: Fields): void => {
  element[ROOT] = {};
  element[VIEW]._bind(element, start, unread);
};

export const renderLeaf = (element: Component): void => {
  if (observeTracked) render(element);
  else if (!element[ROOT]) {
    // As on the server, a field that is undefined at the first render counts as not given.
    addDefaults(element, element.data as Fields);
    element.innerHTML = element[VIEW]._template as string;
    bindLeaf(element, element.firstChild);
    refresh(element);
  }
};

export const createLeafView = (_template: string, _bind: View["_bind"], _defaults?: View["_defaults"]): View => ({
  _template,
  _bind,
  _defaults,
  _start: startLeaf,
});
