import { effect } from "../reactive/effects.js";

/** For an element that holds only text, in a bundle that does not hydrate. It sees through a translator's wrappers. */
export const setText = (element: Element, value: string): void => {
  if (element.textContent != value) (element.firstChild ?? element).textContent = value;
};

export const text = (element: Element, getText: () => string): unknown => effect(() => setText(element, getText()));
