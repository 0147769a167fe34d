import ts from "typescript";
import { readBytes } from "../adapter/files.js";
import { isHooksFile, isRouteFile, METHODS, readRoute } from "../adapter/pages/server-files.js";
import type { Diagnostic } from "../core/tooling.js";
import { paramsType, SERVER_TYPES } from "./virtual/server-code.js";

/** A route or the hook. No component imports one, so the check must look for them. */
export interface ServerFile {
  file: string;
  route?: ReturnType<typeof readRoute>["route"];
  diagnostics: Diagnostic[];
}

export function findServerFiles(
  files: string[],
  read: (file: string) => Uint8Array | undefined = readBytes,
): ServerFile[] {
  return files.flatMap((file): ServerFile | [] => {
    if (isHooksFile(file)) return { file, diagnostics: [] };
    const bytes = isRouteFile(file) && read(file);
    const found = bytes && readRoute(file, bytes);
    return found && (found.route || found.diagnostics.length > 0) ? { file, ...found } : [];
  });
}

/** The modules that hold each server file's exports to their types, by the names that TypeScript knows them by. */
export function contractsOf(files: ServerFile[]): Map<string, string> {
  return new Map(
    files.map(({ file, route }) => {
      const type = route ? `${SERVER_TYPES}.RouteMethod<${paramsType([route.pattern])}>` : `${SERVER_TYPES}.Hook`;
      return [contractFor(file), `export type Expected = ${type};\n`];
    }),
  );
}

const contractFor = (file: string): string => `${file}.contract.ts`;

const NOT_ASSIGNABLE = 2322;

export function checkExports(program: ts.Program, { file, route }: ServerFile): ts.Diagnostic[] {
  const checker = program.getTypeChecker();
  const exportsOf = (name: string): ts.Symbol[] => {
    const source = program.getSourceFile(name);
    const module = source && checker.getSymbolAtLocation(source);
    return module ? checker.getExportsOfModule(module) : [];
  };
  const expected = checker.getDeclaredTypeOfSymbol(exportsOf(contractFor(file))[0]);
  const isCalled = ({ name }: ts.Symbol): boolean =>
    route ? METHODS.has(name) : isHooksFile(file) && name === "handle";
  const describe = (type: ts.Type): string =>
    checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias | ts.TypeFormatFlags.NoTruncation);

  return exportsOf(file)
    .filter(isCalled)
    .flatMap((symbol) => {
      const actual = checker.getTypeOfSymbol(symbol);
      const name = ts.getNameOfDeclaration(symbol.declarations?.[0]);
      if (!name || checker.isTypeAssignableTo(actual, expected)) return [];
      return {
        file: name.getSourceFile(),
        start: name.getStart(),
        length: name.getWidth(),
        code: NOT_ASSIGNABLE,
        category: ts.DiagnosticCategory.Error,
        messageText: `${symbol.name} has the type '${describe(actual)}', and the server needs '${describe(expected)}'.`,
      };
    });
}
