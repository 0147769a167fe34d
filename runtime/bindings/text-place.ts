// Translators and highlighters replace, wrap and split text nodes. So a text is known by its neighbours too.

import { afterUpdate } from "../reactive/after-update.js";
import { effect } from "../reactive/effects.js";

export interface TextPlace {
  /** What the server or the binding last wrote. Generated code reads it under this name. */
  shown: string;
  /** HTML has no empty text node, so the server may have left none. */
  _node?: ChildNode;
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
  if (place._parent.nodeType != 11) return;
  afterUpdate(() => place._node?.parentNode && Object.assign(place, placeOf(place._node), { shown: place.shown }));
};

/** Puts a new text node in the place of whatever stands for the old one. What other code added beside it stays. */
const rewrite = (place: TextPlace, value: string): void => {
  const { shown, _node, _before, _after } = place;
  // Markers are never wrapped one by one, and the fragment that a copy was made in is empty by now.
  const marker = [_before, _after].find((node) => node?.nodeType == 8);
  const neighbour = place._parent.nodeType != 1 && (_before ?? _after);
  const parent = marker?.parentNode ?? (neighbour ? neighbour.parentNode : place._parent);
  const siblings = [...(parent?.childNodes ?? [])];
  const positionOf = (other: Node): number => {
    const position = siblings.findIndex((node) => node.contains(other));
    return position < 0 ? siblings.findIndex((node) => node.isEqualNode(other)) : position;
  };
  const from = _before ? positionOf(_before) + 1 : 0;
  const to = _after ? positionOf(_after) : siblings.length;
  if (to < from || (_before && !from)) {
    // With a neighbour gone, there is no telling this text from the next.
    if (_node) _node.textContent = value;
    return;
  }

  const between = siblings.slice(from, to);
  const isPiece = (node: Node): boolean | string | null => {
    const text = node.textContent;
    if (node.nodeType == 8) return !text;
    return node == _node || (shown && text && (node.nodeType == 3 || node.nodeName == "FONT" || shown.includes(text)));
  };
  // Failing all else, the text has become something that bears no sign of it.
  const pieces = between.some(isPiece)
    ? between.filter(isPiece)
    : between.filter((node) => shown && node.nodeType == 1 && node.textContent);
  place._node = parent!.insertBefore(new Text(value), pieces[0] ?? siblings[from] ?? null);
  for (const piece of pieces) parent!.removeChild(piece);
};

export const writeText = (place: TextPlace, value: string): void => {
  const node = place._node as Text | undefined;
  if (value == place.shown) return;
  if (node?.nodeType == 3 && node.parentNode && node.data == place.shown) node.data = value;
  else rewrite(place, value);
  place.shown = value;
};

export const textAt = (place: TextPlace, getText: () => string): unknown => effect(() => writeText(place, getText()));
