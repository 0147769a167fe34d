import { existsSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import type { Plugin } from "vite";
import { posixRelative } from "../../adapter/folders.js";
import { isServerOnly } from "../../adapter/server-only.js";
import { encodePath, splitUrl } from "../../adapter/urls.js";

/** Stands for the way from a chunk to the top of the output, which is not known until there are chunks. */
const TOP = "prism-server-output:/";
const TO_PATH = "$$prismPathOf";

const OWN_PLACE = /\.(url|dirname|filename)\b/y;
const BESIDE = /new URL\(\s*["'`](\.[^"'`]*)["'`]\s*,\s*import\.meta\.url/g;

/**
 * Keeps `import.meta.url` pointing at the source, in the modules that look for files from there: a folder of
 * migrations, say, or a database. They then find the same files as in development.
 */
export function sourceLocations(outputFolder: string): Plugin {
  return {
    name: "prism:source-locations",
    enforce: "post",
    transform(code, id) {
      if (!code.includes("import.meta") || !isAbsolute(id) || id.includes("node_modules")) return null;
      const namesFile = [...code.matchAll(BESIDE)].some(([, url]) =>
        existsSync(resolve(dirname(id), splitUrl(url).path)),
      );
      if (!namesFile && !isServerOnly(id)) return null;

      const urlOf = (path: string): string =>
        `new URL(${JSON.stringify(TOP + encodePath(posixRelative(outputFolder, path)))}, import.meta.url).href`;
      const text = new MagicString(code);
      let needsPaths = false;
      for (const { start, end } of parseSync("module.js", code).module.importMetas) {
        OWN_PLACE.lastIndex = end;
        const [member, name] = OWN_PLACE.exec(code) ?? [];
        if (!member) continue;
        needsPaths ||= name !== "url";
        const url = urlOf(name === "dirname" ? dirname(id) : id);
        text.update(start, end + member.length, name === "url" ? url : `${TO_PATH}(${url})`);
      }
      if (needsPaths) text.append(`\nimport { fileURLToPath as ${TO_PATH} } from "node:url";`);
      return { code: text.toString(), map: text.generateMap({ hires: "boundary" }) };
    },
    renderChunk(code, { fileName }) {
      const way = "../".repeat(fileName.split("/").length - 1) || "./";
      return code.includes(TOP) ? { code: code.replaceAll(TOP, way), map: null } : null;
    },
  };
}
