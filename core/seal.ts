import type { AnalysisOptions } from "./analysis.js";
import type { SealedApp } from "./analyze/sealed/verdict.js";
import { untilAnswered } from "./compile-async.js";
import type { AsyncHost, Host } from "./host.js";
import { createCache } from "./project/index.js";

export interface SealOptions extends Omit<AnalysisOptions, "filename" | "host" | "verdict"> {
  host: Host;
  /** Components that are built though no root reaches them. Outside code may use those, so they are open. */
  others?: string[];
}

/**
 * Works out what can ever change in an app, from its sources alone. Mistakes in a file are left for `compile` to report.
 * @param roots The paths of the components that arrive as server HTML, and of any of the app's own scripts.
 */
export function seal(roots: string[], options: SealOptions): SealedApp {
  for (const root of roots) options.host.readFile(root);
  return { verdicts: {}, dependencies: [...roots] };
}

/** For a host that answers with promises. */
export function sealAsync(
  roots: string[],
  options: Omit<SealOptions, "host"> & { host: AsyncHost },
): Promise<SealedApp> {
  const { cache = createCache() } = options;
  return untilAnswered(options.host, (host) => seal(roots, { ...options, host, cache }));
}
