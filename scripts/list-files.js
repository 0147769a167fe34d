import { existsSync, readdirSync } from "node:fs";
import { posix } from "node:path";

const SKIPPED = new Set(["node_modules", "dist", "out", "coverage", "fixtures"]);

/** The project's own files below a folder whose names match, sorted, with forward slashes. */
export function listFiles(folder, pattern) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !SKIPPED.has(name) && !name.startsWith("."))
    .flatMap((entry) => {
      const path = posix.join(folder, entry.name);
      if (entry.isDirectory()) return listFiles(path, pattern);
      return pattern.test(entry.name) ? [path] : [];
    })
    .sort();
}
