import remapping from "@jridgewell/remapping";
import type TypeScript from "typescript";
import type { SourceMap } from "../core/index.js";
import { loadTypeScript } from "./load-typescript.js";
import { BuildError } from "./report.js";

export interface Code {
  code: string;
  map?: SourceMap;
}

/**
 * Strips the types of one module and gives it the wanted format. The map leads back through `input.map`.
 *
 * @param env The code that stands for `import.meta.env`.
 * @param jsx TypeScript's options for JSX.
 */
export function transpile(input: Code, file: string, format: "module" | "commonjs", env?: string, jsx?: object): Code {
  const ts = loadTypeScript();
  const isCommonJs = format === "commonjs";
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(input.code, {
    // The `m` or `c` in an extension would overrule the format.
    fileName: /\.[cm]?tsx?$/.test(file) ? file.replace(/\.[cm]ts$/, ".ts") : `${file}.js`,
    reportDiagnostics: true,
    transformers: { before: [replaceMeta(ts, { env, url: isCommonJs ? MODULE_URL : undefined })] },
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: isCommonJs ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext,
      sourceMap: true,
      ...jsx,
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

const MODULE_URL = 'require("node:url").pathToFileURL(__filename).href';

/** Puts code in the place of members of `import.meta`, which is a syntax error in CommonJS. */
function replaceMeta(
  ts: typeof TypeScript,
  members: Record<string, string | undefined>,
): TypeScript.TransformerFactory<TypeScript.SourceFile> {
  return (context) => (source) => {
    const visit = (node: TypeScript.Node): TypeScript.Node => {
      const isMember = ts.isPropertyAccessExpression(node) && ts.isMetaProperty(node.expression);
      const code = isMember && Object.hasOwn(members, node.name.text) && members[node.name.text];
      // An identifier is printed as it is given.
      return code ? ts.factory.createIdentifier(code) : ts.visitEachChild(node, visit, context);
    };
    return ts.visitEachChild(source, visit, context);
  };
}
