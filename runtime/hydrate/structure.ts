import { OBSERVER, kindOf, observe, unwrap, type MaybeObserved } from "../reactive/deep.js";
import type { Fields } from "../reactive/observer.js";
import { EAGER_TAG, HOLE_TAG, SHARED_TAG, SPARSE_TAG } from "../shared/carried-format.js";
import { FINGERPRINT_LENGTH } from "../shared/fingerprint.js";
import { plainRevivers, revive } from "./carried.js";
import { HOLE, isMissing } from "./fill.js";
import { originalChildren } from "./history.js";
import { UnreadItem, blanks, handOver, isUnread } from "./unread-item.js";

/** Whether the markup can add to a value. One that is already observed, or is frozen, is complete. */
export const isPartial = (value: unknown, kind: string): value is Fields =>
  typeof value == "object" && !Object.isFrozen(value) && !(value as MaybeObserved)![OBSERVER] && kindOf(value!) == kind;

/** The object at a key, to be filled. Nothing where the server had something else there. */
export const objectAt = (data: Fields | undefined, key: PropertyKey): Fields | undefined => {
  if (data && isMissing(data, key)) data[key] = {};
  const value = data?.[key];
  return isPartial(value, "Object") ? value : undefined;
};

/**
 * Adds to `known` what only `found` has. Gives the value that holds both.
 *
 * @param takesOrder `found` is the owner's, which knows the order of the keys.
 */
export const merge = (known: unknown, found: unknown, takesOrder?: boolean): unknown => {
  if (known === HOLE || known === found) return found;
  // One that has been handed over only leads to the one that counts.
  if (isUnread(known) && isUnread(known.item)) return merge(known.item, found, takesOrder);
  if (known instanceof UnreadItem && known._isRead) known = known._raw;
  if (found instanceof UnreadItem && found._isRead) found = found._raw;
  if (isUnread(found) && !found._rows.length && !found._isEager) return merge(known, found.item, takesOrder);
  if (isUnread(known)) {
    known.item = merge(known.item, isUnread(found) ? handOver(found, known) : found, takesOrder);
  } else if (isUnread(found)) {
    found.item = merge(known, found.item, takesOrder);
    return found;
  } else if (blanks.has(known as object) && !(typeof found == "object" && found && kindOf(found) == "Object")) {
    return found;
  } else if ((isPartial(known, "Object") || isPartial(known, "Array")) && typeof found == "object") {
    if ((found as MaybeObserved)?.[OBSERVER]) {
      // A shared object must keep its identity. It takes what only an owner was sent.
      const shared = unwrap(found) as Fields;
      for (const [key, value] of Object.entries(known)) if (value !== HOLE && !(key in shared)) shared[key] = value;
      return found;
    }
    if (Array.isArray(found) && found.length > (known.length as number)) known.length = found.length;
    for (const key in found) {
      if (key == "__proto__") continue;
      const value = merge(Object.hasOwn(known, key) ? known[key] : HOLE, (found as Fields)[key], takesOrder);
      if (takesOrder) delete known[key];
      known[key] = value;
    }
  } else if (takesOrder && found !== HOLE && (known instanceof Map || known instanceof Set || known instanceof Date)) {
    // The owner's has all that either reads, and may be in other places too.
    return found;
  }
  return known;
};

/** Takes the stand-ins that have been read out of a value, so that other markup can add to their items. */
export const reopen = (value: unknown, seen = new Set()): unknown => {
  if (value instanceof UnreadItem) {
    if (blanks.has(value.item as object)) return new UnreadItem(HOLE);
    value.item = reopen(value.item, seen);
    return value._isRead ? value.item : value;
  }
  if ((isPartial(value, "Object") || isPartial(value, "Array")) && !seen.has(value)) {
    seen.add(value);
    // A default may have a field with only a getter.
    for (const key in value) Reflect.set(value, key, reopen(value[key], seen));
  }
  return value;
};

const decode = (text: string | null): Fields => {
  const shared = new Map<number, unknown>();
  return revive(JSON.parse(text?.slice(FINGERPRINT_LENGTH) || "{}"), {
    ...plainRevivers,
    // An item that is not carried gets a stand-in, because array methods would skip a gap.
    [SPARSE_TAG]: ([items]: unknown[][]) =>
      Object.assign(
        Array.from(items, () => new UnreadItem(HOLE)),
        items,
      ),
    [HOLE_TAG]: () => HOLE,
    [SHARED_TAG]: ([id, value]: [number, unknown]) => {
      if (!shared.has(id)) shared.set(id, observe(value));
      return shared.get(id);
    },
    [EAGER_TAG]: ([item]: unknown[]) => new UnreadItem(item, true),
  }) as Fields;
};

export const carriedStructure = (element: Element): Fields => decode(element.getAttribute("ssr"));

/** Streamed or fetched content has no start tag to hold its data, and ends in a comment that does. */
export const carriedAtEnd = (element: Element): Fields => {
  const fingerprint = element.getAttribute("ssr")!.slice(0, FINGERPRINT_LENGTH);
  const isEnd = (node: Node): boolean => node.nodeType == 8 && node.nodeValue!.startsWith(fingerprint);
  // Without one the content was cut short or is another build's, and this throws.
  return decode(originalChildren(element.shadowRoot ?? element).findLast(isEnd)!.nodeValue);
};
