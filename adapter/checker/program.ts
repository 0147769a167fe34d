import { readFileSync } from "node:fs";
import { dirname, sep } from "node:path";
import type TypeScript from "typescript";
import type { Sources, TypeQuestion } from "../../core/tooling.js";
import { isComponentFile } from "../files.js";
import { asTypeScript } from "../type-resolver.js";

type Resolution = TypeScript.ResolvedModuleWithFailedLookupLocations;

interface Parsed {
  file: TypeScript.SourceFile;
  /** Of a package's file, whose imports lead to the same place for as long as it and they are there. */
  imports: Map<string, Resolution>;
}

/** What a script may use without importing it. */
const GLOBALS = { path: "/prism-sfc-globals.d.ts", code: "declare class Component<Data = any> { data: Data }" };

// Checked against the file's text, so every build in the process can share it. Parsing the libraries is most of the cost.
const parsed = new Map<string, Parsed>();

// A schema's tables are asked about one after another, and its checker has then done most of the work.
let latest: TypeScript.Program | undefined;

const isInPackage = (path: string): boolean => path.includes("/node_modules/");

/** TypeScript's names have forward slashes, and an extension that it knows. */
export const toPath = (name: string): string => name.replace(/(?<=\.prism)\.ts$/, "").replaceAll("/", sep);
const toName = (path: string): string => asTypeScript(path).replaceAll(sep, "/");

/**
 * A program of one module and what it imports. The project's own compiler options are not used: those of schema
 * libraries need `strict`, and the answer must not depend on which tsconfig a build happens to see.
 */
export function createProgram(
  ts: typeof TypeScript,
  question: TypeQuestion,
  sources: Sources,
  ambient: string[],
): TypeScript.Program {
  const options: TypeScript.CompilerOptions = {
    strict: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    // Without the browser's types, `T extends Blob` would hold for anything.
    lib: ["lib.esnext.d.ts", "lib.dom.d.ts"],
    types: [],
    allowJs: true,
    allowImportingTsExtensions: true,
    resolveJsonModule: true,
    noEmit: true,
  };
  const library = dirname(ts.getDefaultLibFilePath(options)).replaceAll(sep, "/");
  const entry = toName(question.file);
  const textOf = (name: string): string | undefined => {
    if (name === entry) return question.code;
    if (name === GLOBALS.path) return GLOBALS.code;
    if (!name.startsWith(`${library}/`)) return sources.read(toPath(name));
    return parsed.get(name)?.file.text ?? readFileSync(name, "utf8");
  };
  const packages = ts.createModuleResolutionCache(dirname(entry), (name) => name, options);

  const resolve = (specifier: string, importer: string): Resolution => {
    if (!isInPackage(importer) || isComponentFile(specifier) || importer === entry) {
      const path = sources.resolve(specifier, toPath(importer));
      const extension = path && /(?:\.d)?\.[cm]?[jt]sx?$|\.json$/.exec(toName(path))?.[0];
      const isUntypedPackage = !!path && isInPackage(toName(path)) && /js$/.test(path);
      return {
        resolvedModule: extension && !isUntypedPackage ? { resolvedFileName: toName(path), extension } : undefined,
      };
    }
    const { imports } = parsed.get(importer)!;
    const known = imports.get(specifier);
    if (known?.resolvedModule && textOf(known.resolvedModule.resolvedFileName) !== undefined) return known;
    const found = ts.resolveModuleName(specifier, importer, options, ts.sys, packages).resolvedModule;
    // With its package's name and version, TypeScript would merge the copies of a file by changing the cached one.
    imports.set(specifier, { resolvedModule: found && { ...found, packageId: undefined } });
    return imports.get(specifier)!;
  };

  const host: TypeScript.CompilerHost = {
    ...ts.createCompilerHost(options),
    getSourceFile(name) {
      const text = textOf(name);
      if (text === undefined) return undefined;
      if (parsed.get(name)?.file.text !== text) {
        const settings = { languageVersion: options.target!, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo };
        parsed.set(name, { file: ts.createSourceFile(name, text, settings), imports: new Map() });
      }
      return parsed.get(name)!.file;
    },
    // Without it, a package's manifest is parsed again for each of its files.
    getModuleResolutionCache: () => packages,
    resolveModuleNameLiterals: (literals, importer) => literals.map(({ text }) => resolve(text, importer)),
  };
  const program = ts.createProgram([entry, GLOBALS.path, ...ambient], options, host);
  const [files, earlier] = [program.getSourceFiles(), latest?.getSourceFiles()];
  const isSame = files.length === earlier?.length && files.every((file, index) => file === earlier[index]);
  return (latest = isSame ? latest! : program);
}

/** The declaration files that the nearest tsconfig includes, and those of the packages in its `types`. */
export function findAmbientFiles(ts: typeof TypeScript, file: string, sources: Sources): string[] {
  const path = ts.findConfigFile(dirname(file), ts.sys.fileExists);
  if (!path) return [];
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    readFile: (name) => sources.read(toPath(name)),
    onUnRecoverableConfigFileDiagnostic() {},
  });
  if (!config) return [];
  const packages = (config.options.types ?? []).flatMap(
    (name) =>
      ts.resolveTypeReferenceDirective(name, path, config.options, ts.sys).resolvedTypeReferenceDirective
        ?.resolvedFileName ?? [],
  );
  return [...config.fileNames.filter((name) => /\.d\.[cm]?ts$/.test(name)), ...packages];
}
