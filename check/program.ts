import ts from "typescript";
import { isComponentFile, isFile } from "../adapter/files.js";
import type { Components } from "./components.js";
import { createResolutionCache, type Resolve } from "./resolve.js";

/** TypeScript knows `card.prism` as `card.prism.ts`. */
export const virtualFileOf = (component: string): string => `${component}.ts`;

export function componentOf(virtualFile: string): string | undefined {
  const file = virtualFile.slice(0, -".ts".length);
  return isComponentFile(file) && isFile(file) ? file : undefined;
}

export interface ProgramInput {
  roots: string[];
  options: ts.CompilerOptions;
  components: Components;
  /** Modules that exist only for the check, with their text. They are roots too. */
  generated: Map<string, string>;
  resolve: Resolve;
  watch(file: string): void;
  /** From the last run in watch mode. The files that have not changed are not parsed again. */
  previous?: ts.Program;
}

export function createProgram({
  roots,
  options,
  components,
  generated,
  resolve,
  watch,
  previous,
}: ProgramInput): ts.Program {
  const host = ts.createCompilerHost(options);
  const textOf = (file: string): string | undefined => {
    if (generated.has(file)) return generated.get(file);
    const component = componentOf(file);
    if (component) return components.get(component)?.code.text;
    watch(file);
    return ts.sys.readFile(file);
  };
  const reusable = JSON.stringify(previous?.getCompilerOptions()) === JSON.stringify(options) ? previous : undefined;

  host.getSourceFile = (file, languageVersion) => {
    const text = textOf(file);
    const known = reusable?.getSourceFile(file);
    return text === undefined
      ? undefined
      : known?.text === text
        ? known
        : ts.createSourceFile(file, text, languageVersion);
  };
  const packages = createResolutionCache(options);
  host.getModuleResolutionCache = () => packages;
  host.resolveModuleNameLiterals = (literals, importer) =>
    literals.map(({ text }) => {
      const found = resolve(text, importer);
      if (!found || !isComponentFile(found.resolvedFileName)) return { resolvedModule: found };
      const hasTypes = components.get(found.resolvedFileName) !== undefined;
      return {
        resolvedModule: hasTypes ? { ...found, resolvedFileName: virtualFileOf(found.resolvedFileName) } : undefined,
      };
    });

  const rootNames = roots.flatMap((file) =>
    !isComponentFile(file) ? file : components.get(file) ? virtualFileOf(file) : [],
  );
  return ts.createProgram({ rootNames: [...rootNames, ...generated.keys()], options, host });
}
