import { createRandom } from "../generators/random.js";
import { resetForm, useControl } from "./controls.js";
import { commonElements } from "./own-nodes.js";
import { show } from "./paths.js";
import { dragRow, hitRow, reorderRows } from "./rows.js";
import { execute } from "./sides.js";

/** Whether the step's effect on the data depends on what is rendered, so that the plain model cannot work it out. */
export const goesThroughPage = (step) => ["use", "edit", "reset", "drag", "reorder"].some((kind) => kind in step);

/** Reads the data of one of the components below an element, which wakes it. */
export function touchChild(element, seed) {
  const children = commonElements(element).filter(({ localName }) => localName.startsWith("x-"));
  void createRandom(seed).pick(children)?.data;
}

/** Does a step to the element of a view. Gives what a method returned, or the component whose data was written. */
export function applyToView(step, { element, stranger }, client, program) {
  if (step.write) execute(step.write, client, element.data);
  else if ("call" in step) return show(element[`method${step.call}`]());
  else if ("use" in step) return useControl(element, step.use, program);
  else if ("reset" in step) return resetForm(element);
  else if ("drag" in step) return dragRow(element, step.drag, client.batch);
  else if ("reorder" in step) return reorderRows(element, step.reorder, client.batch);
  else if ("hit" in step) hitRow(element, step.hit, false, program.templates.includes("#key"));
  else if ("change" in step) stranger.change(step.change, step.seed);
  else if ("touch" in step) touchChild(element, step.touch);
  else if (step.move) element.parentNode.append(element);
}

export function applyToModel(step, data, server, { methods }) {
  if (step.write) execute(step.write, server, data);
  else if ("call" in step) return show(new Function(`"use strict"; ${methods[step.call]}`).call({ data }));
}

export const nextTask = () => new Promise((done) => (globalThis.setImmediate ?? setTimeout)(done));

/** After the timers that have been set so far. */
export const nextTimer = () => new Promise((done) => setTimeout(done));
