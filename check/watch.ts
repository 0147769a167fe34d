import { watch, type FSWatcher } from "node:fs";
import { join, resolve } from "node:path";
import { isFolder } from "../adapter/folders.js";
import { isComponentDeclaration } from "./files.js";

/** Editors save in several steps. */
const SETTLE_MILLISECONDS = 60;
const SOURCE = /\.(prism|[cm]?[jt]sx?|json|s?css)$/;

/** Watches folders and not files, so that it sees new files, and those that an editor replaces. */
export class FolderWatcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly onChange: () => void,
    /** A file that the check writes itself. */
    private readonly output?: string,
  ) {}

  add(path: string): void {
    const folder = resolve(path);
    if (this.watchers.has(folder) || /[\\/]node_modules([\\/]|$)/.test(folder) || !isFolder(folder)) return;
    const watcher = watch(folder, (_, name) => this.notice(folder, name));
    this.watchers.set(
      folder,
      watcher.on("error", () => this.forget(folder)),
    );
  }

  close(): void {
    clearTimeout(this.timer);
    for (const folder of this.watchers.keys()) this.forget(folder);
  }

  private notice(folder: string, name: string | null): void {
    const path = join(folder, name ?? "");
    if (path === this.output || isComponentDeclaration(path) || name?.startsWith(".")) return;
    // A folder that was replaced needs a new watcher, which the next run adds.
    const wasWatched = this.forget(path);
    if (!wasWatched && !SOURCE.test(path) && !isFolder(path)) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(this.onChange, SETTLE_MILLISECONDS);
  }

  private forget(folder: string): boolean {
    this.watchers.get(folder)?.close();
    return this.watchers.delete(folder);
  }
}
