import type { PublicFile } from "../../server/index.js";

/** What a generated server is made from. */
export interface ServerPlan {
  kind: "fetch" | "express" | "oak";
  language: "js" | "ts";
  /** It runs on Deno, with no Node API. */
  deno: boolean;
  /** The specifiers of the modules with `@Page` or `@RenderFromEndpoint`. */
  modules: string[];
  /** For `createHandler`, where the modules do not have them built in. */
  assets?: object;
  shell?: string;
  /** The folder of `publicFiles`, relative to the server's own, with forward slashes. */
  publicFolder: string;
  publicFiles: PublicFile[];
  /** `relativeBasePath` */
  base: string;
  /** For JavaScript output. */
  extension?: ".js" | ".mjs";
  /** How the server imports `prism-sfc/server`, where the runtime has been copied beside it. */
  runtime?: string;
}

export const NOTICE = "// Written by `prism compile-app`, and replaced by the next build.";

export const runtimeOf = (plan: ServerPlan): string => JSON.stringify(plan.runtime ?? "prism-sfc/server");
