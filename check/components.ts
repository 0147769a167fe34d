import { readFileSync } from "node:fs";
import { compileFile } from "../adapter/compile.js";
import { createHost, type SyncTool } from "../adapter/host.js";
import { analyzeFile, createCache, DEFAULT_OPTIONS, summarize, type CompileResult } from "../core/tooling.js";
import type { Resolve } from "./resolve.js";
import type { CheckedComponent } from "./virtual/component.js";
import { toVirtualModule } from "./virtual/index.js";
import type { Writer } from "./virtual/writer.js";

/** A component that could be parsed, with the TypeScript that stands for it. */
export interface VirtualComponent extends CheckedComponent {
  code: Writer;
}

// Keyed by content, so it serves every run in watch mode.
const cache = createCache();

/** The components of one run, each analysed once. */
export class Components {
  private readonly known = new Map<string, VirtualComponent | undefined>();
  private readonly tool: SyncTool;

  constructor(resolve: Resolve, watch: (file: string) => void) {
    this.tool = { resolve: (specifier, importer) => resolve(specifier, importer)?.resolvedFileName, watch };
  }

  /** Nothing where the file is too broken to have types. */
  get(file: string): VirtualComponent | undefined {
    if (!this.known.has(file)) this.known.set(file, this.read(file));
    return this.known.get(file);
  }

  compile(filename: string): CompileResult {
    return compileComponent(readFileSync(filename), filename, this.tool);
  }

  private read(filename: string): VirtualComponent | undefined {
    this.tool.watch(filename);
    return toVirtualComponent(readFileSync(filename), filename, this.tool);
  }
}

type Source = string | Uint8Array;

export function compileComponent(source: Source, filename: string, tool: SyncTool): CompileResult {
  return compileFile({ source, filename, options: DEFAULT_OPTIONS, sourceMap: false }, tool);
}

export function toVirtualComponent(source: Source, filename: string, tool: SyncTool): VirtualComponent | undefined {
  const { analysis, project } = analyzeFile(source, { ...DEFAULT_OPTIONS, filename, host: createHost(tool), cache });
  if (!analysis || !project) return undefined;
  const imported = (name: string) => {
    const origin = project.lookUp(analysis.module, name);
    return origin.kind === "component" ? summarize(origin.module, project) : undefined;
  };
  return { analysis, imported, code: toVirtualModule({ analysis, imported }) };
}
