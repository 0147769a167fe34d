import { effect } from "../reactive/effects.js";
import { follow } from "../reactive/follow.js";
import { isChosen } from "../shared/choices.js";
import { isEdited, resetting } from "./two-way.js";

const IS_CHOSEN = Symbol();

type Option = HTMLOptionElement & { [IS_CHOSEN]?: boolean };

/** An option of a `select` that has a value. Its first run sets the default, and the `select` does the rest. */
export const liveOption = (option: Option, getIsChosen: () => boolean): unknown =>
  effect(() => {
    const isFirst = option[IS_CHOSEN] == null;
    option[IS_CHOSEN] = getIsChosen();
    if (isFirst) option.toggleAttribute("selected", option[IS_CHOSEN]);
  });

/** A browser selects the first option whenever options come, go or move and none is selected. This undoes that. */
export const liveSelect = (select: HTMLSelectElement, bindOptions: () => void, getValue: () => unknown): void => {
  let chosen: Option[] | undefined;
  /** The visitor has picked what the data does not say. That stands until the data names other options. */
  let isPicked: boolean;

  const isWrong = (option: Option): boolean => option.selected != !!chosen?.includes(option);
  const notePick = (): void => {
    isPicked = [...select.options].some(isWrong);
  };
  select.addEventListener("input", notePick);
  select.addEventListener("change", notePick);

  follow(bindOptions, () => {
    const previous = chosen;
    const value = getValue();
    const options: Option[] = [...select.options];
    // An option from `#html` or from other code has only its text to go by.
    chosen = options.filter((option) => option[IS_CHOSEN] ?? isChosen(value, option.value));
    if (!previous) isPicked = isEdited(select);
    else if (previous.length != chosen.length || chosen.some((option) => !previous.includes(option))) isPicked = false;
    else if (resetting.has(select)) return;
    if (isPicked || !options.some(isWrong)) return;
    select.selectedIndex = -1;
    for (const option of chosen) option.selected = true;
  });
};
