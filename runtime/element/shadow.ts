import { effect } from "../reactive/effects.js";
import type { Template } from "./template.js";

export const shadowOf = (element: Element): ShadowRoot => element.shadowRoot ?? element.attachShadow({ mode: "open" });

/** Only a document's own parser attaches a declarative shadow root. After `innerHTML` it is still a template. */
export const declaredShadowOf = (element: Element): ShadowRoot => {
  const declared = !element.shadowRoot && element.firstElementChild;
  const root = shadowOf(element);
  if (declared && declared.matches("template[shadowrootmode]")) {
    declared.remove();
    root.append((declared as HTMLTemplateElement).content);
  }
  return root;
};

/** Where the server sends no shadow root, the content is made from carried data. Gives its first node. */
export const renderIntoShadow = (element: Element, template: Template): Node | null => {
  const content = template();
  // Not before its children have their data, as they would render themselves on being connected.
  effect(() => shadowOf(element).append(content));
  return content.firstChild;
};
