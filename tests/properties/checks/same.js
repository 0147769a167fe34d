import { untranslate } from "./own-nodes.js";

/** A text as it is compared. HTML has no way to write NUL or half a surrogate pair. */
export const quote = (text) => JSON.stringify(untranslate(text).toWellFormed().replaceAll("\0", "\ufffd"));

/** How many characters before the first difference a message shows. */
const CONTEXT = 150;

export function same(what, actual, expected) {
  if (actual === expected) return;
  const [ours, theirs] = [String(actual), String(expected)];
  let index = 0;
  while (index < ours.length && ours[index] === theirs[index]) index++;
  const fromNearby = (text) => (index > CONTEXT ? `…${text.slice(index - CONTEXT)}` : text);
  throw new Error(`${what}\n  actual:   ${fromNearby(ours)}\n  expected: ${fromNearby(theirs)}`);
}

/** How often each check that needs a certain situation has met it, so that one that never does is noticed. */
export const tally = new Map();

export const count = (check) => tally.set(check, (tally.get(check) ?? 0) + 1);
