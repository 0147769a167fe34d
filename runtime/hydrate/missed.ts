// What happened to the server's markup before the script arrived.

import { whenOwned } from "./load.js";
import { mayHaveRestoredControls } from "./restored.js";
import { wakeAround } from "./sleep.js";

/** The images whose `load` or `error` has been heard since, so that no handler gets one twice. */
const heard = new WeakSet<EventTarget>();

const hear = (event: Event): unknown => heard.add(event.target!);

/** Fires the `load` or `error` of each image that has finished again, if it is among the types that are handled. */
export const repeatImageEvents = (root: ParentNode, ...types: string[]): void => {
  const repeat = (image: HTMLImageElement, type: string): void => {
    if (types.includes(type)) whenOwned(image, () => heard.has(image) || image.dispatchEvent(new Event(type)));
  };
  for (const type of types) root.addEventListener(type, hear, true);
  for (const image of root.querySelectorAll("img")) {
    if (!image.complete || !(image.src || image.srcset)) continue;
    // An image is complete a moment before its own event is fired.
    setTimeout(() => {
      if (image.naturalWidth) repeat(image, "load");
      // An SVG image need not have a width.
      else
        image.decode?.().then(
          () => repeat(image, "load"),
          () => repeat(image, "error"),
        );
    });
  }
};

/** Waking puts right what a browser has made of `disabled`. */
export const wakeRestoredControls = (root: ParentNode): void => {
  if (!mayHaveRestoredControls()) return;
  for (const control of root.querySelectorAll("button, fieldset, input, select, textarea"))
    whenOwned(control, () => wakeAround(control));
};
