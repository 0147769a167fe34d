import { guardDepth, type AnalysisOptions } from "./analysis.js";
import { judge } from "./analyze/sealed/index.js";
import type { ReadPackage } from "./analyze/sealed/packages.js";
import type { SealedApp } from "./analyze/sealed/verdict.js";
import { untilAnswered } from "./compile-async.js";
import type { AsyncHost, Host } from "./host.js";
import { resolveOptions } from "./options.js";
import { createCache } from "./project/index.js";
import { Recording } from "./project/memory.js";

export interface SealOptions extends Omit<AnalysisOptions, "filename" | "host" | "verdict"> {
  host: Host;
  /** Components that are built though no root reaches them. Outside code may use those, so they are open. */
  others?: string[];
  /** Style sheets and shells that the pages use, though no root imports them. */
  sheets?: string[];
  /** Without it, any package may give another result in the browser, and use any element that it is given. */
  readPackage?: ReadPackage;
}

/**
 * Works out what can ever change in an app, from its sources alone. Mistakes in a file are left for `compile` to report.
 * @param roots The paths of the components that arrive as server HTML, and of any of the app's own scripts.
 */
export function seal(roots: string[], options: SealOptions): SealedApp {
  const { others = [], sheets = [], readPackage, cache = createCache() } = options;
  const dependencies = new Set<string>();
  const host = new Recording(options.host, (path) => dependencies.add(path));
  // The browser's side decides, whichever side is being built.
  const resolved = resolveOptions({ ...options, target: "client", dev: false });
  const verdicts =
    resolved.context === "client"
      ? {}
      : guardDepth(
          () => {},
          () => judge({ roots, others, sheets, readPackage }, host, cache, resolved),
        );
  return { verdicts: verdicts ?? {}, dependencies: [...dependencies] };
}

/** For a host that answers with promises. */
export function sealAsync(
  roots: string[],
  options: Omit<SealOptions, "host"> & { host: AsyncHost },
): Promise<SealedApp> {
  const { cache = createCache() } = options;
  return untilAnswered(options.host, (host) => seal(roots, { ...options, host, cache }));
}
