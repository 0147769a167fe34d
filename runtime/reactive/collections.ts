import { DeepObserver, kinds, observe, unwrap } from "./deep.js";
import type { Fields } from "./observer.js";

type Method = (...parameters: unknown[]) => unknown;

/** A `Map` or a `Set` is one dependency. */
class CollectionObserver extends DeepObserver {
  override get(target: Fields, key: PropertyKey): unknown {
    const collection = target as unknown as Map<unknown, unknown>;
    const method = target[key] as Method;
    if (key == "size") {
      this._track();
      return collection.size;
    }
    if (typeof method != "function" || key == "constructor") return super.get(target, key);

    return (...parameters: unknown[]): unknown => {
      const [first, second] = parameters;
      // A collection that was built from observed values holds their proxies.
      const member = collection.has(first) ? first : collection.has(observe(first)) ? observe(first) : unwrap(first);
      if (/^(set|add|delete|clear|getOrInsert.*)$/.test(String(key))) {
        const [size, previous] = [collection.size, collection.get?.(member)];
        const result = method.call(target, member, unwrap(second));
        if (size != collection.size || !Object.is(previous, collection.get?.(member))) this._notify();
        return observe(result);
      }
      this._track();
      if (key == "forEach") {
        return collection.forEach((value, name) =>
          (first as Method).call(second, observe(value), observe(name), this._proxy),
        );
      }
      if (method == collection.entries) return Array.from(collection.entries(), (entry) => entry.map(observe)).values();
      if (method == collection.keys || method == collection.values) {
        return Array.from(method.call(target) as Iterable<unknown>, observe).values();
      }
      // Set operations such as `union` read their argument through its proxy, so that it is tracked too.
      return observe(method.call(target, key == "get" || key == "has" ? member : first));
    };
  }
}

export const observeCollections = (): unknown => (kinds.Map = kinds.Set = CollectionObserver);
