// A child's code may load before its owner's. What it writes until then is kept apart from what the server gave it.

import { kindOf } from "./in-place.js";

type Fields = Record<PropertyKey, unknown>;

/** What an object holds, by key. A set's members are their own keys. */
export type Content = Map<unknown, unknown>;

/** No getter is run. */
export const contentOf = (raw: object): Content =>
  new Map(
    /Array|Map|Set/.test(kindOf(raw))
      ? (raw as Content).entries()
      : Object.keys(raw).map((key) => [key, Object.getOwnPropertyDescriptor(raw, key)!.value]),
  );

/** What the server gave each child that woke early. Until one has, no write is noted. */
export let served: WeakMap<Element, Fields> | undefined;

/** What each object held before it was first written to. */
export const originals = /* @__PURE__ */ new WeakMap<object, Content>();

export const noteEarlyChild = (child: Element, data?: Fields): unknown =>
  (served ??= new WeakMap()).set(child, { ...data });

export const noteWrite = (raw: object): void => {
  if (served && !originals.has(raw)) originals.set(raw, contentOf(raw));
};
