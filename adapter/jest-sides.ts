import { mkdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { hash, readBytes } from "./files.js";
import { replaceFile } from "./replace-file.js";

// Jest keeps one module for each real file, and hides an import's query from resolvers and transformers. So the
// server side of a module is a small file of its own, a stand-in, that points to the original.

const STAND_INS = join(realpathSync.native(tmpdir()), `prism-sfc-jest-${process.getuid?.() ?? "user"}`);

/** With this extension, every stand-in comes to our transformer. */
const standInIn = (folder: string): string => join(folder, "server.prism");

export function createStandIn(file: string): string {
  const standIn = standInIn(join(STAND_INS, hash(file)));
  // The version changes the stand-in along with the original, for jest's watch mode.
  const content = JSON.stringify({ file, version: hash(readFileSync(file)) });
  if (readBytes(standIn)?.toString() !== content) {
    mkdirSync(dirname(standIn), { recursive: true, mode: 0o700 });
    // Another worker may be reading it.
    writeFileSync(`${standIn}.${process.pid}`, content);
    replaceFile(`${standIn}.${process.pid}`, standIn);
  }
  return standIn;
}

/** The original, where `folder` is that of a stand-in. A resolver knows an importer only by its folder. */
export function originalBehind(folder: string): string | undefined {
  return folder.startsWith(STAND_INS + sep) ? JSON.parse(readFileSync(standInIn(folder), "utf8")).file : undefined;
}
