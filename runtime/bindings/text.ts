import type { Update } from "./attribute.js";

/** Whether a node is of a kind that other code adds with a text of its own, and does not put around one. */
export const isAddition = (node: Node): boolean =>
  node.nodeType == 1 && (node as Element).matches("[id],aside,button,iframe,ins,script,style");

/** A translator also works inside what a highlighter or a link finder has put around a piece. */
export const isTextOrTranslation = (node: Node): boolean =>
  /#text|FONT/.test(node.nodeName) ||
  (node.firstChild?.nodeName == "FONT" && (node as Element).matches("mark,[href^=tel],span:not([class])"));

/** Picks what other code has made of a text by splitting, wrapping or translating it, and not what it added beside. */
export type FindPieces = (nodes: ChildNode[], shown: string) => ChildNode[];

/** A text that has been replaced whole may bear no sign of what it was. */
export const plainPieces: FindPieces = (nodes, shown) =>
  nodes.filter((node) => {
    const isPiece =
      node.nodeType == 3 ||
      (node as Element).matches?.("font") ||
      (node.firstChild && node.textContent && shown.startsWith(node.textContent)) ||
      (shown && !nodes[1]);
    if (isPiece) shown = shown.slice(node.textContent!.length);
    return isPiece;
  });

/** Also sees through several kinds of change at once. It costs little in a bundle that reads texts back. */
export const carefulPieces: FindPieces = (all, shown) => {
  const texts = all.filter((node) => node.nodeType == 3);
  if (texts.map((node) => node.nodeValue).join("") == shown) return texts;
  const nodes = all.filter(
    (node) => node.nodeType == 3 || (shown && node.firstChild && node.textContent && !isAddition(node)),
  );
  const known = nodes.filter((node) => isTextOrTranslation(node) || shown.includes(node.textContent!));
  return known[0] ? known : nodes;
};

/** Keeps a text up to date that is all of an element's content. */
export const wholeText =
  (element: Element, getText: () => string, findPieces: FindPieces, shown = ""): Update =>
  () => {
    const text = getText();
    if (text == shown) return;
    const node = element.firstChild;
    if (!node) element.textContent = text;
    else if (node.nodeType == 3 && node.nodeValue == shown) node.nodeValue = text;
    else {
      const pieces = findPieces([...element.childNodes], shown);
      element.insertBefore(new Text(text), pieces[0] ?? node);
      pieces.forEach((piece) => piece.remove());
    }
    shown = text;
  };

/** For the text in another library's element, whose slot would count an empty text node as content. */
export const withoutEmptyText =
  (element: Element, update: Update): Update =>
  () => {
    update();
    for (const node of [...element.childNodes]) if (node.nodeType == 3 && !node.nodeValue) node.remove();
  };
