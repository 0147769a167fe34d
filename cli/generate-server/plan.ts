import type { HandlerOptions, PublicFile } from "../../server/index.js";

/** What a generated server is made from. */
export interface ServerPlan {
  kind: "fetch" | "express" | "oak";
  language: "js" | "ts";
  /** It runs on Deno, with no Node API. */
  deno: boolean;
  /** The specifier of a module that exports the app's `pages`. */
  pages: string;
  /** That of a module which reads the `.env` files when it is imported. */
  envLoader?: string;
  /** The project's settings for `createHandler`. */
  settings: Pick<HandlerOptions, "siteUrl" | "proxy" | "maxBodySize">;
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
  /** The module that has `prism-sfc/server` and `PROCESS_MODULE` in it, where they have been copied beside the server. */
  runtime?: string;
}

export { NOTICE } from "../../adapter/generated.js";

export const PROCESS_MODULE = "prism-sfc/internal/process";

export const runtimeOf = (plan: ServerPlan): string => JSON.stringify(plan.runtime ?? "prism-sfc/server");
