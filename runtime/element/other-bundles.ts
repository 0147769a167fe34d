// A tag belongs to the first bundle that defines it. So an owner's child may run on another copy of the runtime, with
// its own tracking, and each copy wraps the other's proxies as it would any object. A sealed app has none of this.

import { OBSERVER, observe, setObserverListener, type DeepObserver, type MaybeObserved } from "../reactive/deep.js";
import { batch, stale, within } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import type { Component } from "./component.js";

/** All that the copies know of each other, so it must not change between releases. */
type Listen = (value: unknown, listener: (key?: PropertyKey) => void) => void;

/** If the value is a proxy of this copy's, tells the listener of each change once it has been made. */
const listenHere: Listen = (value, listener) => {
  const observer = (value as MaybeObserved)![OBSERVER] as DeepObserver | undefined;
  if (!observer) return;
  const notify = observer._notify.bind(observer);
  observer._notify = (key) => {
    notify(key);
    stale.add({ _update: () => within(undefined, () => listener(key)) });
  };
};

/** Makes this copy see the writes to another's objects, and the others those to its own. */
export const meetOtherBundles = (): void => {
  const copies = ((globalThis as Fields)[Symbol.for("prism-sfc.copies")] ??= new Set()) as Set<Listen>;
  copies.add(listenHere);
  setObserverListener((observer) => {
    if (copies.size == 1) return;
    for (const listenTo of copies) listenTo(observer._raw, (key) => batch(() => observer._notify(key)));
  });
};

/**
 * Such a child cannot take the owner's object for its data. It keeps its own, and its writes go to both. Gives the
 * function that hands it the owner's fields.
 */
export const mirrorData = (child: Component): ((data?: Fields) => void) => {
  const own = child.data as Fields;
  let owners: Fields = {};
  let given: Fields = {};
  const both = new Proxy(own, {
    set: (_, key, value) => batch(() => [own, owners].every((data) => Reflect.set(data, key, observe(value)))),
    deleteProperty: (_, key) => batch(() => delete own[key] && delete owners[key]),
  });
  // The element would take a `data` of its own for one that was set before its upgrade.
  Object.setPrototypeOf(child, {
    __proto__: Object.getPrototypeOf(child),
    get data() {
      return both;
    },
    set data(fields) {
      super.data = fields;
    },
  });
  return (data) => {
    const fields = { ...data };
    owners = (data as MaybeObserved)?.[OBSERVER] ? data! : {};
    within(undefined, () => {
      for (const key in given) if (!(key in fields)) delete own[key];
      child.data = given = fields;
    });
  };
};
