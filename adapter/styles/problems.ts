import type { Problem } from "../../core/tooling.js";
import { displayPath } from "../report.js";

// Each has an entry in docs/diagnostics/styles.md.

const sentence = (text: string): string => text.trim().replace(/(?<![.?!])$/, ".");

export const sassMissing = (): Problem => ({
  code: "css-needs-sass",
  message: 'These styles are Sass, and the package "sass" is not installed.',
  fix: "Run npm install --save-dev sass",
});

export const sassError = (message: string): Problem => ({
  code: "sass-error",
  message: sentence(message),
  fix: "Correct the Sass.",
});

export const sassWarning = (message: string): Problem => ({
  code: "sass-warning",
  severity: "warning",
  message: sentence(message),
  fix: "The styles are compiled all the same.",
});

export const postcssError = (message: string, plugin = "PostCSS"): Problem => ({
  code: "postcss-error",
  message: `${plugin}: ${sentence(message)}`,
  fix: "Correct the styles, or the PostCSS config.",
});

export const postcssWarning = (message: string, plugin = "PostCSS"): Problem => ({
  code: "postcss-warning",
  severity: "warning",
  message: `${plugin}: ${sentence(message)}`,
  fix: "The styles are compiled all the same.",
});

/** A warning, because the config may be there for some other tool. */
export const postcssSkipped = (config: string, reason: string, missing?: string): Problem => ({
  code: "postcss-config",
  severity: "warning",
  message: `${displayPath(config)} is not applied: ${sentence(reason)}`,
  fix: missing ? `Run npm install --save-dev ${missing}` : "Correct the config, or remove it if nothing uses it.",
});
