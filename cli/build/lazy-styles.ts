import remapping from "@jridgewell/remapping";
import MagicString from "magic-string";
import type { Plugin, Rolldown } from "vite";
import { virtualModule } from "./bundle.js";

// Vite wraps each dynamic import in a helper that loads the chunk's CSS. Its own is several times the size of this one,
// and asks for the chunk only once the CSS has come.

const HELPER = `import { loadStyles } from "prism-sfc/internal/router/lazy";
export const __vitePreload = (load, styles = []) => Promise.all([load(), loadStyles(styles.map(encodeURI).join(" "))]).then(([loaded]) => loaded);`;

const TABLE = /^const __vite__mapDeps=.*\(m\.f=(\[(?:"(?:[^"\\]|\\.)*",?)*\])\).*\n/m;
const LOOK_UP = /__vite__mapDeps\(\[([\d,]+)\]\)/g;

export function lazyStyles(): Plugin[] {
  const lists: Plugin = {
    name: "prism:lazy-styles",
    generateBundle: {
      order: "post",
      handler(_options, bundle) {
        for (const file of Object.values(bundle)) {
          if (file.type === "chunk" && file.dynamicImports.length > 0) listInPlace(file, bundle);
        }
      },
    },
  };
  return [virtualModule("\0vite/preload-helper.js", () => HELPER), lists];
}

/** Writes each import's stylesheets where it is, in place of Vite's table and the function that reads it. */
function listInPlace(chunk: Rolldown.OutputChunk, bundle: Rolldown.OutputBundle): void {
  const table = TABLE.exec(chunk.code);
  if (!table) return;
  const urls: string[] = JSON.parse(table[1]);
  const text = new MagicString(chunk.code).remove(table.index, table.index + table[0].length);
  for (const { 0: found, 1: places, index } of chunk.code.matchAll(LOOK_UP)) {
    const styles = places.split(",").map((place) => urls[Number(place)]);
    text.update(index, index + found.length, JSON.stringify(styles));
  }
  chunk.code = text.toString();
  if (!chunk.map) return;
  const map = remapping([text.generateMap({ hires: "boundary" }).toString(), JSON.stringify(chunk.map)], () => null);
  chunk.map = map as unknown as Rolldown.SourceMap;
  const file = bundle[`${chunk.fileName}.map`];
  if (file?.type === "asset") file.source = map.toString();
}
