import { blocks } from "./siblings.js";

/**
 * What hydration expects of a node. A static one is only its kind. One that is bound, or holds any that is, is an array
 * of its description and its children.
 *
 * The kind of an element is its name in lower case, and its description goes on with the names of its attributes and
 * with its first static class: `a href class .link`.
 */
export type Outline = string | BoundOutline;
export type BoundOutline = [description: string, ...children: Outline[]];

export const TEXT = "";
export const SEPARATOR = "-";
export const BLOCK = "[";

export const isBound = (outline?: Outline): outline is BoundOutline => typeof outline == "object";

/** A node's position among its siblings, and the node to bind: itself, or the one that it has been wrapped around. */
export type Match = [position: number, node: ChildNode];

/** Gives a match for each outline. Nothing where a node that bindings need is not there, or cannot be told from another. */
export type Matcher = (expected: Outline[], nodes: ChildNode[]) => (Match | undefined)[] | undefined;

export const isSeparator = (node: Node): boolean => node.nodeType == 8 && !(node as Comment).length;

const words = new Map<string, string[]>();

export const wordsOf = (outline: Outline): string[] => {
  const description = isBound(outline) ? outline[0] : outline;
  if (!words.has(description)) words.set(description, description.split(" "));
  return words.get(description)!;
};

/** Nothing for a comment of other code's. */
export const kindOfNode = (node: Node): string | undefined => {
  if (node.nodeType == 1) return (node as Element).localName.toLowerCase();
  if (node.nodeType == 3) return TEXT;
  return blocks.has(node) ? BLOCK : (node as Comment).length ? undefined : SEPARATOR;
};

/** The server writes a separator for an empty text. */
export const isAlike = (outline: Outline, node: Node): boolean => {
  const expected = wordsOf(outline)[0];
  const kind = kindOfNode(node);
  return kind == expected || (kind == SEPARATOR && expected == TEXT);
};
