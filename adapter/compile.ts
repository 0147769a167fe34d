import {
  compile,
  compileAsync,
  createCache,
  type CompileResult,
  type LinkFile,
  type ResolvedOptions,
  type Verdict,
} from "../core/tooling.js";
import { findBrowsers } from "./browsers.js";
import { createAsyncHost, createHost, type AsyncTool, type SyncTool, type Tool } from "./host.js";
import { mapEveryLine } from "./map-every-line.js";

export interface Job {
  source: string | Uint8Array;
  filename: string;
  options: ResolvedOptions;
  sourceMap: boolean;
  linkFile?: LinkFile;
  verdict?: Verdict;
}

// Keyed by content, so every build in the process can share it.
export const cache = createCache();

export function compileFile(job: Job, tool: SyncTool): CompileResult {
  const result = compile(job.source, { ...settings(job, tool), host: createHost(tool) });
  result.dependencies.forEach(tool.watch);
  return result;
}

export async function compileFileAsync(job: Job, tool: AsyncTool): Promise<CompileResult> {
  const result = await compileAsync(job.source, { ...settings(job, tool), host: createAsyncHost(tool) });
  result.dependencies.forEach(tool.watch);
  return mapEveryLine(result);
}

function settings({ filename, options, sourceMap, linkFile, verdict }: Job, tool: Tool<unknown>) {
  const browserslist = findBrowsers(filename, options.dev, tool.watch);
  return { ...options, filename, sourceMap, linkFile, verdict, cache, browserslist, minify: !options.dev };
}
