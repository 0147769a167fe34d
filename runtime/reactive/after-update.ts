import { batchDepth, setIdleListener, within } from "./effects.js";

const waiting: (() => void)[] = [];
let nesting = 0;

const callWaiting = (): void => {
  // A callback that writes causes an update, whose callbacks run inside it.
  if (++nesting > 100 && waiting.splice(0).length) reportError(Error("Infinite update loop"));
  for (const callback of waiting.splice(0)) within(undefined, callback);
  nesting--;
};

/** Calls the component's own code once the DOM is current, where its writes take effect at once. */
export const afterUpdate = (callback: () => void): void => {
  waiting.push(callback);
  setIdleListener(callWaiting);
  if (!batchDepth) callWaiting();
};
