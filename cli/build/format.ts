import { transform } from "lightningcss";
import type { Plugin } from "rollup";
import { minify as terser } from "terser";
import type { Settings } from "../settings/schema.js";

/** Applies `minify` and `comments` to a browser bundle. */
export function formatOutput({ minify, comments }: Settings): Plugin {
  return {
    name: "prism:format",
    async renderChunk(code, _chunk, { format, sourcemap }) {
      if (comments && !minify) return null;
      const result = await terser(code, {
        module: format === "es",
        ecma: 2020,
        compress: minify && { passes: 2 },
        mangle: minify,
        // "some" is licence notices, which must stay.
        format: { comments: comments ? "all" : "some", beautify: !minify, indent_level: 2 },
        sourceMap: Boolean(sourcemap),
      });
      return { code: result.code!, map: result.map as string | undefined };
    },
    // The plugin for components always minifies CSS for production.
    generateBundle(_options, bundle) {
      for (const file of Object.values(bundle)) {
        if (minify || file.type !== "asset" || file.originalFileNames.length > 0 || !file.fileName.endsWith(".css"))
          continue;
        file.source = transform({ filename: file.fileName, code: Buffer.from(file.source) }).code.toString();
      }
    },
  };
}

/** Many packages read this variable, which no browser has. */
export const productionMode = (): Plugin => ({
  name: "prism:production-mode",
  transform(code, id) {
    if (!id.includes("node_modules")) return null;
    const variable = /(?<![\w$.])process\.env\.NODE_ENV\b(?!\s*=[^=])/g;
    // Of the same length, so that source maps hold.
    const replaced = code.replace(variable, (found) => '"production"'.padEnd(found.length));
    return replaced === code ? null : { code: replaced, map: null };
  },
});
