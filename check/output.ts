import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { readBytes } from "../adapter/files.js";
import { replaceFile } from "../adapter/replace-file.js";
import { BuildError, displayPath } from "../adapter/report.js";

/** Writes a file whole or not at all. One that would not change is left alone, so that no watcher wakes. */
export function writeIfChanged(file: string, text: string): void {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    if (readBytes(file)?.toString() === text) return;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, text);
    replaceFile(draft, file);
  } catch (error) {
    if (readBytes(draft)) rmSync(draft);
    throw new BuildError(
      `Cannot write ${displayPath(file)} (${(error as NodeJS.ErrnoException).code}). Check that it can be a file, in a folder that you may write to.`,
    );
  }
}
