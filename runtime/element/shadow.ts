import type { Start } from "../hydrate/locate.js";
import type { Siblings } from "../hydrate/siblings.js";
import { effect } from "../reactive/effects.js";
import type { Template } from "./template.js";

export const shadowOf = (element: Element): ShadowRoot => element.shadowRoot ?? element.attachShadow({ mode: "open" });

/** Only a document's own parser attaches a declarative shadow root. After `innerHTML` it is still a template. */
export const declaredShadowOf = (element: Element): ShadowRoot => {
  const declared = !element.shadowRoot && element.querySelector(":scope > template[shadowrootmode]");
  const root = shadowOf(element);
  if (declared) {
    declared.remove();
    root.append((declared as HTMLTemplateElement).content);
  }
  return root;
};

/** Where the server sends no shadow root, the content is made from carried data. */
export const renderIntoShadow = (element: Element, template: Template, start: Start): Start => {
  if (!(start as Siblings | null)?._nodes) return start;
  const content = template();
  // Not before its children have their data, as they would render themselves on being connected.
  effect(() => shadowOf(element).append(content));
  return content.firstChild;
};
