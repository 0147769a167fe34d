import { placeOf, type TextPlace } from "../bindings/text-place.js";
import { isAddition } from "../bindings/text.js";
import { endOf } from "../blocks/markers.js";
import { hasChanged, originalChildren, settle, textOf } from "./history.js";
import { isSeparator } from "./outline.js";
import type { Siblings } from "./siblings.js";
import { giveUp } from "./unreadable.js";

/** The elements that highlighters, link finders and translators put around text. */
const WRAPPER = /^(a|abbr|b|bdi|code|dfn|em|font|i|mark|nobr|s|span|strong|time|u)$|-/;

/** Gives all of the text in a node, as the server wrote it. */
type Read = (node: Node) => string;

/** Whether an element among a text's nodes was put around a piece of it, and not added with a text of its own. */
const isWrapper = (read: Read, element: Element, before?: Node, after?: Node): boolean => {
  const name = element.localName;
  // A translation cannot be turned back.
  if (name == "font" && /translated/.test(document.documentElement.className)) giveUp();
  if (isAddition(element)) return false;
  if ((!before && !after) || element.matches("[href^=tel],[href^=mailto]")) return true;
  // A badge or a heading's anchor sits right against the text. Words that were wrapped leave their space outside.
  const isAgainstText = before ? !after && /\S$/.test(read(before)) : /^\w/.test(read(after!));
  return WRAPPER.test(name) && !(isAgainstText && /^(a|span)$|-/.test(name) && element.hasAttributes());
};

/** Those of some neighbouring nodes that hold a part of the server's text. */
export const piecesAmong = (nodes: ChildNode[], read: Read): ChildNode[] =>
  nodes
    .filter((node) => node.nodeType == 3 || read(node))
    .filter(
      (node, index, all) => node.nodeType == 3 || isWrapper(read, node as Element, all[index - 1], all[index + 1]),
    );

/** The server's text in an element that holds nothing else. A fresh copy has none. */
export const wholeTextOf = (element: Element): string => {
  const first = element.firstChild;
  const isUntouched = !hasChanged(element) && (!first || (first.nodeType == 3 && !first.nextSibling));
  if (isUntouched) return first ? textOf(first) : "";
  const nodes = originalChildren(element);
  const text = piecesAmong(nodes, textOf).map(textOf).join("");
  settle(element, nodes);
  return text;
};

/** The text that lies between the siblings at two positions, or from either end. */
export const findText = (read: Read, { _nodes, _container }: Siblings, from = -1, to = _nodes.length): TextPlace => {
  const between = _nodes.slice(from + 1, to);
  const placeholder = between.every((node) => node.nodeType != 3) ? between.find(isSeparator) : undefined;
  const pieces = placeholder ? [] : piecesAmong(between, read);
  const block = _container.nodeType == 8 ? (_container as Comment) : null;
  return {
    shown: pieces.map(read).join(""),
    _node: placeholder ?? pieces[0],
    _pieces: pieces,
    _parent: _container,
    _before: from < 0 ? block : endOf(_nodes[from]),
    _after: _nodes[to] ?? (block && endOf(block)),
  };
};

/** Where a text is among the server's nodes: between two positions, or from either end. */
export type Gap = [Siblings, from?: number, to?: number];

/** The place of a text that `locate` has found. Apart from that, so that a bundle without such texts lacks it. */
export const placeAt = (found: ChildNode | Gap): TextPlace =>
  Array.isArray(found) ? findText(textOf, ...found) : placeOf(found);
