import { descendantsOf } from "../../support/markup.js";
import { show } from "./paths.js";

const pickBelow = (element, index, accepts) => {
  const found = descendantsOf(element).filter((node) => node.nodeType === 1 && accepts(node));
  return found[index % found.length];
};

/** Clicks, types or chooses, as a person would. Gives the name of the component whose control it was. */
function useControl(element, index) {
  const control = pickBelow(element, index, (node) => node.localName !== "slot" && node.hasAttribute("name"));
  if (!control) return undefined;
  if (control.localName === "button" || control.type === "checkbox") control.click();
  else {
    if (control.options) control.selectedIndex = control.options.length - 1;
    else control.value = control.type === "number" ? "42" : "typed";
    const { Event } = element.ownerDocument.defaultView;
    for (const type of ["input", "change"])
      control.dispatchEvent(new Event(type, { bubbles: true, composed: type === "input" }));
  }
  return control.name;
}

/** Does a step to an element. Gives what the step returned. */
export function applyToElement(step, element, batch) {
  if (step.write) new Function("data", "batch", step.write)(element.data, batch);
  else if ("call" in step) return show(element[`method${step.call}`]());
  else if ("use" in step) return useControl(element, step.use);
  else if ("touch" in step) void pickBelow(element, step.touch, (node) => node.localName.startsWith("x-"))?.data;
  else if (step.move) element.parentNode.append(element);
}

export function applyToModel(step, data, { methods }) {
  if (step.write) new Function("data", "batch", `"use strict"; ${step.write}`)(data, (action) => action());
  else if ("call" in step) return show(new Function(`"use strict"; ${methods[step.call]}`).call({ data }));
}
