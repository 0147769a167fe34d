import type { OutputBundle, OutputChunk } from "rollup";
import type { Claim } from "../adapter/claim.js";
import type { Assets } from "../adapter/pages/assets.js";

/** For other plugins and build scripts. Vite extracts CSS itself, so there it knows of no stylesheet. */
export interface PrismApi {
  /** The components of the latest build, sorted by file. */
  components(): Claim[];
  /** The name of the CSS file that was extracted from this chunk. Known from `generateBundle` on. */
  stylesheetOf(chunk: OutputChunk): string | undefined;
  /** Every CSS file that this chunk needs, in the order to link them: its static imports' first, then its own. */
  stylesheetsFor(chunk: OutputChunk): string[];
  /** What `prism-assets.json` holds, for a client build's `bundle` in `generateBundle`. */
  assets(bundle: OutputBundle): Assets | undefined;
}

/** The API, and the facts behind it for the plugin to fill in. */
export function createApi() {
  const facts = {
    components: [] as ReturnType<PrismApi["components"]>,
    // By the chunk object, because the outputs of one build may reuse a file name.
    chunks: new WeakMap<OutputChunk, { stylesheet?: string; bundle: OutputBundle }>(),
    /** By any chunk of the output, as Rollup gives each plugin its own view of the bundle. */
    assets: new WeakMap<object, () => Assets>(),
  };

  function collect(chunk: OutputChunk, seen: Set<OutputChunk>): string[] {
    const known = facts.chunks.get(chunk);
    if (!known || seen.has(chunk)) return [];
    seen.add(chunk);
    const imported = chunk.imports.flatMap((name) => collect(known.bundle[name] as OutputChunk, seen));
    return known.stylesheet ? [...imported, known.stylesheet] : imported;
  }

  const api: PrismApi = {
    components: () => facts.components,
    stylesheetOf: (chunk) => facts.chunks.get(chunk)?.stylesheet,
    stylesheetsFor: (chunk) => [...new Set(collect(chunk, new Set()))],
    assets: (bundle) => facts.assets.get(Object.values(bundle).find(({ type }) => type === "chunk") ?? bundle)?.(),
  };
  return { api, facts };
}
