import { browserslistToTargets, transform } from "lightningcss";
import { isCSSRequest, type Plugin } from "vite";
import { findBrowsers } from "../../adapter/browsers.js";
import { isLocalUrl, splitQuery } from "../../adapter/urls.js";
import { missingFile, syntaxError } from "../../rollup-plugin/css/errors.js";
import { urlVisitor } from "../../rollup-plugin/css/url-visitor.js";
import type { Settings } from "../settings/schema.js";

/** These ask for a stylesheet's text or address, and are JavaScript by now. */
const NOT_CSS = /[?&](?:raw|url|worker|sharedworker)\b/;

/**
 * Checks each stylesheet, lowers it for the project's browsers and applies `minify`. By this point Vite has compiled
 * Sass and the like, inlined `@import`s and replaced every `url()` that names a file.
 */
export function finishStyles({ minify }: Settings): Plugin {
  return {
    name: "prism:finish-styles",
    transform(css, id) {
      if (!isCSSRequest(id) || NOT_CSS.test(id) || this.environment.config.consumer === "server") return null;
      const file = splitQuery(id).path;
      const dev = this.environment.config.command === "serve";
      const browsers = findBrowsers(file, dev, () => {});
      const missing: string[] = [];
      const noteIfMissing = (url: string): string => {
        if (isLocalUrl(url) && !url.startsWith("__VITE_")) missing.push(url);
        return url;
      };
      let finished: string;
      try {
        finished = transform({
          filename: file,
          code: Buffer.from(css),
          minify: minify && !dev,
          targets: browsers && browserslistToTargets(browsers),
          visitor: css.includes("url(") ? urlVisitor(noteIfMissing) : undefined,
        }).code.toString();
      } catch (error) {
        throw syntaxError(error, file);
      }
      if (missing.length > 0) throw missingFile(missing[0], file);
      return { code: finished, map: { mappings: "" } };
    },
  };
}
