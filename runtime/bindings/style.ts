import { attributeOf } from "../hydrate/history.js";
import type { Update } from "./attribute.js";

type Declaration = [property: string, value: string, priority: string];

/** Gives each longhand property's value in a list of declarations. */
const parse = (text = ""): ((property: string) => string) => {
  const { style } = document.createElement("p");
  style.cssText = text;
  return (property) => style.getPropertyValue(property);
};

/** What other code has set, less the properties that the binding is about to change. */
const foreignIn = (style: CSSStyleDeclaration, previous?: string, text?: string, own?: string): Declaration[] => {
  const before = parse(previous);
  const after = parse(text);
  const canSet = parse(own);
  const declarations = Array.from(style, (property): Declaration => {
    return [property, style.getPropertyValue(property), style.getPropertyPriority(property)];
  });
  return declarations.filter(([property, value]) => {
    if (own && !canSet(property) && !after(property)) return true;
    return value != before(property) && before(property) == after(property);
  });
};

/**
 * Goes through the CSS object model, which a Content-Security-Policy allows where it forbids `style` attributes.
 *
 * @param own Declares each property that it can set, where the compiler knows. Any other is not the server's.
 */
export const styleAttribute = (element: HTMLElement, getText: () => string | undefined, own?: string): Update => {
  const style = element.style;
  let previous = attributeOf(element, "style") ?? undefined;
  /** While the element has exactly this, it has nothing of other code's. */
  let written = "";
  return () => {
    const text = getText();
    if (text == previous) return;
    const foreign = style.cssText == written ? [] : foreignIn(style, previous, text, own);
    previous = text;
    style.cssText = text ?? "";
    written = style.cssText;
    for (const declaration of foreign) style.setProperty(...declaration);
    // Chromium writes the attribute lazily, and would put it back unless it is read first.
    if (!text && !foreign.length && element.getAttribute("style") != null) element.removeAttribute("style");
  };
};
