import { mount, own } from "../element/child.js";
import { DATA, ROOT, VIEW, bind, hostOf, setData, type Component } from "../element/component.js";
import { kindOf, unwrap } from "../reactive/deep.js";
import { batch } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { served } from "../reactive/originals.js";
import { postponeWrites } from "./child-writes.js";
import { HOLE, fill } from "./fill.js";
import { isOwnMarkup } from "./fingerprint.js";
import { childrenOf } from "./siblings.js";
import { isFromServer } from "./start.js";
import { isPartial, merge, reopen } from "./structure.js";
import { giveUp, markUnreadable, reader, unreadable } from "./unreadable.js";
import { wake } from "./wake.js";

/**
 * Wakes a child and has it read its markup into `data`, or renders it if it is new. Without `data` the child reads
 * nothing, because an effect is about to give it all that it needs. Its defaults must wait until all markup is read.
 */
export const hydrateChild = (child: Component, data?: Fields): void => {
  if (!isFromServer(child)) return mount(child);
  // After `innerHTML`, an owner is upgraded and connected before its children are.
  customElements.upgrade(child);
  // It has been refused and reported by itself, and its owner's data is not whole without it.
  if (unreadable?.has(child)) return void markUnreadable(reader!);
  if (child[VIEW] && !child[ROOT]) {
    let carried: Fields;
    try {
      if (!isOwnMarkup(child)) return giveUp();
      carried = child[VIEW]._carried!(child);
    } catch {
      return giveUp();
    }
    if (data) merge(data, carried);
    // Its owner gives a passive child nothing, but a shadow root that the browser renders has carried its own.
    else if (child.hasAttribute("passive")) setData(child, carried);
    bind(child, childrenOf(hostOf(child)), data);
  } else {
    // It was used before its owner's code had loaded.
    const given = served?.get(child);
    served?.delete(child);
    if (given) postponeWrites(child, given);
    const defaults = child[VIEW]?._defaults?.();
    for (const [key, value] of data ? Object.entries(given ?? child.data ?? {}) : []) {
      // Its markup showed its own default, where the owner has said that there was no value.
      if (key in data! && data![key] === undefined && value === defaults?.[key]) continue;
      data![key] = merge(reopen(unwrap(value)), Object.hasOwn(data!, key) ? data![key] : HOLE, true);
    }
  }
  // Its rows may have turned out to be unreadable just now.
  if (unreadable?.has(child)) markUnreadable(reader!);
  else if (child[ROOT]) own(child);
};

/** A field of the child's object literal, and the place in the owner's data that it comes from. */
type Link = [field: string, holder: Fields | undefined, key: PropertyKey];

/** Of a child's data while it is being read: whether a field is one that an effect of its owner's is about to give. */
const awaited = new WeakMap<Fields, (field: PropertyKey) => boolean>();

/** Data into which the markup is read for these fields alone. */
export const onlyFields = (data: Fields, fields: PropertyKey[]): Fields =>
  new Proxy(data, {
    has: (data, key) => !fields.includes(key) || key in data,
    set: (data, key, value) => !fields.includes(key) || Reflect.set(data, key, value),
  });

/**
 * For an object literal in `$data`. The child reads its own object, starting from what the owner knows, and the owner
 * takes back what it finds. It reads none of the `computed` fields, which the owner works out again.
 *
 * @param limit For a literal with a spread. Where the owner has all of that already, rows that the child read for itself
 *   would be replaced by the owner's.
 */
export const hydrateLiteralChild = (
  child: Component,
  computed: string[],
  links: Link[],
  spread?: Fields,
  limit?: typeof onlyFields,
): void => {
  const data: Fields = { ...spread };
  const named = [...computed, ...links.map(([field]) => field)];
  for (const field in data) if (data[field] === undefined || named.includes(field)) delete data[field];
  const isAwaited = ([, holder, key]: Link): boolean => !holder || !!awaited.get(holder)?.(key);
  const given: PropertyKey[] = [...computed, ...links.filter(isAwaited).map(([field]) => field)];
  // The markup is not read into a key that is present.
  for (const field of given) data[field] = undefined;
  for (const [field, holder, key] of links) if (holder?.[key] !== undefined) data[field] = holder[key];

  const unread = limit && !spread ? limit(data, named) : data;
  awaited.set(unread, (field) => given.includes(field) || (unread != data && !named.includes(field as string)));
  hydrateChild(child, unread);
  awaited.delete(unread);

  const places = [
    ...links,
    ...Object.keys(data).flatMap((field): Link[] => (named.includes(field) ? [] : [[field, spread, field]])),
  ];
  for (const [field, holder, key] of places) if (field in data) fill(holder, key, data[field]);
  // A child that woke alone has read its markup into objects of its own, which take the place of the owner's.
  for (const [field, holder, key] of places) {
    const known = holder?.[key];
    const found = data[field];
    if (known !== found && found && isPartial(known, kindOf(found))) holder![key] = merge(found, known, true);
  }
  if (child[VIEW] && !child[DATA] && isFromServer(child)) setData(child, data);
};

const wakeEarlyIn = (root: ParentNode): void => {
  for (const element of root.querySelectorAll("[ssr]")) {
    if (served!.has(element)) wake(element);
    if (element.shadowRoot) wakeEarlyIn(element.shadowRoot);
  }
};

/** Call it once an owner is defined: it must catch up with any child that was used before that. */
export const wakeEarlyChildren = (): void => {
  // As one update, so that all of them have met their owner before any write is made again.
  if (served) batch(() => wakeEarlyIn(document));
};
