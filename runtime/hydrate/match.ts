// Tells the server's nodes from those that other code added before the script loaded, by their likeness to an outline.

import { depthChange } from "../blocks/markers.js";
import { attributeOf, originalChildren, textOf } from "./history.js";
import {
  BLOCK,
  TEXT,
  isAlike,
  isBound,
  wordsOf,
  type BoundOutline,
  type Match,
  type Matcher,
  type Outline,
} from "./outline.js";

// Distances. Other code adds to an element more often than it takes from one.
const LACKING = 1.25;
const WRAPPED = 1.5;
const REPLACED = 8;
const MISSING = 9;

const isText = (outline?: Outline): boolean => outline != null && wordsOf(outline)[0] == TEXT;

/** How many of an element's attributes the template does not have, and more where it lacks its class. */
const countOddities = (outline: BoundOutline, element: Element): number => {
  const words = wordsOf(outline);
  const last = words.at(-1)!;
  const isAdded = (name: string): boolean =>
    !words.includes(name.toLowerCase(), 1) &&
    !/^(ssr|passive|disabled)$/.test(name) &&
    attributeOf(element, name) != null;
  const lacksClass = last[0] == "." && !attributeOf(element, "class")?.includes(last.slice(1));
  return element.getAttributeNames().filter(isAdded).length + 3 * +lacksClass;
};

const distanceBetween = (outline: BoundOutline, element: Element): number => {
  const nodes = originalChildren(element);
  // That an element has a class says nothing: any may.
  const lacksAttribute = (word: string): boolean => !/^(class$|\.)/.test(word) && attributeOf(element, word) == null;
  const lacksChild = (child: Outline): boolean =>
    wordsOf(child)[0] == BLOCK
      ? !nodes.some(depthChange)
      : /^\w/.test(wordsOf(child)[0]) && !nodes.some((node) => isAlike(child, node));
  const lacking = [...wordsOf(outline).slice(1).filter(lacksAttribute), ...outline.slice(1).filter(lacksChild)];
  return countOddities(outline, element) + LACKING * lacking.length;
};

/** How far a node is from an outline, and the node to bind: itself, or the one that it has been wrapped around. */
export type Likeness = [distance: number, node: ChildNode];

export const byDistance = (a: [number, unknown], b: [number, unknown]): number => a[0] - b[0];

/** Nothing where the node neither is nor holds one of the outline's kind. */
export const likenessOf = (outline: Outline, node: ChildNode): Likeness | undefined => {
  const isOfKind = isAlike(outline, node);
  if (isText(outline) && node.nodeType == 1) return textOf(node) ? [WRAPPED, node] : undefined;
  if (node.nodeType != 1 || !/^\w/.test(wordsOf(outline)[0])) return isOfKind ? [0, node] : undefined;
  // Icon libraries put elements of their own in the place of static ones.
  if (!isBound(outline)) return [isOfKind ? 0 : REPLACED, node];
  const options: Likeness[] = isOfKind ? [[distanceBetween(outline, node as Element), node]] : [];
  for (const child of originalChildren(node)) {
    const wrapped = likenessOf(outline, child);
    if (wrapped) options.push([wrapped[0] + WRAPPED, wrapped[1]]);
  }
  return options.sort(byDistance)[0];
};

type Pairing = [distance: number, matches: (Match | undefined)[]];

/** A text may be in any number of pieces, so it is found by its neighbours. */
const isNeeded = (expected: Outline[], index: number): boolean =>
  !isText(expected[index]) &&
  (isBound(expected[index]) ||
    [expected[index - 1], expected[index + 1]].some((next) => isBound(next) && isText(next)));

/** The closest pairing in order, found as an edit distance is. `bias` settles ties for earlier or for later nodes. */
const search = (expected: Outline[], nodes: ChildNode[], bias: number): Pairing => {
  // By how many of the nodes it may use, the best pairing of the outlines so far.
  let pairings: Pairing[] = [0, ...nodes].map(() => [0, []]);
  expected.forEach((outline, index) => {
    const missing = isNeeded(expected, index) ? Infinity : MISSING;
    const before = pairings;
    pairings = before.map(([distance, matches]) => [distance + missing, [...matches, undefined]]);
    nodes.forEach((node, position) => {
      const [distance, matches] = before[position];
      const [added, bound] = likenessOf(outline, node) ?? [Infinity, node];
      const isStrayText = node.nodeType == 3 && !isText(outline) && !isText(expected[index + 1]);
      const options: Pairing[] = [
        pairings[position + 1],
        [distance + added + bias * position, [...matches, [position, bound]]],
        [pairings[position][0] + +isStrayText, pairings[position][1]],
      ];
      pairings[position + 1] = options.sort(byDistance)[0];
    });
  });
  return pairings.at(-1)!;
};

export const matchLikeness: Matcher = (expected, nodes) => {
  const isInPlace = (node: ChildNode, index: number): boolean => {
    const outline = expected[index];
    return (
      isAlike(outline, node) && !(node.nodeType == 1 && isBound(outline) && countOddities(outline, node as Element))
    );
  };
  if (nodes.length == expected.length && nodes.every(isInPlace)) return nodes.map((node, position) => [position, node]);

  const [distance, earliest] = search(expected, nodes, 1e-9);
  const [, latest] = search(expected, nodes, -1e-9);
  const isCertain = (outline: Outline, index: number): boolean =>
    isText(outline) || !isBound(outline) || earliest[index]![1] == latest[index]![1];
  return distance < Infinity && expected.every(isCertain) ? earliest : undefined;
};
