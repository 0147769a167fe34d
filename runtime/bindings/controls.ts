// A control has a default, which is its attribute, and a live state. Resetting a form and restoring it after Back both
// go by the difference, so nothing that a visitor did may become the default. The first run of a binding sets the
// default. After that `#bind` writes only the live state, and `$value` and its like move the default along until the
// visitor has changed the control.

import { effect, stale } from "../reactive/effects.js";
import { follow } from "../reactive/follow.js";
import { setAttribute, toAttributeText } from "./attribute.js";

type TextControl = (HTMLInputElement | HTMLTextAreaElement) & { [HIDDEN_DEFAULT]?: string; [TYPED]?: string };

/** On a control whose first value had to stay out of its attribute: that value. */
export const HIDDEN_DEFAULT = Symbol();

const TYPED = Symbol();

/** The latest text of each control that was typed in, with its type. No other control may make it an attribute. */
const typedTexts = new Map<string | null | undefined, string>();

export const noteTyping = (control: TextControl): void => {
  typedTexts.delete(control[TYPED]);
  control[TYPED] = control.value;
  typedTexts.set(control.value, control.type);
};

export const parseNumberInput = (text: string): number | null => (text.trim() ? +text : null);

const setDefault = (control: TextControl, text: string | null): void => {
  // These have no live value of their own to show it in.
  const needsAttribute = /checkbox|radio/.test(control.type);
  const isPrivate = text && !needsAttribute && (control.type == "password" || typedTexts.has(text));
  // Behind a "show password" switch, a reset must clear what was typed and not bring it back.
  const isTypedPassword = typedTexts.has(text) && [control.type, typedTexts.get(text)].includes("password");
  if (isPrivate && control.defaultValue != text) control[HIDDEN_DEFAULT] = isTypedPassword ? "" : text;
  else if (control.localName == "input") setAttribute(control, "value", text);
  else if (control.defaultValue != (text ?? "")) control.defaultValue = text ?? "";
};

/** Gives a function that shows the value again, unless the visitor has changed the control since it was shown. */
export const liveValue = (control: TextControl, getValue: () => unknown, isBound?: boolean): (() => void) => {
  let value: unknown;
  let text: string | null | undefined;
  let isDue: boolean;
  let isEdited: boolean;
  let isComposing: boolean;

  const showIfDue = (): void => {
    if (!isDue || isComposing) return;
    isDue = false;
    // Rewriting "2.0" as "2" would get in the way of someone who is typing "2.07".
    const isSameNumber = Object.is(parseNumberInput(control.value), value);
    // Spaces stand for `null` only where they were typed.
    const isShown =
      control.value == (text ?? "") || (isSameNumber && (value != null || control[TYPED] == control.value));
    // The `value` of these types is the attribute, or cannot be set.
    if (!isShown && !/checkbox|radio|file/.test(control.type)) control.value = text ?? "";
  };

  control.addEventListener("compositionstart", () => (isComposing = true));
  // This says so too, for a composition that began before the binding did.
  control.addEventListener("input", (event) => {
    isComposing = (event as InputEvent).isComposing;
    isEdited = true;
    noteTyping(control);
  });
  control.addEventListener("compositionend", () => {
    isComposing = false;
    showIfDue();
  });

  effect(() => {
    const previous = text;
    const isFirst = previous === undefined;
    value = getValue();
    text = toAttributeText(value);
    if (text === previous) return;
    // Starting on the server's markup keeps what was typed there.
    isDue = !isFirst || control.defaultValue != (text ?? "");
    isEdited = false;
    if (isFirst || (!isBound && control.value == control.defaultValue)) setDefault(control, text);
    showIfDue();
  });

  return () => {
    if (text !== undefined && !isEdited) isDue = true;
    showIfDue();
  };
};

/** A range clamps its value to the limits that it has at that moment, and forgets the rest. */
export const liveRange = (
  control: TextControl,
  bindLimits: () => void,
  getValue: () => unknown,
  isBound?: boolean,
): void => {
  follow(bindLimits, () => showAgain());
  const showAgain = liveValue(control, getValue, isBound);
};

type Flag = "checked" | "selected" | "muted";

export const liveFlag = (element: Element, name: Flag, getValue: () => unknown, isBound?: boolean): void => {
  const control = element as Element & Record<Flag, boolean>;
  let previous: boolean | undefined;
  effect(() => {
    const isOn = !!getValue();
    const isFirst = previous == null;
    const isUnchanged = isOn == (previous ?? control.hasAttribute(name));
    previous = isOn;
    if (isUnchanged) return;
    const movesDefault = isFirst || (!isBound && control[name] == control.hasAttribute(name));
    const write = (): void => {
      if (movesDefault) control.toggleAttribute(name, isOn);
      control[name] = isOn;
    };
    // Writing to a radio button or an option changes the others, so all of them decide before any is written.
    if (isFirst) write();
    else stale.add({ _update: write });
  });
};
