import type { OutputBundle, OutputChunk } from "rollup";
import type { Assets } from "../adapter/pages/assets.js";
import type { PrismApi } from "./public-types.js";

export type { PrismApi };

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
    stylesheetOf: (chunk: OutputChunk) => facts.chunks.get(chunk)?.stylesheet,
    stylesheetsFor: (chunk: OutputChunk) => [...new Set(collect(chunk, new Set()))],
    assets: (bundle) => facts.assets.get(Object.values(bundle).find(({ type }) => type === "chunk") ?? bundle)?.(),
  };
  return { api, facts };
}
