import { posix } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Sass from "sass";
import type { Preprocessed, StyleProblem, StyleSource } from "../../core/tooling.js";
import { decodeText, isFile, isRelative, readBytes } from "../files.js";
import { withPaths } from "./maps.js";
import { findStyle, importInstalled, isInPackage, isScript } from "./packages.js";
import { sassError, sassMissing, sassWarning } from "./problems.js";
import type { StyleTool } from "./tool.js";

export async function runSass({ file, text }: StyleSource, tool: StyleTool): Promise<Preprocessed> {
  const sass = await importInstalled<typeof Sass>(["sass-embedded", "sass"], file);
  if (!sass) return { code: "", problems: [{ problem: sassMissing() }] };
  const { additionalData, ...options } = (tool.styles?.sass ?? {}) as Sass.StringOptions<"async"> & {
    additionalData?: unknown;
  };
  const problems: StyleProblem[] = [];
  const warn = (message: string, { span, stack }: { span?: Sass.SourceSpan; stack?: string }): void => {
    const place = placeOf(span, stack);
    if (!place.at || place.at.file === file || !isInPackage(place.at.file))
      problems.push({ problem: sassWarning(message), ...place });
  };
  const importer = createImporter(file, tool);
  try {
    const { css, sourceMap, loadedUrls } = await sass.compileStringAsync(await withData(text, file, additionalData), {
      logger: { warn },
      ...options,
      url: pathToFileURL(file),
      importer,
      importers: [...(options.importers ?? []), importer],
      style: "expanded",
      charset: false,
      // Otherwise Sass counts the warnings about packages, and says how many it has left out.
      verbose: true,
      sourceMap: true,
      sourceMapIncludeSources: true,
    });
    for (const url of loadedUrls) if (url.protocol === "file:") tool.watch(fileURLToPath(url));
    return { code: css, map: withPaths(sourceMap!), problems };
  } catch (error) {
    const { sassMessage, span, sassStack, message } = error as Sass.Exception;
    return {
      code: "",
      problems: [...problems, { problem: sassError(sassMessage ?? message), ...placeOf(span, sassStack) }],
    };
  }
}

/** Vite's `additionalData`. As text it goes on the first line, so that every line keeps its number. */
async function withData(text: string, file: string, data: unknown): Promise<string> {
  if (typeof data === "string") return data.replace(/(^|\s)\/\/.*/g, "").replace(/\s*\n/g, " ") + text;
  const given: string | { content: string } = typeof data === "function" ? await data(text, file) : text;
  return typeof given === "string" ? given : given.content;
}

function placeOf(span: Sass.SourceSpan | undefined, stack = ""): Pick<StyleProblem, "at" | "via"> {
  const [, line, column] = /(\d+):(\d+) +root stylesheet\s*$/.exec(stack) ?? [];
  const via = line ? { line: Number(line) - 1, column: Number(column) - 1 } : undefined;
  if (span?.url?.protocol !== "file:") return { via };
  return { at: { file: fileURLToPath(span.url), line: span.start.line, column: span.start.column }, via };
}

/** Sass tells what it has read only when it succeeds. Reading for it lets watch mode recover from an error. */
function createImporter(component: string, tool: StyleTool): Sass.Importer<"async"> {
  const beside = (path: string): string | undefined =>
    spellingsOf(path).find((spelling) => {
      tool.watch(spelling);
      return isFile(spelling);
    });
  const named = async (name: string, importer: string): Promise<string | undefined> => {
    for (const spelling of [...spellingsOf(name), name]) {
      const path = (await tool.resolve(spelling, importer, "value")) ?? "";
      const found = isFile(path) && !isScript(path) ? path : findStyle(spelling, importer, "scss");
      if (found) return found;
    }
    return undefined;
  };
  return {
    async canonicalize(url, { containingUrl }) {
      if (isRelative(url)) return null;
      const importer = containingUrl?.protocol === "file:" ? fileURLToPath(containingUrl) : component;
      const found = url.startsWith("file:")
        ? beside(fileURLToPath(url))
        : await named(decodeURI(url).replace(/^(pkg:|~(?!\/))/, ""), importer);
      return found ? pathToFileURL(found) : null;
    },
    load(url) {
      const path = fileURLToPath(url);
      tool.watch(path);
      const syntax = path.endsWith(".sass") ? "indented" : path.endsWith(".css") ? "css" : "scss";
      return { contents: decodeText(readBytes(path)!), syntax, sourceMapUrl: url };
    },
  };
}

/** The files that Sass means by a path, in its order. */
function spellingsOf(path: string): string[] {
  const withPartial = (name: string): string[] => [name, name.replace(/[^\\/]*$/, "_$&")];
  if (/^\.(s[ac]|c)ss$/.test(posix.extname(path))) return withPartial(path);
  const index = `${path}${/^[a-z]:\\|^\\\\/i.test(path) ? "\\" : "/"}index`;
  return [path, index].flatMap((stem) => [".scss", ".sass", ".css"].flatMap((end) => withPartial(stem + end)));
}
