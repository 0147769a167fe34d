import remapping from "@jridgewell/remapping";
import type TypeScript from "typescript";
import type { SourceMap } from "../core/tooling.js";
import { loadTypeScript } from "./load-typescript.js";
import { BuildError } from "./report.js";

export interface Code {
  code: string;
  map?: SourceMap;
}

/** Strips the types of one module and gives it the wanted format. The map leads back through `input.map`. */
export function transpile(input: Code, file: string, format: "module" | "commonjs"): Code {
  const ts = loadTypeScript();
  const isCommonJs = format === "commonjs";
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(input.code, {
    // The `m` or `c` in an extension would overrule the format.
    fileName: /\.[cm]?tsx?$/.test(file) ? file.replace(/\.[cm]ts$/, ".ts") : `${file}.js`,
    reportDiagnostics: true,
    transformers: { before: isCommonJs ? [replaceModuleUrl(ts)] : [] },
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: isCommonJs ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext,
      sourceMap: true,
    },
  });
  if (diagnostics?.length) {
    const host = { getCanonicalFileName: String, getCurrentDirectory: process.cwd, getNewLine: () => "\n" };
    throw new BuildError(ts.formatDiagnostics(diagnostics, host));
  }
  const own: SourceMap = { ...JSON.parse(sourceMapText!), sources: [file], sourcesContent: [input.code] };
  return {
    code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""),
    map: input.map ? ({ ...remapping([own, input.map], () => null) } as SourceMap) : own,
  };
}

/** `import.meta.url`, which inline styles use for their assets, is a syntax error in CommonJS. */
function replaceModuleUrl(ts: typeof TypeScript): TypeScript.TransformerFactory<TypeScript.SourceFile> {
  return (context) => (source) => {
    const { createCallExpression: call, createIdentifier: name, createPropertyAccessExpression: get } = ts.factory;
    const visit = (node: TypeScript.Node): TypeScript.Node => {
      if (!ts.isPropertyAccessExpression(node) || !ts.isMetaProperty(node.expression) || node.name.text !== "url") {
        return ts.visitEachChild(node, visit, context);
      }
      const url = call(name("require"), undefined, [ts.factory.createStringLiteral("node:url")]);
      return get(call(get(url, "pathToFileURL"), undefined, [name("__filename")]), "href");
    };
    return ts.visitEachChild(source, visit, context);
  };
}
