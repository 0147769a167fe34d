import { batch, enableTracking } from "./effects.js";
import { Observer, observeInPlace, type Fields } from "./observer.js";

/** The proxy handler for data whose fields are all primitive. */
export class FlatObserver extends Observer implements ProxyHandler<Fields> {
  get(target: Fields, key: PropertyKey): unknown {
    this._track(key);
    return observeInPlace(target[key]);
  }

  set(target: Fields, key: PropertyKey, value: unknown): boolean {
    return batch(() => {
      if (!Object.is(target[key], value)) this._notify(key);
      target[key] = value;
      return true;
    });
  }

  deleteProperty(target: Fields, key: PropertyKey): boolean {
    return batch(() => {
      this._notify(key);
      return delete target[key];
    });
  }
}

export const observeFlat = (data: Fields): Fields => new Proxy(data, new FlatObserver());

enableTracking(observeFlat);
