// A tag belongs to the first bundle that defines it. So an owner's child may run on another copy of the runtime, with
// its own tracking, and each copy wraps the other's proxies as it would any object. A sealed app has none of this.

import {
  OBSERVER,
  observe,
  observers,
  setChangeListener,
  type DeepObserver,
  type MaybeObserved,
} from "../reactive/deep.js";
import { batch, stale, within } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import type { Component } from "./component.js";

/** All that the copies know of each other, so it must not change between releases. */
type Hear = (proxy: object, key?: PropertyKey) => void;

/** Hears that another copy's proxy has been changed, which this copy may have wrapped. */
const hear: Hear = (proxy, key) => batch(() => (observers.get(proxy) as DeepObserver | undefined)?._notify(key));

/** Makes this copy see the writes to another's objects, and the others those to its own. */
export const meetOtherBundles = (): void => {
  const copies = ((globalThis as Fields)[Symbol.for("prism-sfc.copies")] ??= new Set()) as Set<Hear>;
  copies.add(hear);
  setChangeListener((observer, key) => {
    if (copies.size == 1) return;
    // Once the change has been made.
    stale.add({
      _update: () => within(undefined, () => copies.forEach((tell) => tell(observer._proxy as object, key))),
    });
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
