import type { Verdict } from "../../analyze/sealed/verdict.js";
import type { Assets } from "../../../runtime/server/pages/assets.js";
import type { Host } from "../../host.js";
import type { PrismOptions } from "../../options.js";
import type { LinkFile } from "../../parse/file-links.js";

export interface RustOptions extends PrismOptions {
  host: Host;
  linkFile?: LinkFile;
  /** Those of a sealed app, by path. */
  verdicts?: Record<string, Verdict | undefined>;
  /** The project's folder. Modules are named after paths below it, and no other path reaches the output. */
  root: string;
  /** The HTML around each page, with `<slot for="meta">` and `<slot for="content">`. */
  shell?: string;
  /** What pages link to, unless a render's context says otherwise. */
  assets?: Assets;
  /** For the styles in declarative shadow roots. */
  minify?: boolean;
  browserslist?: string[];
}
