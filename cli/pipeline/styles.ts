import type { Plugin, UserConfig } from "vite";
import { findBrowsers } from "../../adapter/browsers.js";
import { isComponentFile } from "../../adapter/files.js";
import { report } from "../../adapter/report.js";
import { isInPackage } from "../../adapter/styles/packages.js";
import { splitQuery } from "../../adapter/urls.js";
import { finishSheet } from "../../core/tooling.js";
import { missingFile, sheetDiagnostic } from "../../rollup-plugin/css/errors.js";
import { holdsRules } from "../../rollup-plugin/css/vite-minify.js";
import { postcssOf } from "../../rollup-plugin/css/vite.js";
import type { Settings } from "../settings/schema.js";
import { warn } from "../terminal.js";

/**
 * Checks each stylesheet, lowers it for the project's browsers and applies `minify`. By this point Vite has run Sass
 * and PostCSS, inlined `@import`s and replaced every `url()` that names a file.
 */
export function finishStyles({ minify }: Settings): Plugin {
  return {
    name: "prism:finish-styles",
    /** Vite would stop at a PostCSS config that cannot be loaded, though it may be there for some other tool. */
    async config(config, { command }) {
      const found = await postcssOf(config, command === "serve");
      if (found && "code" in found) warn(`${found.message} ${found.fix}`);
      const postcss = found && !("code" in found) ? { ...found.options, plugins: found.plugins } : {};
      config.css = { ...config.css, postcss } as UserConfig["css"];
    },
    transform(css, id) {
      if (!holdsRules(id) || this.environment.config.consumer === "server") return null;
      const file = splitQuery(id).path;
      const dev = this.environment.config.command === "serve";
      const { code, map, problems } = finishSheet(css, {
        file,
        minify: minify && !dev,
        browserslist: findBrowsers(file, dev, () => {}),
        isChecked: () => !isComponentFile(file) && !isInPackage(file),
        link(url) {
          if (!url.startsWith("__VITE_")) throw missingFile(url, file);
          return undefined;
        },
      });
      // What is invalid may have come from a package that the sheet imports.
      const diagnostics = problems.map(
        (found) => ({ ...sheetDiagnostic(found), severity: found.isFatal ? "error" : "warning" }) as const,
      );
      report(diagnostics, ({ message }) => warn(message));
      return { code, map };
    },
  };
}
