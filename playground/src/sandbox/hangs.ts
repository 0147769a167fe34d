// Not every hang is a loop, and a browser may run the frame on the page's own thread. The source is in the address by
// then, so a reload brings it back. This note keeps that reload from hanging too.
const KEY = "prism-playground-running";

function storage(): Storage | undefined {
  try {
    return sessionStorage;
  } catch {
    return undefined;
  }
}

// A frozen page gets no such event.
addEventListener("pagehide", () => storage()?.removeItem(KEY));

export const mayHaveHung = (): boolean => !!storage()?.getItem(KEY);

export const noteRunning = (): void => storage()?.setItem(KEY, "yes");
