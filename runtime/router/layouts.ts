import type { Component } from "../element/component.js";
import { renew } from "../hydrate/renew.js";
import { isFromServer, whenParsed } from "../hydrate/start.js";
import { extensions } from "./navigation.js";
import { levelsIn } from "./outlet.js";

/** What the server last gave for each layout. */
const lastMarkup = new WeakMap<Element, string>();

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

const markupAt = (levels: Element[], depth: number): string =>
  JSON.stringify(describe(levels[depth], levels[depth + 1]));

/** The element stays, and is hydrated again from the other's content. */
const refill = (layout: Element, fetched: Element): void =>
  renew(layout as Component, () => {
    for (const { name, value } of fetched.attributes) layout.setAttribute(name, value);
    layout.shadowRoot?.replaceChildren(...(fetched.shadowRoot?.childNodes ?? []));
    layout.replaceChildren(...fetched.childNodes);
  });

/** A layout for which the server has nothing new is left alone, with its state and what is typed or playing in it. */
const takeLayouts = (fetched: Element[], kept: Element[], place: Element, isFresh?: boolean): void => {
  const markup = fetched.slice(0, -1).map((_, depth) => markupAt(fetched, depth));
  markup.forEach((given, depth) => {
    const layout = kept[depth];
    if (!layout) return void lastMarkup.set(fetched[depth], given);
    const hasOnlyOwnData = !isFromServer(layout) && !("load" in layout);
    if (!isFresh || hasOnlyOwnData || lastMarkup.get(layout) == given) return;
    lastMarkup.set(layout, given);
    fetched[depth + 1].replaceWith(kept[depth + 1] ?? place);
    refill(layout, fetched[depth]);
  });
};

/** A layout's module calls this. "prism-sfc/router" cannot import it, as it must load where there is no DOM. */
export const useLayouts = (): void => {
  if (extensions._takeLayouts) return;
  extensions._takeLayouts = takeLayouts;
  whenParsed(() => {
    const shown = levelsIn();
    shown.slice(0, -1).forEach((layout, depth) => lastMarkup.set(layout, markupAt(shown, depth)));
  });
};
