import { mayHaveRestoredControls } from "../hydrate/restored.js";

/** Waking puts right what a browser has made of `disabled`. */
export const wakeRestoredLeaves = (selector: string, wake: (node: Node) => void): void => {
  if (mayHaveRestoredControls()) document.querySelectorAll(selector).forEach(wake);
};
