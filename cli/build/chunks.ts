import type { Rolldown } from "vite";
import { isShipped } from "../../rollup-plugin/resolve.js";

/** In characters of source, with its comments. */
const WORTH_A_REQUEST = 3000;

/**
 * Puts the runtime's small helpers that several pages share in the main chunk, where Rolldown would make a chunk of
 * each. They have no side effects, so it makes no difference when they run. Rolldown asks the groups in order: the
 * first two only find out what is shared and what the entry needs. In a sealed app, a page pays only for its own.
 */
export function mainChunk(name: string, isSealed: boolean): Rolldown.CodeSplittingOptions {
  const shared = new Set<string>();
  const initial = new Set<string>();
  let small: Set<string> | undefined;
  const noteIn = (found: Set<string>) => (id: string) => {
    found.add(id);
    return null;
  };
  function choose(id: string, context: Rolldown.ChunkingContext): string | null {
    small ??= smallClusters(
      [...shared].filter((each) => isShipped(each) && !initial.has(each)),
      context,
    );
    return initial.has(id) || (!isSealed && small.has(id)) ? name : null;
  }
  return {
    includeDependenciesRecursively: false,
    groups: [
      { debugName: "shared", minShareCount: 2, name: noteIn(shared) },
      { debugName: "initial", tags: ["$initial"], name: noteIn(initial) },
      { debugName: name, name: choose },
    ],
  };
}

/** The modules that are small even with all those that they import or are imported by. */
function smallClusters(ids: string[], context: Rolldown.ChunkingContext): Set<string> {
  const isSmall = (id: string): boolean => {
    const cluster = new Set([id]);
    let size = 0;
    for (const member of cluster) {
      const { code, importedIds, importers } = context.getModuleInfo(member)!;
      size += code?.length ?? 0;
      for (const other of [...importedIds, ...importers]) if (ids.includes(other)) cluster.add(other);
    }
    return size < WORTH_A_REQUEST;
  };
  return new Set(ids.filter(isSmall));
}
