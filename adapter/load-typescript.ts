import { createRequire } from "node:module";
import type TypeScript from "typescript";

/** It is slow to load, and most builds never need it. */
export const loadTypeScript = (): typeof TypeScript => createRequire(import.meta.url)("typescript");
