import { readFileSync } from "node:fs";
import { join } from "node:path";
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import { decodeText, isComponentFile, isFile } from "../../../adapter/files.js";
import { posixRelative } from "../../../adapter/folders.js";
import prism from "../../../rollup-plugin/index.js";
import type { DocumentOptions } from "../../../runtime/server/pages/index.js";
import { compilerOptions } from "../../settings/index.js";
import type { Settings } from "../../settings/schema.js";
import { assetNames, bundle, jsonPlugin, toFiles } from "../bundle.js";
import { ownFiles, type Files } from "../output.js";
import type { Sources } from "../sources.js";
import { findImports, projectFile } from "./imports.js";
import { compileAlone, compiledName, convertAll, relink, type Copy } from "./index.js";

const DEFAULTS_IMPORT = "prism-sfc/internal/server/pages/defaults";
const TYPESCRIPT = /\.m?ts$/;
const JAVASCRIPT = /\.[cm]?js$/;

/**
 * One TypeScript module for each component, with a copy of each project file that they import. `linked` holds the
 * images and such that they refer to, which are public.
 */
export async function typeScriptModules(
  settings: Settings,
  sources: Sources,
  defaults: DocumentOptions,
): Promise<{ modules: Files; linked: Files }> {
  const linked: Files = new Map();
  const defaultsFile = join(settings.projectPath, "prism-defaults.ts");

  async function convert(file: string): Promise<Copy> {
    if (file === defaultsFile) return { content: `export default ${JSON.stringify(defaults, null, 2)};\n` };
    if (isComponentFile(file)) {
      const { code } = compileAlone(file, settings, { target: "server", keepTypes: true, sourceMap: false });
      return forServer(code, "ts");
    }
    if (TYPESCRIPT.test(file)) return forServer(decodeText(readFileSync(file)), "ts");
    if (JAVASCRIPT.test(file))
      return { ...forServer(decodeText(readFileSync(file)), "js"), needs: [declarationsName(file)].filter(isFile) };
    const output = await bundleValue(file, settings);
    for (const [asset, content] of toFiles(output.slice(1))) linked.set(asset, content);
    return { content: output[0].type === "chunk" ? output[0].code : "" };
  }

  const copies = await convertAll([defaultsFile, ...sources.components], {
    convert,
    resolve: (specifier, importer) => (specifier === DEFAULTS_IMPORT ? defaultsFile : projectFile(specifier, importer)),
  });
  const nameOf = (file: string): string => outputName(file, settings);
  const modules = relink(copies, { nameOf, specifierOf: (path) => specifierOf(path, settings) });
  for (const [name, code] of [...modules]) {
    if (JAVASCRIPT.test(name) && !modules.has(declarationsName(name)))
      modules.set(declarationsName(name), untypedDeclarations(code as string));
  }

  // A generated server uses `import.meta`, so it has to be an ES module whatever the project is.
  const manifest = join(settings.serverOutputPath, "package.json");
  if (settings.generateServer && !settings.deno && (!isFile(manifest) || ownFiles(settings, "app").has(manifest))) {
    modules.set("package.json", '{ "type": "module" }\n');
  }
  return { modules, linked };
}

/** How one module names another. */
export const specifierOf = (path: string, { deno }: Settings): string => (deno ? path : compiledName(path));

/** What lies outside projectPath still goes inside the output. */
function outputName(file: string, settings: Settings): string {
  const path = posixRelative(settings.projectPath, file).replaceAll(/(?<=^|\/)\.\.(?=\/)/g, "prism-above");
  return TYPESCRIPT.test(path) || JAVASCRIPT.test(path) ? path : `${path}.ts`;
}

const declarationsName = (file: string): string => file.replace(/\.([cm]?)js$/, ".d.$1ts");

/** A module without the imports that only a bundler could take. */
function forServer(code: string, language: "js" | "ts"): Copy {
  const text = new MagicString(code);
  for (const { specifier, end, statement } of findImports(`module.${language}`, code)) {
    if (!statement) continue;
    if (specifier.endsWith(".css")) text.remove(statement.start, statement.end);
    // The file is a module now, so `with { type: "json" }` would be wrong.
    else if (specifier.endsWith(".json")) text.remove(end, statement.end).appendLeft(end, ";");
  }
  return { content: text.toString(), language };
}

/** Strict TypeScript refuses to import JavaScript that has no declarations. */
function untypedDeclarations(code: string): string {
  const entries = parseSync("module.js", code).module.staticExports.flatMap((statement) => statement.entries);
  const statements = entries.map(({ exportName: { kind, name }, moduleRequest }) =>
    kind === "None"
      ? `export * from ${JSON.stringify(moduleRequest!.value)};`
      : `export { untyped as ${name ?? "default"} };`,
  );
  return `declare const untyped: any;\n${statements.join("\n") || "export default untyped;"}\n`;
}

/** JSON, or an asset's URL, as the JavaScript output would have it. */
function bundleValue(file: string, settings: Settings): ReturnType<typeof bundle> {
  const plugins = [prism({ ...compilerOptions(settings), target: "server" }), jsonPlugin()];
  return bundle({ input: file, plugins }, { dir: settings.serverOutputPath, assetFileNames: assetNames(settings) });
}
