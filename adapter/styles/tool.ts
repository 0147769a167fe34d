import type { AsyncTool } from "../host.js";
import type { PostcssConfig } from "./postcss-config.js";

/** How a tool's handling of styles differs from the usual. */
export interface StyleHabits {
  /** The PostCSS set-up of a tool that has its own, in place of the nearest config file. `null` says that it has none. */
  postcss?: PostcssConfig | null;
  /** Told of the config that was applied, so that the tool does not apply it again. */
  onPostcss?(config: PostcssConfig): void;
  /** Options for Sass, as Vite has them. */
  sass?: Record<string, unknown>;
  /** The tool makes one module of a sheet that several import, so an `@import` is best left to it. */
  sharesImports?: boolean;
  watchFolder?(path: string): void;
}

export type StyleTool = Pick<AsyncTool, "resolve" | "watch" | "styles">;
