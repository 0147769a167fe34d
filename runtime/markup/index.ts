import { effect, within } from "../reactive/effects.js";
import type { AllowedComponents } from "./allow-list.js";
import { clean, sourceOf } from "./clean.js";
import type { Container } from "./fit.js";
import { fingerprint, toTree, type Describe, type MarkupNode, type Parse } from "./tree.js";

/** Past the element's own properties, which `<form><input name="childNodes">` would supply. */
const read = <Name extends keyof Element>(node: Node, name: Name): Element[Name] =>
  Reflect.get(Element.prototype, name, node);

const describe: Describe<Node> = (node) => {
  const type = read(node, "nodeType");
  if (type == 3) return (node as Text).data;
  if (type == 1)
    return { name: read(node, "localName"), attributes: [...read(node, "attributes")], children: childrenOf(node) };
};

function* childrenOf(parent: Node): Generator<Node> {
  for (let node = read(parent, "firstChild"); node; node = read(node, "nextSibling")) yield node;
}

/** A parsed document runs nothing and loads nothing. */
const parse: Parse = (html) => {
  const parsed = new DOMParser().parseFromString(html, "text/html");
  return toTree(childrenOf(Reflect.get(Document.prototype, "body", parsed)), describe);
};

/** Node by node, so that what the sanitiser has passed is never parsed again. */
const appendTo = <Parent extends ParentNode>(parent: Parent, nodes: MarkupNode[]): Parent => {
  for (const node of nodes) {
    if (node.type == "text") parent.append(node.value);
    else {
      const element = document.createElement(node.tagName);
      for (const name in node.properties) element.setAttribute(name, node.properties[name]);
      parent.append(appendTo(element, node.children));
    }
  }
  return parent;
};

/** Rendered components hide what they were made from, so the server ends such content with its fingerprint. */
const isShown = ({ lastChild, childNodes }: Element, nodes: MarkupNode[]): boolean =>
  (lastChild?.nodeType == 8 ? lastChild.nodeValue : fingerprint(toTree(childNodes, describe))) == fingerprint(nodes);

/** `#markup`. */
export const markup = (
  element: Element,
  getHtml: () => unknown,
  container: Container,
  components?: AllowedComponents,
): unknown => {
  let previous: string | undefined;
  return effect(() => {
    const isFromServer = previous == null && element.firstChild;
    if (previous === (previous = sourceOf(getHtml()))) return;
    const nodes = clean(previous, parse, container, components);
    if (isFromServer && isShown(element, nodes)) return;
    // What the components inside read is no concern of this effect.
    within(undefined, () => element.replaceChildren(appendTo(new DocumentFragment(), nodes)));
  });
};
