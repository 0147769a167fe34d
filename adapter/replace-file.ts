import { renameSync } from "node:fs";

/** Windows refuses to rename over a file that is open. A server, a watcher or a virus scanner soon closes it. */
const IN_USE = ["EPERM", "EACCES", "EBUSY"];
const PAUSES_IN_MS = [10, 20, 40, 80, 160, 320, 640, 1280];

/** Puts a finished draft in a file's place, in one step. */
export function replaceFile(draft: string, file: string): void {
  for (const pause of process.platform === "win32" ? PAUSES_IN_MS : []) {
    try {
      return renameSync(draft, file);
    } catch (error) {
      if (!IN_USE.includes((error as NodeJS.ErrnoException).code!)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(draft, file);
}
