import type { ModuleInfo, PluginContext } from "rollup";
import { hash, isComponentFile, readBytes } from "../adapter/files.js";
import type { Sealing } from "../adapter/sealed/app.js";
import type { ComponentInfo, Diagnostic } from "../core/tooling.js";
import type { Stylesheet } from "./css/stylesheet.js";

/** What the plugin knows of a module. It lives in the module's `meta`, because a cached module skips `transform`. */
export interface PrismMeta {
  component?: ComponentInfo;
  stylesheet?: Stylesheet;
  /** The components that `#load` leaves to other chunks. Their styles go with this module's. */
  late?: string[];
  /** The relative URLs in the code that must be files. */
  assets?: string[];
  /** The files that the template links to, by their names in the output. */
  files?: Record<string, string>;
  /** What a source map may show of the file. */
  publicSource?: string;
  warnings?: Diagnostic[];
  /** The settings, and a hash of each file, that the module was made from. */
  madeWith: string;
  inputs: Record<string, string>;
}

export const metaOf = (module: Pick<ModuleInfo, "meta"> | null): PrismMeta | undefined => module?.meta.prism;

/** All but files that decides a module's code. One that is outside a sealed app has to be checked against all of that. */
export function settingsOf(id: string, options: object, { verdicts, named }: Sealing): string {
  if (!isComponentFile(id)) return JSON.stringify(options);
  const own = verdicts[id]?.key ?? Object.values(verdicts).map((verdict) => verdict?.key);
  return JSON.stringify([options, own, named.includes(id)]);
}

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
export function isStale({ madeWith, inputs }: PrismMeta, wanted: string): boolean {
  const hasChanged = ([path, known]: [string, string]): boolean => fingerprint(path) !== known;
  return madeWith !== wanted || Object.entries(inputs).some(hasChanged);
}
