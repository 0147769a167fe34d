import { contains } from "../element/dom.js";
import { hasChanged } from "./history.js";

const htmlIn = (nodes: Node[]): string => nodes.map((node) => (node as Element).outerHTML ?? node.nodeValue).join("");

const textIn = (nodes: Node[]): string => nodes.map((node) => node.textContent).join("");

const isUnchanged = (node: Node): boolean => !hasChanged(node) && [...node.childNodes].every(isUnchanged);

/**
 * Whether a change has put copies in the place of elements or markers, as `innerHTML +=` does. The copies are then the
 * ones to bind, and what came with them is seen through like anything that was added before the script loaded.
 */
export const isCopying = ({ addedNodes: [...added], removedNodes: [...removed] }: MutationRecord): boolean => {
  const isGone = (node: Node): boolean =>
    !node.isConnected && isUnchanged(node) && !added.some((wrapper) => contains(wrapper, node));
  if (!added[0] || removed.every((node) => node.nodeType == 3) || !removed.every(isGone)) return false;
  if (!textIn(added).includes(textIn(removed))) return false;
  const html = htmlIn(added);
  return (htmlIn(removed).match(/<.*?>/g) ?? []).every((tag) => html.includes(tag));
};
