import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { transformSync } from "oxc-transform";
import { findBrowsers } from "../../../adapter/browsers.js";
import { decodeText, isComponentFile, isFile } from "../../../adapter/files.js";
import { isWithin, posixRelative } from "../../../adapter/folders.js";
import { BuildError, report } from "../../../adapter/report.js";
import { sealApp, UNSEALED, type Sealing } from "../../../adapter/sealed/app.js";
import { isServerOnly, serverModuleReached, type Graph } from "../../../adapter/server-only.js";
import { isLocalUrl, splitQuery, splitUrl } from "../../../adapter/urls.js";
import { localUrlsIn, resolveOptions } from "../../../core/tooling.js";
import { compilerOptions } from "../../settings/index.js";
import type { Settings } from "../../settings/schema.js";
import { warn } from "../../terminal.js";
import type { AppBundle } from "../client.js";
import { importAll } from "../entry.js";
import type { Files } from "../output.js";
import { appOptions, type Sources } from "../sources.js";
import { projectFile } from "../../pipeline/imports.js";
import { compileAlone, compiledName, convertAll, relink, searchAlone, type Copy } from "./index.js";

/** The app's modules, and `index.js`, which imports them all. The bundler that takes them adds the shell's links. */
export async function unbundleApp(settings: Settings, sources: Sources): Promise<AppBundle> {
  const { styles, scripts, components, serverFiles } = sources;
  const options = resolveOptions(compilerOptions(settings));
  const sealing = await sealApp(appOptions(settings, sources), options, searchAlone(settings));
  const entries = [...styles, ...scripts, ...components];
  const { files, nameOf } = await unbundle(settings, entries, settings.projectPath, sealing, serverFiles.length > 0);
  const imported = settings.includeCSSImports ? entries : [...scripts, ...components];
  const specifiers = imported.map((file) => `./${compiledName(nameOf(file))}`);
  const isTaken = files.has(outputName("index.ts", settings)) || files.has("index.js");
  files.set(outputName(isTaken ? "prism-index.ts" : "index.ts", settings), importAll(specifiers));
  return { files, assets: {}, components: [], sealing };
}

export const unbundleComponent = async (settings: Settings, file: string): Promise<Files> =>
  (await unbundle(settings, [file], dirname(file))).files;

/** The entries and all of the project that they import, in the same places relative to each other. */
async function unbundle(
  settings: Settings,
  entries: string[],
  folder: string,
  sealing = UNSEALED,
  hasServerFiles = false,
) {
  const copies = await convertAll(entries, {
    convert: (file) => convert(file, settings, sealing),
    resolve: (specifier, importer) => projectFile(splitQuery(specifier).path, importer),
  });
  const graph: Graph<string> = {
    fileOf: (file) => file,
    importersOf: (file) =>
      [...copies].flatMap(([importer, { links, needs }]) =>
        links.some(({ target }) => target === file) || needs?.includes(file) ? importer : [],
      ),
  };
  const isStrict = hasServerFiles || [...copies.values()].some(({ hasServerCode }) => hasServerCode);
  const leaks = [...copies.keys()].filter(isServerOnly).map((file) => serverModuleReached(file, graph, isStrict));
  report(leaks, ({ message }) => warn(message));

  let top = folder;
  while (top !== dirname(top) && ![...copies.keys()].every((file) => isWithin(top, file))) top = dirname(top);

  const nameOf = (file: string): string => outputName(posixRelative(top, file), settings);
  const files = relink(copies, {
    nameOf,
    specifierOf: (path, written) => compiledName(path) + splitQuery(written).query,
  });
  for (const [file, { css, linked = [], lateStyles = [] }] of copies) {
    for (const [name, content] of linked) files.set(name, content);
    if (css !== undefined) files.set(`${posixRelative(top, file)}.css`, css);
    const sheets = [...lateStyles, ...(css === undefined ? [] : [`${file}.css`])];
    const styleImport = importAll(sheets.map((sheet) => `./${posixRelative(dirname(file), sheet)}`));
    if (settings.includeCSSImports && styleImport)
      files.set(nameOf(file), `${files.get(nameOf(file))}\n${styleImport}`);
  }
  return { files, nameOf };
}

function outputName(name: string, { outputTypeScript }: Settings): string {
  if (isComponentFile(name)) return `${name}.${outputTypeScript ? "ts" : "js"}`;
  return outputTypeScript ? name : name.replace(/\.(m?)ts$/, ".$1js");
}

/** One file as another bundler can take it. `css` is a component's styles. */
function convert(
  file: string,
  settings: Settings,
  sealing: Sealing,
): Copy & { css?: string; lateStyles?: string[]; linked?: Files; hasServerCode?: boolean } {
  const { minify, outputTypeScript: keepTypes } = settings;
  const script = (content: string): Copy => ({
    content,
    language: keepTypes ? "ts" : "js",
    needs: filesInScript(file, content),
  });
  if (isComponentFile(file)) {
    const browserslist = findBrowsers(file, false, () => {});
    const {
      code,
      css,
      linked,
      component,
      lateComponents = [],
    } = compileAlone(file, settings, sealing, { browserslist, minify, keepTypes });
    const lateStyles = lateComponents.flatMap((late) => (late.hasStyles ? `${late.file}.css` : []));
    const copy = { ...script(code), linked, lateStyles, hasServerCode: component?.hasServerCode };
    return css ? { ...copy, css: css.code, needs: [...copy.needs!, ...filesInCss(file, css.code)] } : copy;
  }
  const bytes = readFileSync(file);
  if (file.endsWith(".css")) return { content: bytes, needs: filesInCss(file, decodeText(bytes)) };
  if (!/\.m?[jt]s$/.test(file)) return { content: bytes };
  return script(/\.m?ts$/.test(file) && !keepTypes ? stripTypes(file, decodeText(bytes)) : decodeText(bytes));
}

function stripTypes(file: string, source: string): string {
  const { code, errors } = transformSync(file, source);
  if (errors.length > 0) throw new BuildError(errors.map((error) => error.codeframe ?? error.message).join("\n"));
  return code;
}

function filesInScript(file: string, code: string): string[] {
  const urls = [...code.matchAll(/new URL\((["'])([^"']+)\1, *import\.meta\.url\)/g)].map((found) => found[2]);
  return existingFiles(file, urls);
}

function filesInCss(file: string, css: string): string[] {
  const urls = localUrlsIn(css).map(({ url }) => url);
  return existingFiles(file, urls);
}

function existingFiles(file: string, urls: string[]): string[] {
  return urls
    .filter(isLocalUrl)
    .map((url) => resolve(dirname(file), splitUrl(url).path))
    .filter(isFile);
}
