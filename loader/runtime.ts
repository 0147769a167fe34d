import { fileURLToPath } from "node:url";
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import { createTool } from "./compile.js";
import type { LoaderContext } from "./context.js";
import { requestFor } from "./requests.js";

const HERE = fileURLToPath(import.meta.url);

/** Points a component's imports of this package at this copy, where it has none of its own, as in a linked library. */
export async function withOwnRuntime(loader: LoaderContext, code: string): Promise<string> {
  const { resolve } = createTool(loader);
  if (await resolve("prism-sfc/package.json", loader.resourcePath, "value")) return code;
  const { staticImports, staticExports } = parseSync("component.js", code).module;
  const requests = [...staticImports, ...staticExports.flatMap(({ entries }) => entries)].flatMap(
    ({ moduleRequest }) => (moduleRequest?.value.startsWith("prism-sfc/") ? moduleRequest : []),
  );
  // Only the end of each import's line changes, so the source map holds.
  const text = new MagicString(code);
  for (const { value, start, end } of requests) {
    const file = await resolve(value, HERE, "value");
    if (file) text.update(start, end, JSON.stringify(requestFor(loader, file)));
  }
  return text.toString();
}
