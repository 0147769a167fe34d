import { distance } from "fastest-levenshtein";

/** The candidate that `name` is most likely a misspelling of, if any is near enough to be worth suggesting. */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let bound = Math.min(Math.floor(wanted.length / 3) + 2, wanted.length, 4);
  for (const candidate of candidates) {
    const other = candidate.toLowerCase();
    if (candidate === name || Math.abs(other.length - wanted.length) > bound) continue;
    const edits = isSwap(wanted, other) ? 1 : distance(wanted, other);
    if (edits < bound) [best, bound] = [candidate, edits];
  }
  return best;
}

/** Two neighbouring letters in the wrong order are one slip, though Levenshtein counts two. */
function isSwap(a: string, b: string): boolean {
  if (a.length !== b.length || a === b) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}
