import { effect } from "../reactive/effects.js";

/** Goes through the CSS object model, which a Content-Security-Policy allows where it forbids `style` attributes. */
export const style = (element: HTMLElement, getText: () => string | undefined): unknown => {
  let previous = element.getAttribute("style") ?? undefined;
  return effect(() => {
    const text = getText();
    if (text == previous) return;
    previous = text;
    element.style.cssText = text ?? "";
    // Chromium writes the attribute lazily, and would put it back unless it is read first.
    if (!text && element.getAttribute("style") != null) element.removeAttribute("style");
  });
};
