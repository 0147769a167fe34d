import type { Diagnostic } from "prism-sfc";
import type { Project } from "../project.ts";

export type Problem = Omit<Diagnostic, "frame">;

/** oxc's messages end with no full stop. */
export const adviceFor = ({ message, fix }: Problem): string => `${message.replace(/(?<![.?])$/, ".")} ${fix}`;

/** What the compiler made of one file. */
export interface Generated {
  file: string;
  client: string;
  server: string;
  css: string;
}

/** The linked project. Its code is a stranger's, and may run only in the sandbox. */
export interface Program {
  client: string;
  /** A module that exports `data` and `render`. */
  server: string;
  css: string;
  /** `client` as it would be shipped, with no guards in its loops. */
  shipped: string;
}

export interface Build {
  problems: Problem[];
  generated: Generated[];
  /** The paths that the markup may not hold, each with the reason. */
  carried: { tag: string; path: string; reason: string }[];
  /** Absent where there is an error. */
  program?: Program;
}

export interface Tasks {
  build(project: Project): Promise<Build>;
  /** Gives a script's size, minified and gzipped. It is slow, so the result does not wait for it. */
  measure(script: string): Promise<number>;
}

export type Reply = { kind: "loaded" } | { kind: "done"; result: unknown } | { kind: "failed"; message: string };
