import { effect, stale } from "../reactive/effects.js";
import { isChosen } from "../shared/choices.js";

/** The value of `$value` before it became text, so that a choice gives back a number or an object. */
const GET_VALUE = Symbol();

type Control = HTMLInputElement & Pick<HTMLSelectElement, "options">;
type Choice = { value: string; [GET_VALUE]?: () => unknown };
type Parse = (text: string) => unknown;

export const choiceValue = (choice: Choice, getValue: () => unknown): void => {
  choice[GET_VALUE] = getValue;
};

const read = (control: Control, previous: unknown, parse?: Parse): unknown => {
  const isNumeric = /number|range/.test(control.type) || typeof previous == "number";
  const fromText = parse ?? ((text: string) => (isNumeric ? (text.trim() ? +text : null) : text));
  const valueOf = (choice: Choice): unknown => (choice[GET_VALUE] ? choice[GET_VALUE]() : fromText(choice.value));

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

/** The other direction of `#bind`: from the control to the data. */
export const writeBack = (
  control: Control,
  get: () => unknown,
  set: (value: unknown) => void,
  parse?: Parse,
): (() => void) => {
  const update = (): void => set(read(control, get(), parse));
  // Both, because scripts and older widgets send only one of them.
  control.addEventListener("input", update);
  control.addEventListener("change", update);
  return update;
};

const stateOf = (control: Control): string =>
  `${control.options ? [...control.options].map((option) => option.selected) : [control.checked, control.value]}`;

/** Compares with a copy that has been reset: `defaultValue` can differ from an untouched `value`, which is sanitised. */
export const isEdited = (control: Control): boolean => {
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

export const parseNumberInput = (text: string): number | null => (text.trim() ? +text : null);
