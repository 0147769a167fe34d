import { effect } from "../reactive/effects.js";
import { toText } from "../shared/text.js";

export const setAttribute = (element: Element, name: string, value: unknown): void => {
  if (value == null) element.removeAttribute(name);
  else if (element.getAttribute(name) != toText(value)) element.setAttribute(name, toText(value));
};

export const attribute = (element: Element, name: string, getValue: () => unknown): unknown => {
  let previous: unknown;
  return effect(() => {
    const value = getValue();
    // Selecting one row runs this for all of them, and asking the DOM costs more than the rest. A date may have changed.
    if (value !== previous || typeof value != "string") setAttribute(element, name, value);
    previous = value;
  });
};

export const booleanAttribute = (element: Element, name: string, getValue: () => unknown): unknown =>
  effect(() => element.toggleAttribute(name, !!getValue()));

/** For `xlink:href` and its like. Once the attribute exists, its qualified name is enough to reach it. */
export const namespacedAttribute = (
  element: Element,
  name: string,
  getValue: () => unknown,
  namespace: string,
): unknown =>
  effect(() => {
    const value = getValue();
    if (value != null && !element.hasAttribute(name)) element.setAttributeNS(namespace, name, "");
    setAttribute(element, name, value);
  });

export const property = (element: Element, name: string, getValue: () => unknown): unknown => {
  let isSet: boolean;
  let previous: unknown;
  return effect(() => {
    const value = getValue();
    if (isSet && Object.is(previous, value)) return;
    previous = value;
    (element as unknown as Record<string, unknown>)[name] = value;
    isSet = true;
  });
};
