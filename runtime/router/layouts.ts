import { lastMarkup, markupAt, noteLayouts } from "./layout-markup.js";
import { extensions } from "./navigation.js";

/** The element stays, and is hydrated again from the other's content. */
const refill = (layout: Element, fetched: Element): void => {
  const replace = (): void => {
    for (const { name, value } of fetched.attributes) layout.setAttribute(name, value);
    layout.shadowRoot?.replaceChildren(...(fetched.shadowRoot?.childNodes ?? []));
    layout.replaceChildren(...fetched.childNodes);
  };
  if (extensions._renew) extensions._renew(layout, replace);
  else replace();
};

/** A layout for which the server has nothing new is left alone, with its state and what is typed or playing in it. */
export const takeLayouts = (fetched: Element[], kept: Element[], place: Element, isFresh?: boolean): void => {
  const markup = fetched.slice(0, -1).map((_, depth) => markupAt(fetched, depth));
  markup.forEach((given, depth) => {
    const layout = kept[depth];
    if (!layout) return void lastMarkup.set(fetched[depth], given);
    const hasOnlyOwnData = !layout.hasAttribute("ssr") && !("load" in layout);
    if (!isFresh || hasOnlyOwnData || lastMarkup.get(layout) == given) return;
    lastMarkup.set(layout, given);
    fetched[depth + 1].replaceWith(kept[depth + 1] ?? place);
    refill(layout, fetched[depth]);
  });
};

/** A layout's module calls this. "prism-sfc/router" cannot import it, as it must load where there is no DOM. */
export const useLayouts = (): void => {
  if (!extensions._takeLayouts) noteLayouts();
  extensions._takeLayouts = takeLayouts;
};
