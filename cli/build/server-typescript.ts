import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import MagicString from "magic-string";
import { parseSync } from "oxc-parser";
import { decodeText, isComponentFile, isFile, isRelative } from "../../adapter/files.js";
import { createHost } from "../../adapter/host.js";
import { report } from "../../adapter/report.js";
import { compile } from "../../core/tooling.js";
import prism from "../../rollup-plugin/index.js";
import { resolveInNode } from "../../rollup-plugin/resolve.js";
import type { DocumentOptions } from "../../runtime/server/pages/index.js";
import { assetNames, bundle, jsonPlugin, toFiles, warn } from "./bundle.js";
import { findImports, projectFile } from "./imports.js";
import { ownFiles, type Files } from "./output.js";
import { posixRelative, type Sources } from "./sources.js";
import { compilerOptions } from "../settings/index.js";
import type { Settings } from "../settings/schema.js";

const DEFAULTS_IMPORT = "prism-sfc/internal/server/pages/defaults";
const DEFAULTS_MODULE = "prism-defaults.ts";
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
  const modules: Files = new Map([[DEFAULTS_MODULE, `export default ${JSON.stringify(defaults, null, 2)};\n`]]);
  const linked: Files = new Map();
  const pending = new Set(sources.components);
  for (const file of pending) {
    const name = outputName(file, settings);
    if (isComponentFile(file)) modules.set(name, relink(file, compileComponent(file, settings), settings, pending));
    else if (TYPESCRIPT.test(file)) modules.set(name, relink(file, decodeText(readFileSync(file)), settings, pending));
    else if (JAVASCRIPT.test(file)) {
      const code = relink(file, decodeText(readFileSync(file)), settings, pending);
      const declarations = declarationsName(file);
      modules.set(name, code);
      if (isFile(declarations)) pending.add(declarations);
      else modules.set(declarationsName(name), untypedDeclarations(code));
    } else {
      const output = await bundleValue(file, settings);
      modules.set(name, output[0].type === "chunk" ? output[0].code : "");
      for (const [asset, content] of toFiles(output.slice(1))) linked.set(asset, content);
    }
  }
  // A generated server uses `import.meta`, so it has to be an ES module whatever the project is.
  const manifest = join(settings.serverOutputPath, "package.json");
  if (settings.generateServer && !settings.deno && (!isFile(manifest) || ownFiles(settings, "app").has(manifest))) {
    modules.set("package.json", '{ "type": "module" }\n');
  }
  return { modules, linked };
}

/** How one module names another. Node's resolution wants the name that the file will have once it is compiled. */
export function specifierOf(path: string, { deno }: Settings): string {
  const named = deno ? path : path.replace(/(?:\.d)?\.(m?)ts$/, ".$1js");
  return isRelative(named) ? named : `./${named}`;
}

/** What lies outside projectPath still goes inside the output. */
function outputName(file: string, settings: Settings): string {
  const path = posixRelative(settings.projectPath, file).replaceAll(/(?<=^|\/)\.\.(?=\/)/g, "prism-above");
  return TYPESCRIPT.test(path) || JAVASCRIPT.test(path) ? path : `${path}.ts`;
}

const declarationsName = (file: string): string => file.replace(/\.([cm]?)js$/, ".d.$1ts");

function compileComponent(file: string, settings: Settings): string {
  const host = createHost({ resolve: resolveInNode, watch() {} });
  const options = {
    ...compilerOptions(settings),
    target: "server",
    filename: file,
    host,
    keepTypes: true,
    sourceMap: false,
  } as const;
  const { code, diagnostics } = compile(readFileSync(file), options);
  report(diagnostics, ({ message }) => warn(message));
  return code;
}

/** Points imports of the project's files at their copies, and adds those files to `pending`. Packages stay as they are. */
function relink(file: string, code: string, settings: Settings, pending: Set<string>): string {
  const folder = posix.dirname(outputName(file, settings));
  const text = new MagicString(code);
  for (const { specifier, start, end, statement } of findImports(outputName(file, settings), code)) {
    if (specifier.endsWith(".css") && statement) {
      text.remove(statement.start, statement.end);
      continue;
    }
    const target = specifier === DEFAULTS_IMPORT ? undefined : projectFile(specifier, file);
    if (target) pending.add(target);
    const name = target ? outputName(target, settings) : specifier === DEFAULTS_IMPORT && DEFAULTS_MODULE;
    if (!name) continue;
    text.update(start, end, JSON.stringify(specifierOf(posix.relative(folder, name), settings)));
    // The file is a module now, so `with { type: "json" }` would be wrong.
    if (specifier.endsWith(".json") && statement) text.remove(end, statement.end).appendLeft(end, ";");
  }
  return text.toString();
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
