import { effect } from "../reactive/effects.js";

// Every binding compares with the DOM before it writes. That is why starting one on the server's markup writes nothing.

/** Of a text node, or of an element that holds only text. `textContent` also sees through a translator's wrappers. */
export const setText = (node: Node, value: string): void => {
  if (node.textContent != value) (node.firstChild ?? node).textContent = value;
};

export const text = (node: Node, getText: () => string): unknown => effect(() => setText(node, getText()));

/** For text that may be empty. HTML has no empty text node, so there the server leaves a comment in its place. */
export const optionalText = (node: ChildNode, getText: () => string): unknown =>
  effect(() => {
    const value = getText();
    if (node.textContent == value) return;
    if (node.nodeType == 8) node.replaceWith((node = new Text(value)));
    else node.textContent = value;
  });
