import { whenParsed } from "../shared/when-parsed.js";
import { levelsIn } from "./navigation.js";

/** What the server last gave for each layout. */
export const lastMarkup = new WeakMap<Element, string>();

/** A browser blanks a nonce, and the server's `disabled` lasts only until the script runs. */
const isLasting = ({ name, value }: Attr): boolean => name != "nonce" && (name != "disabled" || !value.includes("-"));

/** A node as data, without the level inside it. */
const describe = (node: Node, inner: Element): unknown => {
  if (node == inner || !(node instanceof Element)) return node.nodeValue;
  const attributes = [...node.attributes].filter(isLasting);
  return [
    node.localName,
    attributes.map(({ name, value }) => [name, value]),
    [...(node.shadowRoot?.childNodes ?? []), ...node.childNodes].map((child) => describe(child, inner)),
  ];
};

export const markupAt = (levels: Element[], depth: number): string =>
  JSON.stringify(describe(levels[depth], levels[depth + 1]));

/** Call it before the layouts on show can change. */
export const noteLayouts = (): void =>
  whenParsed(() => {
    const shown = levelsIn();
    shown.slice(0, -1).forEach((layout, depth) => lastMarkup.set(layout, markupAt(shown, depth)));
  });
