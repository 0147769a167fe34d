import { effect } from "../reactive/effects.js";

const SHOWN = Symbol();

/**
 * For an element that holds only text, in a bundle that does not hydrate. Other code may have split, wrapped or
 * translated the text: the value takes the place of its first piece and the others are emptied. What was added beside it stays.
 */
export const setText = (element: Element & { [SHOWN]?: string }, value: string): void => {
  let unseen = element[SHOWN] ?? "";
  element[SHOWN] = value;
  if (element.textContent == value) return;
  let first: ChildNode | null | undefined;
  for (let node = element.firstChild; node; node = node.nextSibling) {
    const piece = node.textContent!;
    if (node.nodeType == 3 || node.nodeName == "FONT" || (node.firstChild && piece && unseen.startsWith(piece))) {
      unseen = unseen.slice(piece.length);
      if (first) node.textContent = "";
      else first = node;
    }
  }
  // Without a piece, the text was empty, or has become something that bears no sign of it.
  if (unseen) first ??= element.firstChild;
  if (!first) element.append(value);
  else if (first.nodeType == 3) first.nodeValue = value;
  else first.replaceWith(value);
};

export const text = (element: Element, getText: () => string): unknown => effect(() => setText(element, getText()));
