// Translators and highlighters replace, wrap and split text nodes. So a text is known by its neighbours too.

import { contains } from "../element/dom.js";
import { afterUpdate } from "../reactive/after-update.js";
import { effect } from "../reactive/effects.js";
import { isAddition, isTextOrTranslation } from "./text.js";

export interface TextPlace {
  /** What the server or the binding last wrote. Generated code reads it under this name. */
  shown: string;
  /** HTML has no empty text node, so the server may have left a comment, or nothing. */
  _node?: ChildNode;
  /** All of the server's nodes for it, until it is rewritten. */
  _pieces?: ChildNode[];
  _parent: Node;
  _before: Node | null;
  _after: Node | null;
}

/** For a text of a fresh copy of a template, which holds a space there. */
export const placeOf = (node: ChildNode): TextPlace => ({
  shown: " ",
  _node: node,
  _parent: node.parentNode!,
  _before: node.previousSibling,
  _after: node.nextSibling,
});

/** A text at either end of a copy gets its neighbour there when the copy is inserted. */
export const awaitNeighbours = (place: TextPlace): void => {
  // A shadow root is a fragment too, but a text in one has its neighbours, and the next node may be a piece of it.
  if (place._parent.nodeType != 11 || (place._parent as ShadowRoot).host) return;
  afterUpdate(() => place._node?.parentNode && Object.assign(place, placeOf(place._node), { shown: place.shown }));
};

const parentOf = ({ _parent, _before, _after }: TextPlace): Node => {
  // Markers are never wrapped one by one, and the fragment that a copy was made in is empty by now.
  const marker = [_before, _after].find((node) => node?.nodeType == 8);
  if (marker || _parent.nodeType == 1 || (_parent as ShadowRoot).host) return marker?.parentNode ?? _parent;
  // One of two neighbours that is alone in its parent has been wrapped, or moved away.
  const isAlone = (node: Node): boolean => !node.previousSibling && !node.nextSibling;
  if (!_before || !_after || !isAlone(_before)) return (_before ?? _after)?.parentNode ?? _parent;
  while (isAlone(_after) && _after.parentNode) _after = _after.parentNode;
  return _after.parentNode ?? _before.parentNode ?? _parent;
};

/** The first node with those after it that spell out the text, or alone if they do not. */
const spelling = (text: string, nodes: ChildNode[]): ChildNode[] => {
  const pieces = [];
  for (const node of nodes) {
    const isNext = node.nodeType != 8 && text.startsWith(node.textContent!);
    // Other code may have put nodes of its own between the pieces.
    if (!isNext && node.nodeType == 3) break;
    if (!isNext) continue;
    pieces.push(node);
    text = text.slice(node.textContent!.length);
    if (!text) break;
  }
  return !text && pieces[0] ? pieces : [nodes[0]];
};

/** The nodes that may stand for the text, and the node at the start of its place. */
const stretchOf = (
  { shown, _node, _before, _after }: TextPlace,
  parent: Node,
): [ChildNode[], ChildNode | undefined] => {
  const siblings = [...parent.childNodes];
  const positionOf = (wanted: Node): number => siblings.findIndex((node) => contains(node, wanted));
  // Rewriting the parent's `innerHTML` leaves copies of the neighbours.
  const neighbourAt = (wanted: Node): number =>
    wanted.parentNode ? positionOf(wanted) : siblings.findIndex((node) => node.isEqualNode(wanted));
  const own = _node ? positionOf(_node) : -1;
  const from = _before ? neighbourAt(_before) + 1 || NaN : 0;
  const to = _after ? neighbourAt(_after) : siblings.length;
  if (!(from <= to) || (own >= 0 && (own < from || own >= to))) {
    // With a neighbour gone or moved, only its wording tells this text's pieces from the next text.
    if (own >= 0) return [spelling(shown, siblings.slice(own)), siblings[own]];
    const position = from >= 0 ? from : to;
    const beside = siblings[from >= 0 ? from : to - 1];
    return [beside?.nodeName == "FONT" ? [beside] : [], siblings[position]];
  }
  return [siblings.slice(from, to), siblings[from]];
};

/** Puts a new text node in the place of whatever stands for the old one. What other code added beside it stays. */
const rewrite = (place: TextPlace, value: string): void => {
  const { shown, _node } = place;
  const parent = _node?.nodeType == 8 && _node.parentNode ? _node.parentNode : parentOf(place);
  // Other code has emptied the element that held its row or branch, so the text has no place left.
  if (parent.nodeType == 8) return;
  const [stretch, first] = stretchOf(place, parent);
  const withText = stretch.filter((node) => shown && node.nodeType != 8 && node.textContent && !isAddition(node));
  const isPiece = (node: Node): boolean =>
    [_node, ...(place._pieces ?? [])].some((piece) => piece && contains(node, piece)) ||
    (withText.includes(node as ChildNode) && (isTextOrTranslation(node) || shown.includes(node.textContent!)));
  // Failing all else, the text has become something that bears no sign of it.
  const pieces = stretch.some(isPiece) ? stretch.filter(isPiece) : withText;
  place._node = parent.insertBefore(new Text(value), pieces[0] ?? first ?? null);
  place._pieces = undefined;
  for (const piece of pieces) parent.removeChild(piece);
};

export const writeText = (place: TextPlace, value: string): void => {
  const node = place._node as CharacterData | undefined;
  if (value == place.shown) return;
  // A real slot counts an empty text as content. The name is a custom element's, or that of a fragment on its way to one.
  const mustVanish = !value && node?.parentNode?.nodeName.includes("-");
  if (!node?.parentNode || node.nodeValue != place.shown) rewrite(place, value);
  else if (node.nodeType == 3 && !mustVanish) node.data = value;
  else {
    // As on the server, a comment stands for an empty text. Its neighbours may be elsewhere, in a slot that is not shown.
    place._node = value ? new Text(value) : new Comment();
    node.replaceWith(place._node);
  }
  place.shown = value;
};

export const textAt = (place: TextPlace, getText: () => string): unknown => effect(() => writeText(place, getText()));
