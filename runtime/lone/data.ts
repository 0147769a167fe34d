import type { Update } from "../bindings/attribute.js";
import { DATA } from "../element/component.js";
import { plainRevivers, revive } from "../hydrate/carried.js";
import { batch, batchDepth, stale, type Scope } from "../reactive/effects.js";
import { valueWatcher } from "../reactive/leaf-values.js";
import type { Fields } from "../reactive/observer.js";
import { FINGERPRINT_LENGTH } from "../shared/fingerprint.js";
import { childrenBefore } from "./past.js";

/** Gives data that calls `update` after any write, or at the end of a batch. */
export const loneData = (data: Fields, _update: Update): Fields => {
  const root: Scope = { _update };
  return new Proxy(data, {
    set(data, key, value) {
      data[key] = value;
      if (batchDepth) stale.add(root);
      else _update();
      return true;
    },
  });
};

const TOUCHED = /* @__PURE__ */ Symbol();

/** Makes a change that is no write count as one. */
const touch = (data: Fields): boolean => Reflect.set(data, TOUCHED, true);

/** For a leaf whose code may delete a field. */
export const noticeDeletes = (data: Fields): Fields =>
  new Proxy(data, { deleteProperty: (data, key) => delete data[key] && touch(data) });

/** For a leaf that hands on a field whose declared type is one that a date or a collection is mistaken for. */
export const noticeChangesInPlace = (data: Fields): Fields => new Proxy(data, { get: valueWatcher(() => touch(data)) });

/** For an update that may throw, which must stop neither the others nor the code that wrote. */
export const attempt = (update: Update): void => {
  try {
    update();
  } catch (error) {
    reportError(error);
  }
};

export const fillDefaults = (data: Fields, defaults: Fields): void => {
  for (const name in defaults) if (data[name] === undefined) data[name] = defaults[name];
};

/** A page's carried data is in the comment that ends it. Without one it was cut short, and this throws. */
export const carriedByPage = (element: Element): Fields => {
  const fingerprint = element.getAttribute("ssr")!;
  const end = childrenBefore(element).findLast((node) => node.nodeType == 8 && node.nodeValue!.startsWith(fingerprint));
  return revive(JSON.parse(end!.nodeValue!.slice(FINGERPRINT_LENGTH) || "{}"), plainRevivers) as Fields;
};

/** The base of a class that uses `this` as an element. It upgrades the one element that is waking, and no other. */
export class LoneElement extends HTMLElement {
  declare [DATA]?: Fields;

  // @ts-expect-error `super()` would throw, as the tag is not defined.
  constructor(element: Element) {
    return Object.setPrototypeOf(element, new.target.prototype);
  }

  get data(): Fields {
    return this[DATA]!;
  }

  set data(fields: Fields) {
    if (this[DATA]) batch(() => Object.assign(this.data, fields));
    else this[DATA] = fields;
  }
}
