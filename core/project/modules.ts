import type { Report } from "../diagnostics/diagnostic.js";
import type { Host, ImportKind } from "../host.js";
import type { ParsedFile, Script } from "../parse/ast.js";
import { decode } from "../parse/decode.js";
import { parseFile } from "../parse/index.js";
import { parseModule } from "../parse/script.js";
import type { Remembered } from "./memory.js";

export interface Module {
  file: string;
  script?: Script;
  /** Only for `.prism` files. */
  component?: ParsedFile;
  /** The script has errors, so what it declares is uncertain. They are reported when that file is compiled. */
  broken?: boolean;
}

/** Safe to keep across compilations, as each entry is checked against the files that it rests on. */
export interface Cache {
  /** By path. */
  modules: Map<string, { source: string; module: Module }>;
  findings: Map<string, Remembered>;
}

export function createCache(): Cache {
  return { modules: new Map(), findings: new Map() };
}

/** `opaque` is an asset, or a file that the host names but cannot read. */
export type Imported = Module | "opaque" | "unresolved";

const COMPONENT = /\.prism$/i;
const SCRIPT = /\.[cm]?[jt]sx?$/i;
const ASSET = /\?[^\\/]*$|\.(css|s[ac]ss|less|json|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|mp[34]|webm|wasm)$/i;

export function isJavaScript(file: string): boolean {
  return /\.[cm]?jsx?$/i.test(file);
}

/** Finds, reads and parses modules for one compilation, asking the host each question once. */
export class ModuleLoader {
  private readonly files = new Map<string, Module | "opaque" | "absent">();
  private readonly imports = new Map<string, Imported>();

  constructor(
    private readonly host: Host,
    private readonly cache: Cache,
    entry: Module,
  ) {
    this.files.set(entry.file, entry);
  }

  import(specifier: string, importer: string, kind: ImportKind): Imported {
    const key = `${kind}\0${importer}\0${specifier}`;
    const imported = this.imports.get(key) ?? this.search(specifier, importer, kind);
    this.imports.set(key, imported);
    return imported;
  }

  private search(specifier: string, importer: string, kind: ImportKind): Imported {
    const attempts: [string, ImportKind][] = [
      [specifier, kind],
      ...typeScriptCandidates(specifier).map((candidate): [string, ImportKind] => [candidate, kind]),
    ];
    // TypeScript's answer outranks a guess, and a guess outranks the bundler's answer to a question about types.
    attempts.splice(kind === "value" ? 1 : attempts.length, 0, [specifier, kind === "value" ? "type" : "value"]);
    let fallback: Imported = "unresolved";
    for (const [candidate, candidateKind] of attempts) {
      const path = this.host.resolve(candidate, importer, candidateKind);
      if (path === undefined) continue;
      const found = this.open(path);
      if (found === "absent") fallback = fallback === "unresolved" ? "opaque" : fallback;
      else if (found !== "opaque" && kind === "type" && isJavaScript(path)) fallback = found;
      else return found;
    }
    return fallback;
  }

  open(path: string): Module | "opaque" | "absent" {
    const found = this.files.get(path) ?? this.read(path);
    this.files.set(path, found);
    return found;
  }

  private read(path: string): Module | "opaque" | "absent" {
    if (ASSET.test(path)) return "opaque";
    const content = this.host.readFile(path);
    if (content === undefined) return "absent";
    if (!COMPONENT.test(path) && !SCRIPT.test(path)) return "opaque";
    const { source } = decode(content);
    const cached = this.cache.modules.get(path);
    if (cached?.source === source) return cached.module;
    const module = parse(path, source);
    this.cache.modules.set(path, { source, module });
    return module;
  }
}

function parse(file: string, source: string): Module {
  const errorOffsets: number[] = [];
  const report: Report = (problem, at) => {
    if (problem.severity !== "warning") errorOffsets.push(at.start);
  };
  if (!COMPONENT.test(file)) {
    const script = parseModule(source, file, report);
    return { file, script, broken: errorOffsets.length > 0 };
  }
  const component = parseFile(source, report);
  const { script } = component;
  const broken = errorOffsets.some((offset) => !script || (offset >= script.start && offset <= script.end));
  return { file, script, component, broken };
}

/** The files that TypeScript would try. A bare package name has none: `chart.ts` is not `chart.js`. */
function typeScriptCandidates(specifier: string): string[] {
  if (!/^[.#~]|\//.test(specifier) || COMPONENT.test(specifier) || ASSET.test(specifier)) return [];
  const emitted = /^(.*)\.([cm]?)jsx?$/s.exec(specifier);
  if (emitted) {
    const [, stem, format] = emitted;
    return [`${stem}.${format}ts`, ...(format ? [] : [`${stem}.tsx`]), `${stem}.d.${format}ts`];
  }
  if (SCRIPT.test(specifier)) return [];
  const index = `${specifier.replace(/\/$/, "")}/index`;
  const stems = /(^|\/)\.{0,2}$/.test(specifier) ? [index] : [specifier, index];
  return stems.flatMap((stem) => [`${stem}.ts`, `${stem}.tsx`, `${stem}.d.ts`]);
}
