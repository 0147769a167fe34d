import { effect } from "../reactive/effects.js";
import { toText } from "../shared/text.js";
import { setAttribute } from "./attribute.js";

// A control follows its attribute only until someone edits it. These write the live state too, but only when the
// attribute changes, so that starting them keeps what was typed.

export const liveValue = (control: HTMLInputElement | HTMLTextAreaElement, getValue: () => unknown): unknown =>
  effect(() => {
    const value = getValue();
    const text = toText(value);
    const hasChanged = control.defaultValue != text;
    if (control.localName == "input") setAttribute(control, "value", value);
    else if (hasChanged) control.defaultValue = text;
    // Rewriting "1.0" as "1" would get in the way of someone who is typing "1.05".
    const isShown = control.value == text || (control.type == "number" && control.value && +control.value === value);
    // The `value` of these types is the attribute, or cannot be set.
    if (hasChanged && !isShown && !/checkbox|radio|file/.test(control.type)) control.value = text;
  });

export const liveFlag = (control: Element, name: "checked" | "selected", getValue: () => unknown): unknown =>
  effect(() => {
    const isOn = !!getValue();
    if (control.hasAttribute(name) != isOn) {
      control.toggleAttribute(name, isOn);
      (control as unknown as Record<string, boolean>)[name] = isOn;
    }
  });
