import { lstatSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { hash, readBytes } from "../../adapter/files.js";
import { isWithin } from "../../adapter/folders.js";
import type { PublicFile } from "../../server/index.js";
import type { Settings } from "../settings/schema.js";

/** The commands that write, each of which keeps a record of its own. */
export const OWNERS = ["app", "component"] as const;
export type Owner = (typeof OWNERS)[number];

/** Where the server's hashed chunks go, below serverOutputPath. */
export const SHARED_FOLDER = "prism-shared";

/** What `prism run` needs to know of a built app. */
export interface Site {
  base: string;
  /** The only files that may be served, relative to outputPath. */
  publicFiles: PublicFile[];
  shell: string;
  /** The module with the pages and the request handler, relative to outputPath. */
  server?: string;
  /** The pages are files. */
  isPrerendered?: boolean;
}

/** What one command wrote, so that its next run changes that and nothing else. Paths are relative to outputPath. */
export interface BuildRecord {
  /** Absent in the records of 0.1.0. */
  version?: 2;
  /** A hash for each path. */
  files: Record<string, string>;
  /** The same for a build that was being written, and may have been stopped halfway. */
  incoming?: Record<string, string>;
  /** The files that only the build before this one needs. */
  kept?: string[];
  site?: Site;
}

export const recordPath = ({ outputPath }: Settings, owner: Owner): string => join(outputPath, `.prism-${owner}.json`);

export function readRecord(settings: Settings, owner: Owner): BuildRecord {
  try {
    const record = JSON.parse(readFileSync(recordPath(settings, owner), "utf8").replace(/^\ufeff/, ""));
    const site = Array.isArray(record.site?.publicFiles) ? record.site : undefined;
    return { ...record, site, files: { ...record.files }, kept: Array.isArray(record.kept) ? record.kept : undefined };
  } catch {
    // With no record to trust, no file counts as ours.
    return { files: {} };
  }
}

/** The recorded files that nobody has changed since, as absolute paths with their hashes. */
export function ownFiles(settings: Settings, owner: Owner): Map<string, string> {
  const record = readRecord(settings, owner);
  const mayBeSource = sourcesAmong(record, settings);
  const recorded = [...Object.entries(record.files), ...Object.entries(record.incoming ?? {})];
  const files = recorded.map(([name, known]) => [resolve(settings.outputPath, name), known] as const);
  return new Map(files.filter(([path, known]) => hasContent(path, known) && !mayBeSource(path)));
}

function hasContent(path: string, known: string): boolean {
  const content = readBytes(path);
  return content !== undefined && hash(content) === known && !lstatSync(path).isSymbolicLink();
}

/** 0.1.0 could copy a source onto itself, in TypeScript and unbundled output, and then recorded it as output. */
function sourcesAmong({ version, site, files }: BuildRecord, settings: Settings): (path: string) => boolean {
  const hasCopies = !site || Object.keys(files).some((name) => name.endsWith("prism-defaults.ts"));
  const folders = [settings.outputPath, settings.serverOutputPath].filter((top) => isWithin(top, settings.projectPath));
  return (path) =>
    !version && hasCopies && folders.some((top) => isWithin(top, path)) && !/\.prism\.|^prism-/.test(basename(path));
}

/**
 * The previous build's hashed files, which stay for one more build: pages that are open or cached still ask for them,
 * and so does a server that has not been restarted. By absolute path, with the entry of those that are public.
 */
export function filesToKeep(settings: Settings): Map<string, PublicFile | undefined> {
  const { outputPath, serverOutputPath } = settings;
  const { site, kept = [] } = readRecord(settings, "app");
  const older = new Set(kept.map((name) => resolve(outputPath, name)));
  const hashed = new Map(
    site?.publicFiles.flatMap((file) => (file.hashed ? [[join(outputPath, file.name), file]] : [])),
  );
  const isHashed = (path: string): boolean => hashed.has(path) || isWithin(join(serverOutputPath, SHARED_FOLDER), path);
  const paths = [...ownFiles(settings, "app").keys()].filter((path) => isHashed(path) && !older.has(path));
  return new Map(paths.map((path) => [path, hashed.get(path)]));
}
