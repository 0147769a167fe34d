import { batchDepth, setIdleListener, within } from "./effects.js";

const MAX_NESTING = 100;

const waiting: (() => void)[] = [];
let nesting = 0;
let isLooping = false;

const callWaiting = (): void => {
  // A callback that writes causes an update, whose callbacks run inside it.
  // Once cut off, the loop stays so until it has unwound: a callback that writes twice would start it again at each level.
  nesting++;
  if (nesting > MAX_NESTING && waiting.length && !isLooping) {
    isLooping = true;
    reportError(Error("Infinite update loop"));
  }
  for (const callback of waiting.splice(0)) {
    if (!isLooping) within(undefined, callback);
  }
  nesting--;
  if (!nesting) isLooping = false;
};

/** Calls the component's own code once the DOM is current, where its writes take effect at once. */
export const afterUpdate = (callback: () => void): void => {
  waiting.push(callback);
  setIdleListener(callWaiting);
  if (!batchDepth) callWaiting();
};
