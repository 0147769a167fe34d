import { DeepObserver, adopt, kinds, observe, unwrap } from "./deep.js";
import { batch } from "./effects.js";
import type { Fields } from "./observer.js";

type Method = (...parameters: unknown[]) => unknown;

/** The face under which a collection holds a value. One that was built from observed values holds their proxies. */
const memberOf = (collection: Map<unknown, unknown>, value: unknown): unknown => {
  if (collection.has(value)) return value;
  return collection.has(observe(value)) ? observe(value) : unwrap(value);
};

const wouldChange = (
  collection: Map<unknown, unknown>,
  method: PropertyKey,
  member: unknown,
  value: unknown,
): boolean => {
  if (method == "clear") return collection.size > 0;
  if (method == "delete") return collection.has(member);
  return !collection.has(member) || (method == "set" && !Object.is(collection.get(member), value));
};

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
      const member = memberOf(collection, first);
      if (/^(set|add|delete|clear|getOrInsert.*)$/.test(String(key))) {
        return batch(() => {
          if (wouldChange(collection, key, member, unwrap(second))) this._notify();
          return observe(method.call(target, member, adopt(second)));
        });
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

export const observeCollections = (): void => {
  kinds.Map = CollectionObserver;
  kinds.Set = CollectionObserver;
};
