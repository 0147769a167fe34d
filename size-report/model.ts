import type { Claim } from "../adapter/claim.js";
import type { ComponentInfo } from "../core/index.js";

export const MEASURES = ["raw", "gzip", "brotli"] as const;
export type Measure = (typeof MEASURES)[number];
export type Sizes = Record<Measure, number>;

/** Where some of a file's bytes come from. Parts count raw bytes, since compression cannot be divided among them. */
export interface Part {
  /** `bundler` is what no source accounts for: wrappers, chunk loading, comments. */
  kind: "component" | "runtime" | "package" | "source" | "bundler";
  /** A path from the root, a runtime module, or a package's name. */
  name: string;
  bytes: number;
}

export interface FileReport extends Sizes {
  /** From the output folder. */
  name: string;
  type: "js" | "css" | "other";
  /** Largest first. They add up to `raw`, and a file of type `other` has none. */
  parts: Part[];
  /** There was no usable source map, so the parts are in proportion to the modules' sizes before minifying. */
  estimated: boolean;
}

export interface ComponentReport {
  file: string;
  tag: string;
  js: number;
  css: number;
  carried: ComponentInfo["carried"];
  /** In a sealed build, each part that has code, with the write or other cause that keeps it: `at` is `file:line`. */
  live?: { part: string; line: number; reason: string; at: string }[];
}

export interface RuntimeModuleReport {
  name: string;
  bytes: number;
  /** Each feature that needs the module, with the tags of the components that use that feature. */
  neededBy: { feature: string; components: string[] }[];
}

export interface BudgetResult {
  /** The budget's pattern, or the file's name for a budget on each file. */
  files: string;
  measure: Measure;
  limit: number;
  actual: number;
  matched: string[];
  passed: boolean;
}

/** One output of a build. Every list of sizes has the largest first. */
export interface OutputReport {
  folder: string;
  files: FileReport[];
  total: Sizes;
  components: ComponentReport[];
  runtime: RuntimeModuleReport[];
  /** The parts that are neither components nor runtime, over all files. */
  other: Part[];
  budgets: BudgetResult[];
}

/** What a bundler tells of one written file. */
export interface OutputFile {
  name: string;
  content: string | Uint8Array;
  /** Its `sources` are absolute paths, or `undefined` for the bundler's own code. */
  map?: { mappings: string; sources: (string | undefined)[] };
  /** Each module's path and its size before minifying, for when the map tells nothing. */
  modules: [path: string | undefined, size: number][];
}

export interface Output {
  folder: string;
  files: OutputFile[];
  components: Claim[];
}
