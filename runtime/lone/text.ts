import type { Update } from "../bindings/attribute.js";
import type { TextPlace } from "../bindings/text-place.js";
import { findText, piecesAmong } from "../hydrate/text.js";
import type { Fields } from "../reactive/observer.js";
import { PIN } from "../shared/pins.js";
import { childrenBefore, past, type MaybeElement } from "./past.js";

// Reading. Other code may have wrapped or split a text before the script loaded, or added an element beside it.

/** A number's pieces show themselves by their characters, so it is read with far less code than a string. */
const isPieceOfNumber = (node: MaybeElement): boolean | undefined =>
  node.nodeType == 3 || (node.matches?.("mark,:not([id],[class])") && !/[^-.\d]/.test(node.textContent!));

/** Where it finds no piece, all of the number has been wrapped. */
const numberIn = (node: Node): string =>
  node.nodeType == 3
    ? ((past.get(node) as string | undefined) ?? node.textContent!)
    : childrenBefore(node).filter(isPieceOfNumber).map(numberIn).join("") || node.textContent!;

/** For an element that shows a number and nothing else. */
export const readNumber = (data: Fields, key: string, element: Element): void => {
  if (key in data) return;
  data[key] = +numberIn(element);
  if (`${data[key] as number}` != numberIn(element)) throw Error();
};

/** The text of an element that shows a number between two static texts, which may have been wrapped too. */
export const numberBetween = (element: Element, prefix: string, suffix = ""): string | null => {
  const text = numberIn(element);
  const isWhole = text.startsWith(prefix) && text.endsWith(suffix) && text != prefix + suffix;
  return isWhole ? text : element.textContent;
};

const textAmong = (nodes: Node[]): string =>
  nodes
    .map((node) => (node.nodeType == 3 ? (past.get(node) ?? node.textContent) : textAmong(childrenBefore(node))))
    .join("");

/** The text of an element that shows any other value. */
export const textIn = (element: Element): string => textAmong(piecesAmong(childrenBefore(element)));

/** The place of a text that shares its parent with other nodes. Each such text lies between two pins of its own. */
export const pinnedPlace = (parent: Element, index: number): TextPlace => {
  const _nodes = childrenBefore(parent);
  const pins = _nodes.flatMap((node, position) => (node.nodeType == 8 && node.nodeValue == PIN ? position : []));
  const [from, to] = pins.slice(2 * index);
  if (!to) throw Error();
  return findText({ _nodes, _container: parent }, from, to, textAmong);
};

// Writing

/** Keeps an element's whole text up to date. It replaces what other code has made of the text, and keeps what it added. */
export const wholeText = (element: Element, getText: () => string): Update => {
  let shown = getText();
  return () => {
    const text = getText();
    if (text == shown) return;
    const pieces = childrenBefore(element).filter(
      (node: MaybeElement, _, all) =>
        node.nodeType == 3 ||
        node.matches?.("font") ||
        (node.textContent && shown.includes(node.textContent)) ||
        (shown && !all[1]),
    );
    shown = text;
    element.insertBefore(new Text(text), pieces[0]);
    pieces.forEach((node) => node.remove());
  };
};
