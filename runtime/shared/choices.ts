const isSame = (left: unknown, right: unknown): boolean =>
  left === right || (typeof left != "object" && typeof right != "object" && `${left ?? ""}` == `${right ?? ""}`);

/** Whether an option, radio button or checkbox with this value is among those that `chosen` names. */
export const isChosen = (chosen: unknown, value: unknown): boolean =>
  Array.isArray(chosen) ? chosen.some((item) => isSame(item, value)) : isSame(chosen ?? undefined, value ?? undefined);

/** A checkbox follows a truth value, or its own value's place in an array. */
export const isTicked = (chosen: unknown, value: unknown): boolean =>
  Array.isArray(chosen) ? isChosen(chosen, value) : !!chosen;

/** The value of an option that has only text. */
export const optionText = (text: string): string => text.replace(/[ \t\n\f\r]+/g, " ").replace(/^ | $/g, "");
