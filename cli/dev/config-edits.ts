import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { readBytes } from "../../adapter/files.js";

const INTERVAL = 200;

/**
 * `next` waits for an edit of one of the files. It polls, because Vite's watcher is gone during a restart, and wants
 * the same content twice, because an editor empties a file before it writes it.
 */
export function followEdits(files: string[]): { add(files: string[]): void; next(): Promise<void> } {
  const known = new Map<string, string | undefined>();
  const read = (file: string): string | undefined => readBytes(file)?.toString("latin1");
  function add(more: string[]): void {
    for (const file of more) if (!known.has(file)) known.set(file, read(file));
  }
  async function next(): Promise<void> {
    for (let previous = new Map(known); ;) {
      await setTimeout(INTERVAL);
      const current = new Map([...known.keys()].map((file) => [file, read(file)]));
      if (!isDeepStrictEqual(current, known) && isDeepStrictEqual(current, previous))
        return current.forEach((text, file) => known.set(file, text));
      previous = current;
    }
  }
  add(files);
  return { add, next };
}
