// Using controls as a person would.
import { createRandom } from "../generators/random.js";
import { commonElements, ownDescendants } from "./own-nodes.js";
import { count, quote, same } from "./same.js";

const isUsable = (node) => node.nodeType === 1 && node.hasAttribute("data-by");

function fire(control, type, init) {
  const { Event, InputEvent } = control.ownerDocument.defaultView;
  const options = { bubbles: true, composed: type !== "change", ...init };
  control.dispatchEvent(new (type === "input" ? InputEvent : Event)(type, options));
}

// The texts that a control holds after each key. The last is how the data would be shown.
const NUMBERS = [["42"], ["2.0", "2.07"], ["-0", "-0.50", "-0.5"], ["1e3", "1000"]];
const WORDS = [["typed"], ["t", "t ", "t <b>"], [""]];
const OTHERWISE = "77";

/** Whether a control's text may be one that was typed, and so be kept out of the markup. A reset shows its default. */
export const mayBePrivate = ({ type, value }) =>
  type === "password" || (value && [...NUMBERS.flat(), ...WORDS.flat(), OTHERWISE].includes(value));

function keystrokes(control, random, { typing }) {
  // Typed text is parsed by the declared type, so under a wrong one only digits are shown as they were typed.
  const isNumber = control.inputMode === "decimal" || control.type === "number" || typing === "wrong";
  return [...random.pick(isNumber ? NUMBERS : WORDS)];
}

function type(control, random, program, isAtOnce) {
  const { defaultValue } = control;
  const isComposing = random.oneIn(4);
  const texts = keystrokes(control, random, program);
  // Before the script, an edit that changes nothing leaves no trace.
  if (texts.at(-1) === control.value) texts.push(OTHERWISE);
  control.focus();
  if (isComposing) fire(control, "compositionstart");
  for (const text of isAtOnce ? texts.slice(-1) : texts) {
    control.value = text;
    fire(control, "input", { isComposing });
    // What is typed may remove the control, or give its row another item.
    if (!control.isConnected) return;
    same("A control was rewritten while it was being edited", control.value, text);
    count("typing is left alone");
  }
  if (isComposing) fire(control, "compositionend");
  fire(control, "change");
  control.blur();
  // Waking restores what HTML could not hold.
  same("What was typed went into the markup", quote(control.defaultValue), quote(defaultValue));
}

function use(control, random, program, isAtOnce) {
  if (control.localName === "button" || /checkbox|radio/.test(control.type)) {
    const { defaultChecked } = control;
    control.click();
    same("A click went into the markup", control.defaultChecked, defaultChecked);
  } else if (!control.options) type(control, random, program, isAtOnce);
  else if (control.options.length > 1) {
    const last = control.options.length - 1;
    control.selectedIndex = control.selectedIndex === last ? 0 : last;
    for (const name of ["input", "change"]) fire(control, name);
  }
  return control.getAttribute("data-by");
}

/** Clicks, types or chooses. Gives the name of the component whose control it was. */
export function useControl(element, seed, program) {
  const random = createRandom(seed);
  const control = random.pick(commonElements(element).filter(isUsable));
  return control && use(control, random, program);
}

/** Gives a function that uses one control, of those that are there and enabled before the script has loaded. */
export function prepareEdit(element, seed, program) {
  const random = createRandom(seed);
  const isEarly = (node) => isUsable(node) && node.localName !== "button" && node.getRootNode() === node.ownerDocument;
  const control = random.pick(commonElements(element).filter(isEarly));
  // The script will meet only the last text, so the client's element must not react to those before it.
  return () => control && use(control, random, program, true);
}

/** Whether a form's control is in content that the server may have computed otherwise than the browser. */
export function hasDifferingControl(element) {
  const common = new Set(commonElements(element));
  const isBound = (node) => isUsable(node) && node.form && node.localName !== "button";
  return ownDescendants(element).some((node) => isBound(node) && !common.has(node));
}

/** Resets the form around the element. The rest of the check is that the data then agrees with the controls. */
export function resetForm(element) {
  const isEdited = (node) => isUsable(node) && node.form && "defaultValue" in node && node.value !== node.defaultValue;
  if (ownDescendants(element).some(isEdited)) count("the data follows a reset");
  element.parentNode.reset();
  return "a form";
}
