import type { PrismOptions } from "../../core/index.js";
import { closest, DEFAULT_OPTIONS } from "../../core/tooling.js";
import { BuildError, checkOptions } from "../report.js";

/** The options that concern a whole build, and not one component. */
export interface PageOptions {
  /** The folders and files whose pages `import "prism-sfc/pages"` collects. */
  pages?: string | string[];
  /** The file that lists a client build's assets for the server. `prism-assets.json` where pages are collected. */
  assetsFile?: string | false;
  /**
   * Promises that only the app's components use their data or create them, so that only what can run is shipped.
   * `true` covers `pages`. A list names the components that arrive as server HTML, or folders of pages.
   */
  sealed?: boolean | string[];
}

export type BundlerOptions = PrismOptions & PageOptions;

const isPath = (value: unknown): boolean => typeof value === "string" && value !== "";
const isOutputName = (value: unknown): boolean => isPath(value) && !/^[./\\]|^\w:|\.\.[/\\]/.test(value as string);

const RULES: Record<keyof PageOptions, [expected: string, accepts: (value: unknown) => boolean]> = {
  pages: ['a folder such as "src/pages", or a list of folders and files', (value) => [value].flat().every(isPath)],
  assetsFile: [
    'a name within the output such as "assets.json", or false',
    (value) => value === false || isOutputName(value),
  ],
  sealed: [
    'true, false, or a list of root files such as ["src/list.prism"]',
    (value) => typeof value === "boolean" || (Array.isArray(value) && value.length > 0 && value.every(isPath)),
  ],
};

/** Checks what the loader or the plugin was given, and parts the compiler's options from the build's. */
export function splitOptions(given: unknown = {}): { compiler: PrismOptions; build: PageOptions } {
  if (typeof given !== "object" || !given || Array.isArray(given)) return { compiler: checkOptions(given), build: {} };
  const { pages, assetsFile, sealed, ...compiler } = given as BundlerOptions;
  const build = { pages, assetsFile, sealed };
  for (const name of Object.keys(compiler)) {
    const meant = !(name in DEFAULT_OPTIONS) && closest(name, Object.keys({ ...DEFAULT_OPTIONS, ...RULES }));
    if (meant) throw new BuildError(`Unknown prism-sfc option "${name}". Did you mean "${meant}"?`);
  }
  for (const [name, [expected, accepts]] of Object.entries(RULES)) {
    const value = build[name as keyof PageOptions];
    if (value === undefined || accepts(value)) continue;
    throw new BuildError(
      `The prism-sfc option "${name}" must be ${expected}, not ${JSON.stringify(value) ?? typeof value}.`,
    );
  }
  if (sealed === true && pages === undefined) {
    throw new BuildError(
      'The prism-sfc option "sealed" is true, which covers "pages", but that is not set. Set it, or list the root files: sealed: ["src/list.prism"].',
    );
  }
  return { compiler: checkOptions(compiler), build };
}

export const assetsFileOf = ({ assetsFile }: PageOptions, collectsPages: boolean): string | false =>
  assetsFile ?? (collectsPages && "prism-assets.json");
