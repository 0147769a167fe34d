import { dirname, resolve as resolvePath } from "node:path";
import ts from "typescript";
import { isAssetFile, isComponentFile, isFile, isRelative } from "../adapter/files.js";
import { codeFrame, locate, type Diagnostic, type Span } from "../core/tooling.js";
import type { VirtualComponent } from "./components.js";
import type { Resolve } from "./resolve.js";
import { withoutGeneratedNames } from "./virtual/code.js";
import { refsOf } from "./virtual/members.js";

const UNRESOLVED_IMPORT = [2307, 2882];
const UNUSED_OR_UNREACHABLE = [6133, 6192, 6196, 6198, 7027];
/** The compiler erases an imported type with or without the keyword. */
const NEEDS_TYPE_KEYWORD = [1484, 1485];
const NOT_INITIALISED = 2564;
const NEEDS_BRACKETS = 4111;
/** A member differs from the one that it overrides: in type, kind or visibility, or by a missing `override`. */
const UNLIKE_OVERRIDDEN = [2415, 2416, 2423, 2424, 2425, 2426, 2610, 2611, 2612, 4114];

export interface Surroundings {
  /** The component that TypeScript knows by a file name. */
  componentAt(fileName: string): VirtualComponent | undefined;
  resolve: Resolve;
}

/** One of TypeScript's diagnostics at its place in the user's file. Nothing, where it does not apply to components. */
export function translate(found: ts.Diagnostic, { componentAt, resolve }: Surroundings): Diagnostic | undefined {
  const { file, start = 0, length = 0, code } = found;
  const span = { start, end: start + length };
  if (!file) return { ...describe(found), file: "", line: 0, column: 0, frame: "" };
  const text = file.text.slice(span.start, span.end);
  if (UNRESOLVED_IMPORT.includes(code) && isUntyped(text.slice(1, -1), file.fileName, resolve)) return undefined;

  if (hidesDomMember(found, text)) return undefined;

  const virtual = componentAt(file.fileName);
  if (!virtual) return place(found, file.fileName, file.text, span);
  const origin = virtual.code.originOf(span);
  if (!origin || (!origin.isCopy && UNUSED_OR_UNREACHABLE.includes(code)) || isAllowed(code, text, origin, virtual))
    return undefined;
  return place(found, virtual.analysis.module.file, virtual.analysis.source, origin);
}

/** An import that works, or has its own error, but has no types: a style sheet, an asset, a broken component. */
function isUntyped(specifier: string, importer: string, resolve: Resolve): boolean {
  if (isComponentFile(resolve(specifier, importer)?.resolvedFileName ?? "")) return true;
  const path = specifier.replace(/\?.*/s, "");
  const isForBundler = path !== specifier || isAssetFile(path) || /\.(css|s[ac]ss|less|wasm)$/i.test(path);
  return isForBundler && (!isRelative(path) || isFile(resolvePath(dirname(importer), path)));
}

/** The runtime reaches the DOM's members past the class's own, so any name but `data` is free. */
function hidesDomMember({ code, messageText }: ts.Diagnostic, text: string): boolean {
  const message = ts.flattenDiagnosticMessageText(messageText, "\n");
  const isOfComponent = message.includes("'Component<");
  return UNLIKE_OVERRIDDEN.includes(code) && isOfComponent && text !== "data" && !message.includes("'data'");
}

function isAllowed(code: number, text: string, at: Span, { analysis }: VirtualComponent): boolean {
  // A template names a field with no dot, so it has no other way to write it.
  if (code === NEEDS_BRACKETS) return analysis.references.some(({ node }) => node.start === at.start);
  return NEEDS_TYPE_KEYWORD.includes(code) || (code === NOT_INITIALISED && refsOf(analysis).has(text));
}

function place(found: ts.Diagnostic, file: string, source: string, span: Span): Diagnostic {
  return { ...describe(found), file, ...locate(source, span.start), frame: codeFrame(source, span) };
}

function describe({
  code,
  category,
  messageText,
}: ts.Diagnostic): Pick<Diagnostic, "code" | "severity" | "message" | "fix"> {
  const message = withoutGeneratedNames(ts.flattenDiagnosticMessageText(messageText, "\n"));
  const severity = category === ts.DiagnosticCategory.Error ? "error" : "warning";
  return { code: `TS${code}`, severity, message, fix: fixFor(code, message) };
}

function fixFor(code: number, message: string): string {
  const isBareImport = UNRESOLVED_IMPORT.includes(code) && !message.includes("'.");
  if (isBareImport) return "If this is an alias of the bundler's, add it to `paths` in tsconfig.json too.";
  return "";
}

/** In order, and without TypeScript's view of a mistake that the compiler has explained. */
export function merge(fromCompiler: Diagnostic[], fromTypeScript: Diagnostic[]): Diagnostic[] {
  const placeOf = ({ file, line, column }: Diagnostic): string => `${file}:${line}:${column}`;
  const explained = new Set(fromCompiler.filter(({ severity }) => severity === "error").map(placeOf));
  // The compiler points at the start of an import, and TypeScript at its path.
  const isSameImport = ({ code, file, line }: Diagnostic): boolean =>
    code === "TS2307" &&
    fromCompiler.some((other) => other.code === "unresolved-import" && other.file === file && other.line === line);
  const all = [
    ...fromCompiler,
    ...fromTypeScript.filter((found) => !explained.has(placeOf(found)) && !isSameImport(found)),
  ];
  const unique = new Map(all.map((found) => [`${placeOf(found)} ${found.message}`, found]));
  return [...unique.values()].sort((a, b) =>
    a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1,
  );
}
