import { resolve } from "node:path";
import type ts from "typescript";
import { BuildError, displayPath } from "../adapter/report.js";
import { formatDiagnostic, type Diagnostic } from "../core/tooling.js";
import { check, type CheckInput } from "./check.js";
import { writeDeclarations } from "./declarations.js";
import { writeManifest } from "./manifest.js";
import { FolderWatcher } from "./watch.js";

export interface CheckOptions extends CheckInput {
  /** Where to write a Custom Elements Manifest. */
  manifest?: string;
  watch?: boolean;
  /** Ends watch mode. */
  signal?: AbortSignal;
}

type Print = (text: string) => void;

/** `prism check`. Prints what it finds and gives the exit code. Files are written only where there is no error. */
export async function runCheck(options: CheckOptions, print: Print): Promise<number> {
  const manifest = options.manifest && resolve(options.root, options.manifest);
  let previous: ts.Program | undefined;
  const run = (watchFolder: (folder: string) => void): number => {
    const checked = check(options, watchFolder, previous);
    previous = checked.program;
    const errors = checked.diagnostics.filter(({ severity }) => severity === "error").length;
    for (const diagnostic of checked.diagnostics) print(`${format(diagnostic)}\n`);
    if (!errors && options.declarations) writeDeclarations(checked);
    if (!errors && manifest) writeManifest(checked, manifest);
    const warnings = checked.diagnostics.length - errors;
    const unwritten = errors && (options.declarations || manifest) ? " Nothing was written." : "";
    print(
      `Checked ${count(checked.files.length, "component")}: ${count(errors, "error")}, ${count(warnings, "warning")}.${unwritten}`,
    );
    return errors ? 1 : 0;
  };
  return options.watch ? keepChecking(run, print, manifest, options.signal) : run(() => {});
}

function keepChecking(
  run: (watchFolder: (folder: string) => void) => number,
  print: Print,
  output?: string,
  signal?: AbortSignal,
) {
  return new Promise<number>((finish, fail) => {
    let exitCode: number | undefined;
    const runAgain = (): void => {
      print("Checking…");
      try {
        exitCode = run((folder) => watcher.add(folder));
      } catch (error) {
        // At first it is a mistake in the command. Later it is files that are being moved about.
        const isPassing = error instanceof BuildError || (error as NodeJS.ErrnoException).code === "ENOENT";
        if (exitCode === undefined || !isPassing) return stop(() => fail(error));
        print((error as Error).message);
        exitCode = 1;
      }
      print("Watching for changes.");
    };
    const watcher = new FolderWatcher(runAgain, output);
    const stop = (settle: () => void): void => (watcher.close(), settle());
    runAgain();
    if (signal?.aborted) stop(() => finish(exitCode!));
    signal?.addEventListener("abort", () => stop(() => finish(exitCode!)));
  });
}

function format(diagnostic: Diagnostic): string {
  const { file, severity, code, message } = diagnostic;
  return file ? formatDiagnostic({ ...diagnostic, file: displayPath(file) }) : `${severity} ${code}: ${message}`;
}

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;
