import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { hash, readBytes } from "../../adapter/files.js";
import { isFolder, isWithin, listFiles, posixRelative } from "../../adapter/folders.js";
import { isGenerated } from "../../adapter/generated.js";
import { replaceFile } from "../../adapter/replace-file.js";
import { BuildError } from "../../adapter/report.js";
import { shown } from "../errors.js";
import type { Settings } from "../settings/schema.js";
import { OWNERS, ownFiles, readRecord, recordPath, type BuildRecord, type Owner, type Site } from "./record.js";

/** File contents by path. A whole build is made in memory before any of it is written. */
export type Files = Map<string, string | Uint8Array>;

export interface Output {
  /** By absolute path. */
  files: Files;
  /** Files of the previous build that stay. */
  kept?: string[];
  site?: Site;
}

const MOST_NAMED = 10;

/**
 * Replaces the previous build of `owner`: wholly, or not at all. This is the only place where a build writes, and it
 * changes and removes only files that a build wrote.
 */
export function writeOutput(settings: Settings, owner: Owner, { files, kept = [], site }: Output): void {
  const previous = ownFiles(settings, owner);
  const shared = new Map(OWNERS.flatMap((other) => (other === owner ? [] : [...ownFiles(settings, other)])));
  const isOurs = (path: string): boolean => previous.has(path) || shared.has(path) || isVacantOrGenerated(path);

  // Rewriting an unchanged file would wake the watchers of whatever uses it.
  const changed: Files = new Map(
    [...files].filter(([path, content]) => !readBytes(path)?.equals(Buffer.from(content))),
  );
  refuse([...changed.keys()].filter((path) => !isOurs(path)));

  const nameOf = (path: string): string => posixRelative(settings.outputPath, path);
  const listed = (hashes: Iterable<readonly [string, string]>): BuildRecord["files"] =>
    Object.fromEntries([...hashes].map(([path, known]) => [nameOf(path), known]).sort());
  // Someone else's file stays theirs, even where it has the very content that the build would write.
  const written = [...files].flatMap(([path, content]) => (isOurs(path) ? [[path, hash(content)] as const] : []));
  const staying = [...previous].filter(([path]) => kept.includes(path));
  const record: BuildRecord = { version: 2, files: listed([...written, ...staying]), site };
  if (kept.length > 0) record.kept = kept.map(nameOf).sort();
  const meanwhile: BuildRecord = {
    ...readRecord(settings, owner),
    version: 2,
    files: listed(previous),
    incoming: record.files,
  };

  const toEntry = (content: BuildRecord) =>
    [recordPath(settings, owner), `${JSON.stringify(content, null, 2)}\n`] as const;
  removeTemporaryFiles(settings, owner, [...files.keys(), ...previous.keys()]);
  const isCurrent = changed.size === 0 && readBytes(recordPath(settings, owner))?.toString() === toEntry(record)[1];
  if (!isCurrent) replaceAll([toEntry(meanwhile), ...changed, toEntry(record)], owner);

  for (const path of previous.keys()) {
    const top = [settings.outputPath, settings.serverOutputPath].find((folder) => isWithin(folder, path));
    if (!top || files.has(path) || kept.includes(path) || shared.has(path)) continue;
    fs.rmSync(path);
    removeEmptyFolders(dirname(path), top);
  }
}

/** The record goes when outputPath is emptied, while server modules elsewhere stay. So those say what they are. */
function isVacantOrGenerated(path: string): boolean {
  try {
    return fs.lstatSync(path).isFile() && isGenerated(fs.readFileSync(path));
  } catch (error) {
    // With a file in the place of a folder, the write fails and says so.
    return ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code!);
  }
}

function refuse(paths: string[]): void {
  if (paths.length === 0) return;
  const names = paths.sort().slice(0, MOST_NAMED).map(shown);
  if (paths.length > MOST_NAMED) names.push(`and ${paths.length - MOST_NAMED} more`);
  const [is, it] = paths.length === 1 ? ["is", "it"] : ["are", "them"];
  throw new BuildError(
    `The build would overwrite ${names.join(", ")}, which ${is} not as a build left ${it}. Nothing was written. ` +
      `Move or delete ${it}, or choose another outputPath or serverOutputPath.`,
  );
}

/** Writes each file beside its place first, so that a full disk or a refused write shows before anything is replaced. */
function replaceAll(files: (readonly [string, string | Uint8Array])[], owner: Owner): void {
  const staged = new Map<string, string>();
  const created: string[] = [];
  for (const [path, content] of files) {
    try {
      const folder = fs.mkdirSync(dirname(path), { recursive: true });
      if (folder) created.push(folder);
      const temporary = join(dirname(path), `.prism-${owner}-${process.pid}-${staged.size}.tmp`);
      staged.set(temporary, path);
      fs.writeFileSync(temporary, content);
    } catch (error) {
      undo(path, (error as Error).message);
    }
  }
  // One file of the build may have the name of another's folder.
  for (const path of staged.values()) if (isFolder(path)) undo(path, "a folder has that name");
  for (const [temporary, path] of staged) {
    try {
      replaceFile(temporary, path);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (!code) throw error;
      for (const left of staged.keys()) fs.rmSync(left, { force: true });
      throw new BuildError(
        `Cannot replace ${shown(path)} (${code}), so the output is incomplete. If another program has it open, close that, and build again.`,
      );
    }
  }

  function undo(path: string, cause: string): never {
    for (const made of [...staged.keys(), ...created]) fs.rmSync(made, { recursive: true, force: true });
    throw new BuildError(`Cannot write ${shown(path)}: ${cause}. The previous output is unchanged.`);
  }
}

/** Those of a build that was killed. The other command may be running now, so its own are left to it. */
function removeTemporaryFiles({ outputPath, serverOutputPath }: Settings, owner: Owner, paths: string[]): void {
  const isTemporary = new RegExp(`^\\.prism-(${owner}-)?\\d+-\\d+\\.tmp$`);
  const folders = new Set(paths.map(dirname));
  for (const top of [outputPath, serverOutputPath]) listFiles(top, { onFolder: (folder) => folders.add(folder) });
  for (const folder of [...folders].filter(isFolder)) {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true }))
      if (entry.isFile() && isTemporary.test(entry.name)) fs.rmSync(join(folder, entry.name));
  }
}

function removeEmptyFolders(folder: string, top: string): void {
  if (folder === top || fs.readdirSync(folder).length > 0 || fs.lstatSync(folder).isSymbolicLink()) return;
  fs.rmdirSync(folder);
  removeEmptyFolders(dirname(folder), top);
}
