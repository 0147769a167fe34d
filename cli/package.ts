import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

/** Where this copy of prism-sfc is installed, seen from dist/cli. */
export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const versionOf = (name: string): string => createRequire(import.meta.url)(`${name}/package.json`).version;
