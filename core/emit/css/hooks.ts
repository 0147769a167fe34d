import type { Problem } from "../../diagnostics/diagnostic.js";
import type { SourceMap } from "../../result.js";

// What passes between the compiler and the host that runs Sass and PostCSS for it.

export interface StyleSource {
  file: string;
  /** After as much blank space as gives it the lines and columns that it has in the file. */
  text: string;
  language: "css" | "scss";
  /** No bundler will see the result. */
  isInline: boolean;
  dev: boolean;
}

/** Counted from 0. */
export interface Position {
  line: number;
  column: number;
}

export interface StyleProblem {
  problem: Problem;
  at?: Position & { file: string };
  /** Where `at` is in another file, the place in this one that led there. */
  via?: Position;
}

export interface Preprocessed {
  /** Empty where there is an error. */
  code: string;
  map?: SourceMap;
  problems: StyleProblem[];
}

/** The property of a rule that comes between what was imported, which is not scoped, and the component's own rules. */
export const OWN_RULES = "--prism-own-rules";
