import type { ModuleInfo, PluginContext } from "rollup";
import { hash, readBytes } from "../adapter/files.js";
import type { ComponentInfo, Diagnostic } from "../core/tooling.js";
import type { Stylesheet } from "./css/stylesheet.js";

/** What the plugin knows of a module. It lives in the module's `meta`, because a cached module skips `transform`. */
export interface PrismMeta {
  component?: ComponentInfo;
  stylesheet?: Stylesheet;
  /** The relative URLs in the code that must be files. */
  assets?: string[];
  /** The files that the template links to, by their names in the output. */
  files?: Record<string, string>;
  /** What a source map may show of the file. */
  publicSource?: string;
  warnings?: Diagnostic[];
  /** The options, and a hash of each file, that the module was made from. */
  madeWith: string;
  inputs: Record<string, string>;
}

export const metaOf = (module: Pick<ModuleInfo, "meta"> | null): PrismMeta | undefined => module?.meta.prism;

const fingerprint = (path: string): string => hash(readBytes(path) ?? "\0missing");

/** Collects a module's `inputs` and watches them. */
export function trackInputs(context: Pick<PluginContext, "addWatchFile">, inputs: PrismMeta["inputs"] = {}) {
  const watch = (path: string): void => {
    if (path in inputs || path.startsWith("\0")) return;
    inputs[path] = fingerprint(path);
    context.addWatchFile(path);
  };
  return { inputs, watch };
}

/** Rollup compares only a module's own text with its cache, and only in watch mode does it hear of other files. */
export function isStale({ madeWith, inputs }: PrismMeta, options: object): boolean {
  const hasChanged = ([path, known]: [string, string]): boolean => fingerprint(path) !== known;
  return madeWith !== JSON.stringify(options) || Object.entries(inputs).some(hasChanged);
}
