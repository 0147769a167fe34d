import type { PluginContext } from "rollup";
import type { PageSearch } from "../adapter/pages/find.js";
import type { PageOptions } from "../adapter/pages/options.js";
import { UNSEALED, type Sealing } from "../adapter/sealed/app.js";
import { Sealer } from "../adapter/sealed/memory.js";
import type { ResolvedOptions } from "../core/tooling.js";
import { warnWith } from "./component.js";
import { createTool } from "./tool.js";
import type { ViteSupport } from "./vite.js";

/**
 * Keeps the analysis of a sealed app. No module depends on all of its files: each remembers the key of its own
 * verdict, and is compiled again only where that has changed.
 */
export function createSealing(buildNow: () => PageOptions, vite: ViteSupport, optionsFor: () => ResolvedOptions) {
  const sealer = new Sealer();
  const inputs = new Set<string>();
  let build = buildNow();
  let latest = UNSEALED;

  async function sealing(context: PluginContext): Promise<Sealing> {
    const watch = (path: string): void => void inputs.add(path);
    const search: PageSearch = {
      ...createTool(context, watch),
      root: vite.root ?? ".",
      watchFolder: watch,
      warn: warnWith(context),
    };
    return (latest = await sealer.seal(build, optionsFor(), search, build));
  }

  return {
    sealing,
    latest: (): Sealing => latest,

    async startBuild(context: PluginContext): Promise<void> {
      // A new object, so that the disk is looked at again.
      build = { ...buildNow() };
      // A development server has to start all the same. Its modules report the error.
      const analysis = vite.isServing ? sealing(context).catch(() => {}) : sealing(context);
      await analysis.finally(() => inputs.forEach((path) => vite.watchAnyway(context, path)));
    },

    /** For a development server: the components whose code an edit has changed, though it may be in another file. */
    async findOutdated(context: PluginContext): Promise<string[]> {
      const before = latest.verdicts;
      await this.startBuild(context);
      const after = latest.verdicts;
      return Object.keys({ ...before, ...after }).filter((file) => before[file]?.key !== after[file]?.key);
    },
  };
}
