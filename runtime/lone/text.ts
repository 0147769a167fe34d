import type { Update } from "../bindings/attribute.js";
import type { TextPlace } from "../bindings/text-place.js";
import type { FindPieces } from "../bindings/text.js";
import { findText, piecesAmong } from "../hydrate/text.js";
import type { Fields } from "../reactive/observer.js";
import { PIN } from "../shared/pins.js";
import { childrenBefore, past, type MaybeElement } from "./past.js";

// Reading. Other code may have wrapped or split a text before the script loaded, or added an element beside it.

/**
 * A number's pieces show themselves by their characters, so it needs far less code than a string. An element with a class
 * at either end is a badge, unless the parent has no other text than that element's, or than what was shown.
 */
export const numberPieces = (nodes: ChildNode[], shown?: string): ChildNode[] =>
  nodes.filter(
    (node: MaybeElement, index) =>
      node.nodeType == 3 ||
      (node.textContent &&
        ([node.textContent, shown].includes(node.parentNode?.textContent as string) ||
          (node.matches?.(
            nodes[index - 1]?.textContent && nodes[index + 1]?.textContent ? "*" : "mark,:not([id],[class])",
          ) &&
            // With a digit after it, a sign or a point is a number too.
            !isNaN((node.textContent + 1) as never)))),
  );

/** The text of an element that shows a number and nothing else. */
export const numberIn = (node: Node): string =>
  node.nodeType == 3
    ? ((past.get(node) as string | undefined) ?? node.textContent!)
    : numberPieces(childrenBefore(node)).map(numberIn).join("");

/** `fillFromText`, for the commonest case. */
export const fillNumber = (data: Fields, key: string, text: string): void => {
  if (!(key in data) && `${(data[key] = +text)}` != text) throw Error();
};

/** The text of an element that shows a number between two static texts, which may have been wrapped too. */
export const numberBetween = (element: Element, prefix: string, suffix = ""): string | null => {
  const text = numberIn(element);
  const isWhole = text.startsWith(prefix) && text.endsWith(suffix) && text != prefix + suffix;
  return isWhole ? text : element.textContent;
};

const textBefore = (node: Node): string =>
  node.nodeType == 3
    ? ((past.get(node) as string | undefined) ?? node.textContent!)
    : childrenBefore(node).map(textBefore).join("");

/** The text of an element that shows any other value. */
export const textIn = (element: Element): string =>
  piecesAmong(childrenBefore(element), textBefore).map(textBefore).join("");

/** The place of a text that shares its parent with other nodes. Each such text lies between two pins of its own. */
export const pinnedPlace = (parent: Element, index: number): TextPlace => {
  const _nodes = childrenBefore(parent);
  const pins = _nodes.flatMap((node, position) => (node.nodeType == 8 && node.nodeValue == PIN ? position : []));
  const [from, to] = pins.slice(2 * index);
  if (!to) throw Error();
  return findText(textBefore, { _nodes, _container: parent }, from, to);
};

// Writing

/**
 * `wholeText` without its short cuts, which only pay where texts are written by the thousand.
 *
 * @param shown What the server showed, where the browser may by now compute something else.
 */
export const loneText =
  (element: Element, getText: () => string, findPieces: FindPieces, shown = getText()): Update =>
  () => {
    const text = getText();
    if (text == shown) return;
    const pieces = findPieces(childrenBefore(element), shown);
    element.insertBefore(new Text((shown = text)), pieces[0]);
    pieces.forEach((piece) => piece.remove());
  };
