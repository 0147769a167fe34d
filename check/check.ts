import { dirname, resolve as resolvePath } from "node:path";
import { fileURLToPath } from "node:url";
import type ts from "typescript";
import { isComponentFile } from "../adapter/files.js";
import { isWithin } from "../adapter/folders.js";
import { findDuplicateRoutes } from "../adapter/pages/duplicates.js";
import { BuildError, displayPath } from "../adapter/report.js";
import { findDuplicateTags } from "../adapter/tags.js";
import type { CompileResult, Diagnostic } from "../core/tooling.js";
import { Components, type VirtualComponent } from "./components.js";
import { readConfig } from "./config.js";
import { merge, translate } from "./diagnostics.js";
import { filesAt, isComponentDeclaration, locate, normalize } from "./files.js";
import { componentOf, createProgram } from "./program.js";
import { createResolver, type Resolve } from "./resolve.js";
import { checkExports, contractsOf, findServerFiles, type ServerFile } from "./server-files.js";

export const ENVIRONMENT_TYPES = normalize(fileURLToPath(new URL("../../types/environment.d.ts", import.meta.url)));

export interface CheckInput {
  /** The project's folder. Other paths are relative to it. */
  root: string;
  /** Folders and `.prism` files. */
  paths: string[];
  tsconfig?: string;
  /** Write a declaration file beside each component. */
  declarations?: boolean;
}

export interface Checked {
  diagnostics: Diagnostic[];
  /** The components that were asked for. */
  files: string[];
  /** Everything else below the paths. */
  otherFiles: string[];
  components: Components;
  program: ts.Program;
}

/** Checks once. `watchFolder` is told of each folder that the result depends on, before it is read. */
export function check(input: CheckInput, watchFolder: (folder: string) => void, previous?: ts.Program): Checked {
  const watch = (file: string): void => watchFolder(dirname(file));
  const named = input.paths.map((path) => resolvePath(input.root, path));
  watchFolder(input.root);
  named.filter(isComponentFile).forEach(watch);
  const paths = named.map(locate);
  const found = new Set(paths.flatMap((path) => filesAt(path, watchFolder)));
  const files = [...found].filter(isComponentFile);
  const otherFiles = [...found].filter((file) => !isComponentFile(file));
  if (files.length === 0) {
    const places = paths.map((path) => displayPath(path) || "this folder").join(", ");
    throw new BuildError(`There is no .prism file in ${places}. Name the folder that holds the components.`);
  }

  const tsconfig = input.tsconfig && normalize(resolvePath(input.root, input.tsconfig));
  const config = readConfig(isComponentFile(paths[0]) ? dirname(paths[0]) : paths[0], tsconfig, watch);
  const resolve = createResolver(config.options, watch);
  requireOwnTypes(resolve);
  const components = new Components(resolve, watch);
  const scripts = config.files ?? otherFiles.filter((file) => file.endsWith(".d.ts"));
  const serverFiles = findServerFiles(otherFiles);
  const typedFiles = serverFiles.filter(({ file }) => file.endsWith("ts"));
  const roots = [
    ...files,
    ...scripts.filter((file) => !isComponentDeclaration(file)),
    ...typedFiles.map(({ file }) => file),
    ENVIRONMENT_TYPES,
  ];
  const generated = contractsOf(typedFiles);
  const program = createProgram({ roots, options: config.options, components, generated, resolve, watch, previous });

  const isReported = (source: ts.SourceFile): boolean => {
    const file = componentOf(source.fileName) ?? source.fileName;
    // A link may lead out of the paths.
    return (
      found.has(file) || paths.some((path) => isWithin(path, file) && !file.includes("/node_modules/", path.length))
    );
  };
  const fromTypeScript = [
    ...config.problems,
    ...program.getOptionsDiagnostics(),
    ...program.getGlobalDiagnostics(),
    ...program
      .getSourceFiles()
      .filter(isReported)
      .flatMap((source) => diagnosticsOf(program, source, input.declarations)),
    ...typedFiles.flatMap((file) => checkExports(program, file)),
  ];
  const componentAt = (fileName: string): VirtualComponent | undefined => {
    const file = componentOf(fileName);
    return file ? components.get(file) : undefined;
  };
  const diagnostics = merge(
    buildDiagnostics(files, serverFiles, (file) => components.compile(file)),
    fromTypeScript.flatMap((diagnostic) => translate(diagnostic, { componentAt, resolve }) ?? []),
  );
  return { diagnostics, files, otherFiles, components, program };
}

/** What a build of these files would report. */
export function buildDiagnostics(
  files: string[],
  serverFiles: ServerFile[],
  compile: (file: string) => CompileResult,
): Diagnostic[] {
  const results = files.map((file) => ({ file, ...compile(file) }));
  const claims = results.flatMap(({ file, component }) => (component ? { ...component, file } : []));
  return [
    ...[...results, ...serverFiles].flatMap(({ diagnostics }) => diagnostics),
    ...findDuplicateTags(claims),
    ...findDuplicateRoutes([
      ...claims,
      ...serverFiles.map(({ file, route }) => ({ file, routing: route && { routesAt: [route] } })),
    ]),
  ];
}

export function diagnosticsOf(
  program: ts.Program,
  source: ts.SourceFile,
  declarations = false,
): readonly ts.Diagnostic[] {
  const syntactic = program.getSyntacticDiagnostics(source);
  if (syntactic.length > 0) return syntactic;
  const isDeclared = declarations && componentOf(source.fileName);
  return [...program.getSemanticDiagnostics(source), ...(isDeclared ? program.getDeclarationDiagnostics(source) : [])];
}

/** Without them everything would be `any`, and the check would pass. */
export function requireOwnTypes(resolve: Resolve): void {
  if (resolve("prism-sfc/runtime", "")?.resolvedFileName.endsWith(".d.ts")) return;
  throw new BuildError("This copy of prism-sfc was built without its type declarations. Run `npm run build` in it.");
}
