const LONGEST_SECONDS = 2;
const { port1, port2 } = new MessageChannel();
let busySince;

// A message arrives only once the thread is free. Unlike a timer, it is not held back in a hidden tab.
port1.onmessage = () => (busySince = undefined);

globalThis.playgroundLoopGuard = () => {
  if (busySince === undefined) {
    busySince = Date.now();
    port2.postMessage(null);
  } else if (Date.now() - busySince > LONGEST_SECONDS * 1000) {
    throw new RangeError(`A loop ran for over ${LONGEST_SECONDS} seconds, and was stopped.`);
  }
};
