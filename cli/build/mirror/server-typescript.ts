import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseSync } from "oxc-parser";
import { isCSSRequest, normalizePath } from "vite";
import { metaEnv, replaceMetaEnv } from "../../../adapter/environment.js";
import { decodeText, isComponentFile, isFile } from "../../../adapter/files.js";
import { posixRelative } from "../../../adapter/folders.js";
import { NOTICE } from "../../../adapter/generated.js";
import { findPages } from "../../../adapter/pages/find.js";
import { printServerList } from "../../../adapter/pages/server-list.js";
import { BuildError } from "../../../adapter/report.js";
import { splitQuery } from "../../../adapter/urls.js";
import { resolveOptions } from "../../../core/tooling.js";
import { shown } from "../../errors.js";
import { findImports, projectFile } from "../../pipeline/imports.js";
import { compilerOptions } from "../../settings/index.js";
import type { Settings } from "../../settings/schema.js";
import type { App } from "../backend.js";
import { bundle, virtualModule } from "../bundle.js";
import type { Files } from "../output.js";
import { ownFiles } from "../record.js";
import { ES_MANIFEST, linkedFiles, PAGE_DEFAULTS, type ServerOutput } from "../server-bundle.js";
import { compileAlone, compiledName, convertAll, relink, searchAlone, type Copy } from "./index.js";

/** Exports `pages`, for `createHandler`. */
export const PAGES_MODULE = "prism-pages.ts";

const TYPESCRIPT = /^[^?]*\.m?ts$/;
const JAVASCRIPT = /^[^?]*\.[cm]?js$/;

/** One TypeScript module for each component, with a copy of each project file that they import. */
export async function typeScriptModules(
  settings: Settings,
  { sources, defaults, sealing }: App,
): Promise<ServerOutput> {
  const linked: Files = new Map();
  const defaultsFile = join(settings.projectPath, "prism-defaults.ts");
  const generated = new Map([
    [defaultsFile, `export default ${JSON.stringify(defaults, null, 2)};\n`],
    [join(settings.projectPath, PAGES_MODULE), await pageList(settings)],
  ]);

  async function convert(source: string): Promise<Copy> {
    const text = (): string => generated.get(source) ?? decodeText(readFileSync(source));
    if (TYPESCRIPT.test(source)) return forServer(source, text(), "ts", settings);
    if (JAVASCRIPT.test(source))
      return { ...forServer(source, text(), "js", settings), needs: [declarationsName(source)].filter(isFile) };
    if (isComponentFile(source)) {
      const compiled = compileAlone(source, settings, sealing, { target: "server", keepTypes: true, sourceMap: false });
      for (const [name, content] of compiled.linked) linked.set(name, content);
      return forServer(source, compiled.code, "ts", settings);
    }
    // JSON, a file's text or address, or whatever a plugin makes of it, as the JavaScript output would have it.
    const from = JSON.stringify(normalizePath(source));
    const entry = virtualModule("prism:value", () => `export * from ${from};\nexport { default } from ${from};`);
    const output = await bundle(settings, {
      side: "server",
      input: { value: "prism:value" },
      plugins: [entry],
      output: {},
    });
    for (const [name, content] of linkedFiles(output)) linked.set(name, content);
    return { content: output.find((file) => file.type === "chunk")!.code };
  }

  function resolve(specifier: string, importer: string): string | undefined {
    if (specifier === PAGE_DEFAULTS) return defaultsFile;
    const { path, query } = splitQuery(specifier);
    const file = projectFile(path, importer);
    return file && file + query;
  }

  const copies = await convertAll([...generated.keys(), ...sources.components], { convert, resolve });
  const nameOf = (source: string): string => outputName(source, settings);
  const modules = relink(copies, { nameOf, specifierOf: (path) => specifierOf(path, settings) });
  for (const [name, code] of [...modules]) {
    if (JAVASCRIPT.test(name) && !modules.has(declarationsName(name)))
      modules.set(declarationsName(name), untypedDeclarations(code as string));
  }
  for (const [name, code] of modules) modules.set(name, (code as string).replace(/^(#!.*\n)?/, `$1${NOTICE}\n`));

  // A generated server uses `import.meta`, so it has to be an ES module whatever the project is.
  const manifest = join(settings.serverOutputPath, "package.json");
  const isOurs =
    !isFile(manifest) || ownFiles(settings, "app").has(manifest) || readFileSync(manifest, "utf8") === ES_MANIFEST;
  if (settings.generateServer && !settings.deno && isOurs) modules.set("package.json", ES_MANIFEST);
  return { modules, linked };
}

async function pageList(settings: Settings): Promise<string> {
  const options = resolveOptions({ ...compilerOptions(settings), target: "server" });
  const found = await findPages({ pages: settings.projectPath }, options, searchAlone(settings));
  const list = printServerList(found, options, { root: settings.root, specifier: normalizePath });
  return list.replace(/^export default/m, "export const pages: object[] =");
}

/** How one module names another. */
export const specifierOf = (path: string, { deno }: Settings): string => (deno ? path : compiledName(path));

/** What lies outside projectPath still goes inside the output. */
function outputName(source: string, settings: Settings): string {
  const { path: file, query } = splitQuery(source);
  const path = posixRelative(settings.projectPath, file).replaceAll(/(?<=^|\/)\.\.(?=\/)/g, "prism-above");
  return TYPESCRIPT.test(source) || JAVASCRIPT.test(source) ? path : `${path}${query.replace(/\W/g, ".")}.ts`;
}

const declarationsName = (file: string): string => file.replace(/\.([cm]?)js$/, ".d.$1ts");

/** A module without what only a bundler could take. */
function forServer(file: string, code: string, language: "js" | "ts", settings: Settings): Copy {
  const { importMetas } = parseSync(`module.${language}`, code).module;
  if (importMetas.some(({ end }) => code.startsWith(".glob", end)))
    throw new BuildError(
      `${shown(file)} uses import.meta.glob, which needs a bundler. Import each file, or use the backendLanguage "js".`,
    );
  const env = metaEnv(process.env, { dev: false, isServer: true, base: settings.relativeBasePath });
  const text = replaceMetaEnv(code, language, env);
  for (const { specifier, start, end, statement } of findImports(`module.${language}`, code)) {
    if (!statement) continue;
    const bindsNothing = code.slice(statement.start, start).trim() === "import";
    if (isCSSRequest(specifier) && bindsNothing) text.remove(statement.start, statement.end);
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
