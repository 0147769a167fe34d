import { effect } from "../reactive/effects.js";
import { toText } from "../shared/text.js";

export const setAttribute = (element: Element, name: string, value: unknown): void => {
  if (value == null) element.removeAttribute(name);
  else if (element.getAttribute(name) != toText(value)) element.setAttribute(name, toText(value));
};

export const attribute = (element: Element, name: string, getValue: () => unknown): unknown =>
  effect(() => setAttribute(element, name, getValue()));

export const booleanAttribute = (element: Element, name: string, getValue: () => unknown): unknown =>
  effect(() => element.toggleAttribute(name, !!getValue()));

/** For `xlink:href` and its like. Once the attribute exists, its qualified name is enough to reach it. */
export const namespacedAttribute = (element: Element, name: string, getValue: () => unknown, namespace: string): unknown =>
  effect(() => {
    const value = getValue();
    if (value != null && !element.hasAttribute(name)) element.setAttributeNS(namespace, name, "");
    setAttribute(element, name, value);
  });

export const property = (element: Element, name: string, getValue: () => unknown): unknown => {
  let isSet: boolean, previous: unknown;
  return effect(() => {
    const value = getValue();
    if (!isSet || !Object.is(previous, value)) (element as unknown as Record<string, unknown>)[name] = previous = value;
    isSet = true;
  });
};
