import { statSync } from "node:fs";
import type { ResolvedOptions } from "../../core/tooling.js";
import { listFiles } from "../folders.js";
import type { PageSearch } from "../pages/find.js";
import type { PageOptions } from "../pages/options.js";
import { isSealed, sealApp, UNSEALED, type Sealing } from "./app.js";

interface Run {
  sealing: Promise<Sealing>;
  /** What it rests on, each with its state from before it was read. */
  files: Map<string, string>;
  folders: Map<string, string>;
  /** The last build in which it was found to hold. */
  checkedIn?: object;
}

function stateOfFile(path: string): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
  } catch {
    return "missing";
  }
}

const stateOfFolder = (path: string): string => listFiles(path).join("\0");

const holds = ({ files, folders }: Run): boolean =>
  [...files].every(([path, state]) => stateOfFile(path) === state) &&
  [...folders].every(([path, state]) => stateOfFolder(path) === state);

/** Analyses an app once for all of its modules, and again when the disk has changed. */
export class Sealer {
  readonly #runs = new Map<string, Run>();

  /**
   * `search` is told of all that the answer rests on, even where there is an error.
   * @param currentBuild Calls with the same object look at the disk only once.
   */
  async seal(build: PageOptions, options: ResolvedOptions, search: PageSearch, currentBuild: object): Promise<Sealing> {
    if (!isSealed(build, options)) return UNSEALED;
    const key = JSON.stringify([search.root, build, { ...options, target: undefined }]);
    let run = this.#runs.get(key);
    if (!run || (run.checkedIn !== currentBuild && !holds(run)))
      this.#runs.set(key, (run = start(build, options, search)));
    run.checkedIn = currentBuild;
    try {
      return await run.sealing;
    } finally {
      for (const path of run.files.keys()) search.watch(path);
      for (const path of run.folders.keys()) search.watchFolder(path);
    }
  }
}

function start(build: PageOptions, options: ResolvedOptions, search: PageSearch): Run {
  const [files, folders] = [new Map<string, string>(), new Map<string, string>()];
  const noteIn = (states: Map<string, string>, stateOf: typeof stateOfFile) => (path: string) => {
    if (!states.has(path)) states.set(path, stateOf(path));
  };
  const noting = { ...search, watch: noteIn(files, stateOfFile), watchFolder: noteIn(folders, stateOfFolder) };
  return { files, folders, sealing: sealApp(build, options, noting) };
}
