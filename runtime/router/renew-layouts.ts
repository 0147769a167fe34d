import { extensions } from "./navigation.js";
import { levelsIn } from "./outlet.js";

/** A layout's own markup: without what is in its slot, and without the `disabled` that lasts until the script runs. */
const markupOf = (layout: Element, inner: Element): string =>
  layout.getAttribute("ssr") + layout.innerHTML.replace(inner.outerHTML, "").replace(/ disabled="[^"]+-[^"]*"/g, "");

const hasShadowRoot = (layout: Element, inner: Element): boolean =>
  [layout, ...layout.querySelectorAll("*")].some((element) => element.shadowRoot && !inner.contains(element));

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
    extensions._refill!(shown[depth], fetched[depth]);
  }
};
