import { readFileSync, realpathSync } from "node:fs";
import { posix } from "node:path";
import MagicString from "magic-string";
import { isRelative } from "../../../adapter/files.js";
import { createHost } from "../../../adapter/host.js";
import { publicPathOf } from "../../../adapter/pages/assets.js";
import type { PageSearch } from "../../../adapter/pages/find.js";
import { report } from "../../../adapter/report.js";
import type { Sealing } from "../../../adapter/sealed/app.js";
import { createLinker } from "../../../adapter/template-files.js";
import { compile, type CompileOptions, type CompileResult } from "../../../core/tooling.js";
import { resolveInNode } from "../../../rollup-plugin/resolve.js";
import { compilerOptions } from "../../settings/index.js";
import type { Settings } from "../../settings/schema.js";
import { warn } from "../../terminal.js";
import type { Files } from "../output.js";
import { findImports, type Import } from "../../pipeline/imports.js";

// Output that is written file by file: each file is converted, and its imports are pointed at the other copies.

export interface Copy {
  content: string | Uint8Array;
  /** Present where the content is a module, whose imports are to be followed. */
  language?: "js" | "ts";
  /** Other files that it cannot do without. */
  needs?: string[];
}

export interface Conversion<Made extends Copy> {
  convert(source: string): Made | Promise<Made>;
  /** The source that an import leads to, or nothing where the import stays as it is. */
  resolve(specifier: string, importer: string): string | undefined;
}

export type Linked<Made extends Copy> = Made & { links: (Import & { target: string })[] };

/** Converts the entries and all of the project that they lead to. Gives each copy by its source. */
export async function convertAll<Made extends Copy>(
  entries: string[],
  { convert, resolve }: Conversion<Made>,
): Promise<Map<string, Linked<Made>>> {
  const copies = new Map<string, Linked<Made>>();
  const pending = new Set(entries);
  for (const source of pending) {
    const copy = await convert(source);
    const imports = copy.language ? findImports(`module.${copy.language}`, copy.content as string) : [];
    const links = imports.flatMap((found) => {
      const target = resolve(found.specifier, source);
      return target ? { ...found, target } : [];
    });
    copies.set(source, { ...copy, links });
    for (const needed of [...links.map(({ target }) => target), ...(copy.needs ?? [])]) pending.add(needed);
  }
  return copies;
}

export interface Naming {
  /** A source's place in the output. */
  nameOf(source: string): string;
  /** How one copy imports another. `path` leads from the first to the second. */
  specifierOf(path: string, written: string): string;
}

/** The copies by their names, importing each other. */
export function relink(copies: Map<string, Linked<Copy>>, { nameOf, specifierOf }: Naming): Files {
  const files: Files = new Map();
  for (const [source, { content, links }] of copies) {
    const name = nameOf(source);
    files.set(name, content);
    if (typeof content !== "string") continue;
    const text = new MagicString(content);
    for (const { specifier, start, end, target } of links) {
      const path = posix.relative(posix.dirname(name), nameOf(target));
      text.update(start, end, JSON.stringify(specifierOf(isRelative(path) ? path : `./${path}`, specifier)));
    }
    files.set(name, text.toString());
  }
  return files;
}

/** TypeScript and Node want the name that a file will have once it is compiled. */
export const compiledName = (path: string): string => path.replace(/(?:\.d)?\.(m?)ts$/, ".$1js");

export const searchAlone = ({ root }: Settings): PageSearch => ({
  root,
  resolve: async (specifier, importer) => resolveInNode(specifier, importer),
  watch() {},
  watchFolder() {},
  warn: ({ message }) => warn(message),
});

/** Compiles a component with no bundler to lend a resolver. `linked` are the files that its template links to. */
export function compileAlone(
  file: string,
  settings: Settings,
  { verdicts }: Sealing,
  options: Partial<CompileOptions>,
): CompileResult & { linked: Files } {
  const host = createHost({ resolve: resolveInNode, watch() {} });
  const { linkFile, files } = createLinker(publicPathOf(settings.relativeBasePath), () => {});
  const result = compile(readFileSync(file), {
    ...compilerOptions(settings),
    filename: file,
    host,
    linkFile,
    verdict: verdicts[realpathSync(file)],
    ...options,
  });
  report(result.diagnostics, ({ message }) => warn(message));
  return { ...result, linked: new Map(Object.entries(files).map(([name, path]) => [name, readFileSync(path)])) };
}
