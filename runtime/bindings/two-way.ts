import { isInert } from "../hydrate/unreadable.js";
import { batch, effect, stale, within } from "../reactive/effects.js";
import { isChosen } from "../shared/choices.js";
import { HIDDEN_DEFAULT, noteTyping, parseNumberInput } from "./controls.js";

/** The value of `$value` before it became text, so that a choice gives back a number or an object. */
const GET_VALUE = Symbol();
const AFTER_RESET = Symbol();

type Control = HTMLInputElement &
  Pick<HTMLSelectElement, "options"> & { [AFTER_RESET]?: () => void; [HIDDEN_DEFAULT]?: string };
type Choice = { value: string; [GET_VALUE]?: () => unknown };
type Parse = (text: string) => unknown;

export const choiceValue = (choice: Choice, getValue: () => unknown): void => {
  choice[GET_VALUE] = getValue;
};

const valueOfChoice = (choice: Choice, fromText: Parse): unknown =>
  choice[GET_VALUE] ? choice[GET_VALUE]() : fromText(choice.value);

const read = (control: Control, previous: unknown, fromText: Parse): unknown => {
  const valueOf = (choice: Choice): unknown => valueOfChoice(choice, fromText);

  if (control.type == "checkbox") {
    if (!Array.isArray(previous)) return control.checked;
    const others = previous.filter((item) => !isChosen(item, valueOf(control)));
    return control.checked ? [...others, valueOf(control)] : others;
  }
  if (control.type == "radio") return control.checked ? valueOf(control) : previous;
  if (!control.options) return valueOf(control);
  const chosen = [...control.options].filter((option) => option.selected).map(valueOf);
  return control.multiple ? chosen : chosen[0];
};

const stateOf = (control: Control): string =>
  `${control.options ? [...control.options].map((option) => option.selected) : [control.checked, control.value]}`;

/** The controls whose form has been reset, and whose data has yet to follow. */
export const resetting = /* @__PURE__ */ new WeakSet<Element>();

/** A reset sends no event to the controls, and changes them only after its own event. */
const followReset = (event: Event): void => {
  const controls = (event.currentTarget as ParentNode).querySelectorAll<Control>("input, select, textarea");
  const bound = [...controls].filter((control) => control[AFTER_RESET] && control.form == event.target);
  const states = bound.map(stateOf);
  for (const control of bound) resetting.add(control);
  const finish = (): void =>
    batch(() => {
      for (const control of bound) resetting.delete(control);
      if (event.defaultPrevented) return;
      for (const control of bound) {
        // The attribute is empty, or holds as much of the default as the server's HTML could.
        const showsAttribute = !control.value || control.value == control.defaultValue;
        if (control[HIDDEN_DEFAULT] && showsAttribute) control.value = control[HIDDEN_DEFAULT];
      }
      const changed = bound.filter((control, index) => stateOf(control) != states[index]);
      for (const control of changed) within(undefined, control[AFTER_RESET]!);
    });
  // Where a person pressed the button, microtasks run while the event is still under way.
  queueMicrotask(() => (event.eventPhase ? setTimeout(finish) : finish()));
};

/** The other direction of `#bind`: from the control to the data. */
export const writeBack = (
  control: Control,
  get: () => unknown,
  set: (value: unknown) => void,
  parse?: Parse,
): (() => void) => {
  let first: unknown;
  let wasNumber: boolean;
  const guess: Parse = (text) => {
    // A choice that is a word is that word, whatever the field held before.
    const isWord = /radio|checkbox|select/.test(control.type) && isNaN(+text);
    return (wasNumber && !isWord) || /number|range/.test(control.type) ? parseNumberInput(text) : text;
  };
  const fromText = parse ?? guess;
  const update = (): void => {
    if (isInert(control)) return;
    const previous = get();
    // An emptied control gives `null`, after which the field is still for numbers.
    if (previous != null) wasNumber = typeof previous == "number";
    set(read(control, previous, fromText));
  };
  // Both, because scripts and older widgets send only one of them.
  control.addEventListener("input", update);
  control.addEventListener("change", update);

  const start = effect(() => {
    start._update = undefined;
    first = get();
  });
  control[AFTER_RESET] = () => {
    // A group may have no default. If it has, that button's turn sets the data, before or after this one's.
    const isCleared = control.type == "radio" && !control.checked;
    if (isCleared && isChosen(get(), valueOfChoice(control, fromText))) set(first);
    else update();
  };
  document.addEventListener("reset", followReset, true);
  // The event does not leave a shadow root, and a new control has yet to be put in one.
  queueMicrotask(() => control.getRootNode().addEventListener("reset", followReset, true));
  return update;
};

/** Compares with a copy that has been reset: `defaultValue` can differ from an untouched `value`, which is sanitised. */
export const isEdited = (element: Element): boolean => {
  const control = element as Control;
  const form = document.createElement("form");
  const copy = form.appendChild(control.cloneNode(true) as Control);
  copy.removeAttribute("form");
  form.reset();
  return stateOf(copy) != stateOf(control);
};

/** Takes over what was typed or ticked before the script loaded. */
export const keepEdit = (control: Control, update: () => void): void => {
  // A control that the browser has just made is not in the page yet.
  if (control.isConnected && isEdited(control)) {
    const { value } = control;
    if (!control.options && value != control.defaultValue) noteTyping(control);
    // In a second round, because rows that are asleep notice only what changes after the first.
    const scope = effect(() => {
      stale.add(scope);
      scope._update = () => {
        scope._update = undefined;
        // The first round overwrites the control if the markup could not hold the data exactly.
        if (control.value != value) control.value = value;
        update();
      };
    });
  }
};
