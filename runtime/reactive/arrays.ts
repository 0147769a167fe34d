import { DeepObserver, MOST_WATCHED, adopt, kinds, observe, unwrap } from "./deep.js";
import { batch } from "./effects.js";
import type { Fields } from "./observer.js";

type Method = (...parameters: unknown[]) => unknown;

/** An array is one dependency, so that an operation costs the same however many indexes it shifts. */
export class ArrayObserver extends DeepObserver {
  /** Replaced at each change but a `push`. While it stays, a list need not look at the rows that it has. */
  _order = {};

  override _track(): void {
    super._track();
  }

  override _notify(isPush?: unknown): void {
    super._notify();
    // Last, as a list that has just woken must not take the change for one that it has seen.
    if (isPush !== true) this._order = {};
  }

  override get(target: Fields, key: PropertyKey): unknown {
    const method = target[key] as Method;
    if (typeof method != "function") return super.get(target, key);
    const name = String(key);

    // These only move items, so they run on the array itself and no item is read.
    if (/^(push|pop|shift|unshift|splice|reverse|fill|copyWithin)$/.test(name)) {
      return (...parameters: unknown[]) =>
        batch(() => {
          this._notify(name == "push");
          return observe(method.apply(target, parameters.map(parameters.length < MOST_WATCHED ? adopt : unwrap)));
        });
    }
    if (name == "sort") return (compare: unknown) => batch(() => method.call(this._proxy, compare));

    // An object is found by either of its faces, and without reading the items before it.
    if (/^(indexOf|lastIndexOf|includes)$/.test(name)) {
      return (item: unknown, ...rest: unknown[]) => {
        const face = typeof item == "object" && item ? unwrap : observe;
        this._track();
        return method.call((target as unknown as unknown[]).map(face), face(item), ...rest);
      };
    }
    return method;
  }
}

export const observeArrays = (): void => {
  kinds.Array = ArrayObserver;
};
