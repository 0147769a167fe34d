export function same(what, actual, expected) {
  if (actual !== expected) throw new Error(`${what}\n  actual:   ${actual}\n  expected: ${expected}`);
}

/** How often each check that needs a certain situation has met it, so that one that never does is noticed. */
export const tally = new Map();

export const count = (check) => tally.set(check, (tally.get(check) ?? 0) + 1);
