import { setTimeout } from "node:timers/promises";
import { readBytes } from "../../adapter/files.js";

const INTERVAL = 200;

/**
 * Gives a function that waits for the file's next edit. It polls, because Vite's watcher is gone during a restart, and
 * wants the same content twice, because an editor empties a file before it writes it.
 */
export function followEdits(file: string): () => Promise<void> {
  const read = (): string | undefined => readBytes(file)?.toString("latin1");
  let known = read();
  return async () => {
    for (let previous = known; ;) {
      await setTimeout(INTERVAL);
      const current = read();
      if (current !== known && current === previous) return void (known = current);
      previous = current;
    }
  };
}
