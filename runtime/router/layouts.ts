import { slotsOf } from "../blocks/slot.js";
import { DATA, ROOT, type Component } from "../element/component.js";
import { dispose } from "../reactive/scopes.js";
import { extensions } from "./navigation.js";
import { createStandIn } from "./outlet.js";

/** The element stays, and is hydrated again from the other's content. */
const refill = (layout: Component, fetched: Element): void => {
  const place = createStandIn();
  layout.replaceWith(place);
  if (layout[ROOT]) dispose(layout[ROOT]);
  layout[ROOT] = layout[DATA] = undefined;
  slotsOf(layout).clear();
  for (const { name, value } of fetched.attributes) layout.setAttribute(name, value);
  layout.shadowRoot?.replaceChildren(...(fetched.shadowRoot?.childNodes ?? []));
  layout.replaceChildren(...fetched.childNodes);
  place.replaceWith(layout);
};

/** A layout's module calls this. "prism-sfc/router" cannot import it, as it must load where there is no DOM. */
export const useLayouts = (): void => {
  extensions._refill = refill;
};
