import { basename } from "node:path";
import type { OutputBundle, PluginContext } from "rollup";
import { readBytes } from "../adapter/files.js";
import { decode } from "../core/tooling.js";
import { metaOf } from "./meta.js";

interface RawMap {
  sources: (string | null)[];
  sourcesContent?: (string | null)[];
}

const INLINE_MAP = /(?<=# sourceMappingURL=data:application\/json;(?:charset=utf-8;)?base64,)[\w+/=]+(?=\s*$)/;

const plain = (text: string): string => text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");

/**
 * Takes components' server code out of a browser build's source maps. Rollup fills those with what was loaded, whatever
 * the map of a transform holds.
 */
export function hideServerSource(context: PluginContext, bundle: OutputBundle): void {
  const components = [...context.getModuleIds()].flatMap((file) => {
    const shown = metaOf(context.getModuleInfo(file))?.publicSource;
    return shown === undefined
      ? []
      : { name: basename(file), whole: plain(decode(readBytes(file) ?? "").source), shown };
  });
  if (components.length === 0) return;

  function hide<Given extends RawMap>(map: Given): Given {
    const sourcesContent = map.sourcesContent?.map((content, index) => {
      if (!content) return content;
      const match = components.find(({ whole }) => whole === plain(content));
      if (match) return match.shown;
      // Another plugin loaded the file, and changed it on the way.
      const isNamesake = components.some(({ name }) => map.sources[index]?.includes(name));
      return isNamesake && /@\s*(Server|Action)\b/.test(content) ? "" : content;
    });
    return Object.assign(map, { sourcesContent });
  }
  const hideInText = (json: string): string => JSON.stringify(hide(JSON.parse(json)));

  for (const chunk of Object.values(bundle)) {
    if (chunk.type !== "chunk") continue;
    if (chunk.map) chunk.map = hide(chunk.map);
    const file = bundle[chunk.sourcemapFileName ?? `${chunk.fileName}.map`];
    if (file?.type === "asset") file.source = hideInText(Buffer.from(file.source).toString());
    if (!INLINE_MAP.test(chunk.code)) continue;
    chunk.code = chunk.code.replace(INLINE_MAP, (encoded) =>
      Buffer.from(hideInText(Buffer.from(encoded, "base64").toString())).toString("base64"),
    );
  }
}
