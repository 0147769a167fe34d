import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { hash, readBytes } from "../../adapter/files.js";
import { isWithin, posixRelative } from "../../adapter/folders.js";
import { BuildError } from "../../adapter/report.js";
import type { PublicFile } from "../../server/index.js";
import { shown } from "../errors.js";
import type { Settings } from "../settings/schema.js";

/** File contents by path. A whole build is made in memory before any of it is written. */
export type Files = Map<string, string | Uint8Array>;

/** What `prism run` needs to know of a built app. */
export interface Site {
  base: string;
  /** The only files that may be served, relative to outputPath. */
  publicFiles: PublicFile[];
  shell: string;
  /** The module with the pages and the request handler, relative to outputPath. */
  server?: string;
}

/** What one command wrote, so that its next run can remove what is left over and nothing else. */
export interface BuildRecord {
  /** A hash for each path, which is relative to outputPath. */
  files: Record<string, string>;
  site?: Site;
}

const recordPath = ({ outputPath }: Settings, owner: string): string => join(outputPath, `.prism-${owner}.json`);

export function readRecord(settings: Settings, owner: string): BuildRecord {
  try {
    const record = JSON.parse(fs.readFileSync(recordPath(settings, owner), "utf8"));
    return { ...record, files: { ...record.files } };
  } catch {
    // With no record to trust, no file counts as ours.
    return { files: {} };
  }
}

/** The absolute paths of the recorded files that nobody has changed since. */
export function ownFiles(settings: Settings, owner: string): Set<string> {
  const recorded = Object.entries(readRecord(settings, owner).files);
  const isIntact = (path: string, known: string): boolean => hash(readBytes(path) ?? "\0missing") === known;
  const paths = recorded.map(([name, known]) => [resolve(settings.outputPath, name), known]);
  return new Set(paths.filter(([path, known]) => isIntact(path, known)).map(([path]) => path));
}

/** Replaces the previous build of `owner` with `files`, which are by absolute path: wholly, or not at all. */
export function writeOutput(settings: Settings, owner: string, files: Files, site?: Site): void {
  const { outputPath, serverOutputPath } = settings;
  const previous = ownFiles(settings, owner);
  const hashes = [...files.keys()].sort().map((path) => [posixRelative(outputPath, path), hash(files.get(path)!)]);
  const record: BuildRecord = { files: Object.fromEntries(hashes), site };
  replaceAll(new Map([...files, [recordPath(settings, owner), `${JSON.stringify(record, null, 2)}\n`]]));

  for (const path of previous) {
    const top = [outputPath, serverOutputPath].find((folder) => isWithin(folder, path));
    if (files.has(path) || !top) continue;
    fs.rmSync(path);
    removeEmptyFolders(dirname(path), top);
  }
}

/** Writes each file beside its place first, so that a full disk or a refused write shows before anything is replaced. */
function replaceAll(files: Files): void {
  const staged = new Map<string, string>();
  const created: string[] = [];
  for (const [path, content] of files) {
    // Rewriting an unchanged file would wake the watchers of whatever uses it.
    if (readBytes(path)?.equals(Buffer.from(content))) continue;
    try {
      const folder = fs.mkdirSync(dirname(path), { recursive: true });
      if (folder) created.push(folder);
      if (fs.statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error("a folder has that name");
      staged.set(path, join(dirname(path), `.prism-${process.pid}-${staged.size}.tmp`));
      fs.writeFileSync(staged.get(path)!, content);
    } catch (error) {
      for (const made of [...staged.values(), ...created]) fs.rmSync(made, { recursive: true, force: true });
      throw new BuildError(
        `Cannot write ${shown(path)}: ${(error as Error).message}. The previous output is unchanged.`,
      );
    }
  }
  for (const [path, temporary] of staged) fs.renameSync(temporary, path);
}

function removeEmptyFolders(folder: string, top: string): void {
  if (folder === top || fs.readdirSync(folder).length > 0 || fs.lstatSync(folder).isSymbolicLink()) return;
  fs.rmdirSync(folder);
  removeEmptyFolders(dirname(folder), top);
}
