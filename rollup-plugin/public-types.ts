// These name none of Rollup's types, as a project with Vite 8 has no Rollup, and Vite's types differ from Rollup's.

import type { Claim } from "../adapter/claim.js";
import type { Assets } from "../runtime/server/pages/assets.js";

/** A plugin, to Rollup and to Vite. */
export interface BundlerPlugin {
  name: string;
}

/** A chunk of either's output. */
interface Chunk {
  fileName: string;
}

/** For other plugins and build scripts. Vite extracts CSS itself, so there it knows of no stylesheet. */
export interface PrismApi {
  /** The components of the latest build, sorted by file. */
  components(): Claim[];
  /** The name of the CSS file that was extracted from this chunk. Known from `generateBundle` on. */
  stylesheetOf(chunk: Chunk): string | undefined;
  /** Every CSS file that this chunk needs, in the order to link them: its static imports' first, then its own. */
  stylesheetsFor(chunk: Chunk): string[];
  /** What `prism-assets.json` holds, for a client build's `bundle` in `generateBundle`. */
  assets(bundle: Record<string, { type: string }>): Assets | undefined;
}
