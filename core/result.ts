import type { RouterEntry } from "./analyze/pages/routing.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** What tools need to know of a compiled component. */
export interface ComponentInfo {
  className: string;
  tag: string;
  /** Where the tag is decided, for the error about two files that claim it. */
  tagAt: { line: number; column: number; frame: string };
  /** The `@Page` patterns. */
  routes: string[];
  /** Present for a page, the error page and a `@RenderFromEndpoint` component. */
  routing?: RouterEntry & {
    routesAt: { pattern: string; line: number; column: number; frame: string }[];
    /** The tag of its own layout. */
    layoutTag?: string;
    /** Its own and its layouts'. */
    actions: string[];
  };
  /** It has `@Server` or `@Action`. */
  hasServerCode: boolean;
  /** The data paths that the markup may not hold. */
  carried: { path: string; reason: string }[];
  /** The runtime helpers that the code imports, each with the feature that needs it. */
  helpers: { name: string; feature: string }[];
}

export interface CompileResult {
  /** Empty where there is an error. */
  code: string;
  map?: SourceMap;
  /** The file without its server-only code, where a browser's module has left any out. The maps hold this text. */
  publicSource?: string;
  /** Styles for the caller to extract. Absent where there are none, or where `code` holds them. */
  css?: { code: string; map?: SourceMap };
  /** The files that inline styles refer to, which `code` reaches with `new URL`. */
  assets?: string[];
  /** What `#load` leaves to other chunks. The caller should load their styles before those of this file. */
  lateComponents?: { file: string; hasStyles: boolean }[];
  diagnostics: Diagnostic[];
  /** Every other file that was read. The result is stale when one of them changes. */
  dependencies: string[];
  component?: ComponentInfo;
}
