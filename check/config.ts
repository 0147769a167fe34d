import { dirname, resolve } from "node:path";
import ts from "typescript";
import { isFile } from "../adapter/files.js";
import { BuildError, displayPath } from "../adapter/report.js";

export interface Config {
  options: ts.CompilerOptions;
  /** The files that the tsconfig includes. Absent without one. */
  files?: string[];
  problems: ts.Diagnostic[];
}

/** For a project that has no tsconfig: null is checked, but nothing has to be annotated. */
const LENIENT: ts.CompilerOptions = {
  strict: true,
  noImplicitAny: false,
  strictPropertyInitialization: false,
  useUnknownInCatchVariables: false,
  target: ts.ScriptTarget.ESNext,
  allowJs: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
};

/** Components go through a bundler, and nothing is emitted but their declarations, beside them. */
const FIXED: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  // The project's own TypeScript may be older than ours.
  ignoreDeprecations: "6.0",
  noEmit: false,
  noEmitOnError: false,
  noCheck: false,
  declaration: true,
  emitDeclarationOnly: true,
  declarationMap: false,
  isolatedDeclarations: false,
  composite: false,
  incremental: false,
  tsBuildInfoFile: undefined,
  outDir: undefined,
  outFile: undefined,
  declarationDir: undefined,
  rootDir: undefined,
};

/** A tsconfig that includes no TypeScript file is fine, since it cannot include components. */
const NO_INPUTS = [18002, 18003];

/** Reads the given tsconfig, or else the nearest one from `folder` up. */
export function readConfig(folder: string, given: string | undefined, watch: (file: string) => void): Config {
  if (given && !isFile(given)) throw new BuildError(`There is no tsconfig at ${displayPath(given)}. Check --tsconfig.`);
  const file = given ?? ts.findConfigFile(folder, isFile);
  if (!file) return { options: { ...LENIENT, types: ["*"], ...FIXED }, problems: [] };

  const readFile = (path: string): string | undefined => (watch(path), ts.sys.readFile(path));
  const source = ts.readJsonConfigFile(resolve(file), readFile);
  const parsed = ts.parseJsonSourceFileConfigFileContent(source, { ...ts.sys, readFile }, dirname(file), {}, file);
  const problems = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !NO_INPUTS.includes(code));
  const { options } = parsed;
  // Changed in place, because the options have hidden properties that place their errors in the file.
  Object.assign(options, { types: options.types ?? ["*"] }, FIXED);
  options.target = Math.max(options.target ?? ts.ScriptTarget.ESNext, ts.ScriptTarget.ES2015);
  if (options.lib && !options.lib.includes("lib.dom.d.ts")) options.lib.push("lib.dom.d.ts");
  return { options, files: parsed.fileNames, problems };
}
