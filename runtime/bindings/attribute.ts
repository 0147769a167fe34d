import { ROOT, type Component } from "../element/component.js";
import { attributeOf } from "../hydrate/history.js";
import { isFromServer } from "../hydrate/start.js";
import { effect } from "../reactive/effects.js";
import { toText } from "../shared/text.js";

// A binding writes only when its own value has changed, so what a visitor or other code did meanwhile stands. It starts
// from what the server wrote.

/** Brings one attribute up to date. A leaf calls it after any write, and any other component makes it an effect. */
export type Update = () => void;

export const setAttribute = (element: Element, name: string, text: string | null): void => {
  if (text == null) element.removeAttribute(name);
  else if (element.getAttribute(name) != text) element.setAttribute(name, text);
};

export const toAttributeText = (value: unknown): string | null => (value == null ? null : toText(value));

export const attribute = (element: Element, name: string, getValue: () => unknown): Update => {
  let previous = attributeOf(element, name);
  return () => {
    const text = toAttributeText(getValue());
    if (text != previous) setAttribute(element, name, text);
    previous = text;
  };
};

export const booleanAttribute = (element: Element, name: string, getValue: () => unknown): Update => {
  // On reload Firefox enables a control that a script had enabled, which no record shows.
  let previous = name == "disabled" ? undefined : attributeOf(element, name) != null;
  return () => {
    const isOn = !!getValue();
    if (isOn !== previous) element.toggleAttribute(name, isOn);
    previous = isOn;
  };
};

/**
 * `$open`, where only the component's own data decides it. A visitor may have toggled the element before the script
 * loaded, so it is the data that says what the server wrote, unless an owner has handed over newer data.
 */
export const openAttribute = (owner: Component, element: Element, getValue: () => unknown): Update => {
  const isServers = isFromServer(owner) && element.isConnected;
  const written = attributeOf(element, "open") != null;
  let previous: boolean | undefined;
  return () => {
    const isOn = !!getValue();
    previous ??= isServers && !owner[ROOT]!._isComponent ? isOn : written;
    if (isOn != previous) element.toggleAttribute("open", isOn);
    previous = isOn;
  };
};

/** For `xlink:href` and its like. Once the attribute exists, its qualified name is enough to reach it. */
export const namespacedAttribute = (
  element: Element,
  name: string,
  getValue: () => unknown,
  namespace: string,
): Update => {
  let previous = attributeOf(element, name);
  return () => {
    const text = toAttributeText(getValue());
    if (text == previous) return;
    previous = text;
    if (text != null && !element.hasAttribute(name)) element.setAttributeNS(namespace, name, "");
    setAttribute(element, name, text);
  };
};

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
