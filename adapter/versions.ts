import { BuildError } from "./report.js";

/** The first release of each that works. An older one may build without complaint, and give pages that do not hydrate. */
const OLDEST = { webpack: "5.71", Rspack: "1.7", Rollup: "3.29", Vite: "5" };

/** `found` is absent for a release so old that it does not say. */
export function requireVersion(name: keyof typeof OLDEST, found: string | undefined): void {
  if (found && found.localeCompare(OLDEST[name], "en", { numeric: true }) >= 0) return;
  throw new BuildError(
    `prism-sfc needs ${name} ${OLDEST[name]} or later, and this is ${found ?? "an earlier one"}. Upgrade ${name}.`,
  );
}
