import { slotsOf } from "../blocks/slot.js";
import { DATA, ROOT, type Component } from "../element/component.js";
import { dispose } from "../reactive/scopes.js";
import { createStandIn, levelsIn } from "./outlet.js";

/** A layout's own markup: without what is in its slot, and without the `disabled` that lasts until the script runs. */
const markupOf = (layout: Element, inner: Element): string =>
  layout.getAttribute("ssr") + layout.innerHTML.replace(inner.outerHTML, "").replace(/ disabled="[^"]+-[^"]*"/g, "");

const hasShadowRoot = (layout: Element, inner: Element): boolean =>
  [layout, ...layout.querySelectorAll("*")].some((element) => element.shadowRoot && !inner.contains(element));

const forget = (layout: Component): void => {
  if (layout[ROOT]) dispose(layout[ROOT]);
  layout[ROOT] = layout[DATA] = undefined;
  slotsOf(layout).clear();
};

/** The element stays, and is hydrated again from the other's content. */
const refill = (layout: Element, fetched: Element): void => {
  const place = createStandIn();
  layout.replaceWith(place);
  forget(layout as Component);
  for (const { name, value } of fetched.attributes) layout.setAttribute(name, value);
  layout.shadowRoot?.replaceChildren(...(fetched.shadowRoot?.childNodes ?? []));
  layout.replaceChildren(...fetched.childNodes);
  place.replaceWith(layout);
};

/**
 * Brings the first `kept` layouts on show up to date with those of `fetched`. `place` stands for what goes inside them.
 * One that shows the same already is left alone, and with it what a visitor has typed, scrolled or is playing there.
 */
export const renewLayouts = (fetched: Element[], place: Element, kept: number): void => {
  const shown = [...levelsIn().slice(0, kept), place];
  const isChanged = shown.map(
    (layout, depth) =>
      depth < kept &&
      (hasShadowRoot(fetched[depth], fetched[depth + 1]) ||
        markupOf(layout, shown[depth + 1]) != markupOf(fetched[depth], fetched[depth + 1])),
  );
  for (let depth = 0; depth < kept; depth++) {
    if (!isChanged[depth]) continue;
    fetched[depth + 1].replaceWith(shown[depth + 1]);
    refill(shown[depth], fetched[depth]);
  }
};
