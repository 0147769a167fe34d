import { readFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { transform as transformCss } from "lightningcss";
import MagicString from "magic-string";
import { transformSync } from "oxc-transform";
import { findBrowsers } from "../../../adapter/browsers.js";
import { decodeText, isComponentFile, isFile, isRelative } from "../../../adapter/files.js";
import { createHost } from "../../../adapter/host.js";
import { BuildError, report } from "../../../adapter/report.js";
import { compile } from "../../../core/tooling.js";
import { isLocalUrl, splitUrl } from "../../../rollup-plugin/css/urls.js";
import { resolveInNode } from "../../../rollup-plugin/resolve.js";
import { compilerOptions } from "../../settings/index.js";
import type { Settings } from "../../settings/schema.js";
import { warn } from "../bundle.js";
import { findImports, projectFile } from "../imports.js";
import { posixRelative } from "../sources.js";

export interface Converted {
  content: string | Uint8Array;
  /** A component's styles. */
  css?: string;
  /** The project's files that it refers to. */
  needs: string[];
}

export function outputName(name: string, { outputTypeScript }: Settings): string {
  if (isComponentFile(name)) return `${name}.${outputTypeScript ? "ts" : "js"}`;
  return outputTypeScript ? name : name.replace(/\.(m?)ts$/, ".$1js");
}

/** One file as another bundler can take it. */
export function convert(file: string, settings: Settings): Converted {
  const bytes = readFileSync(file);
  if (isComponentFile(file)) return convertComponent(file, bytes, settings);
  if (file.endsWith(".css")) return { content: bytes, needs: filesInCss(file, decodeText(bytes)) };
  if (!/\.m?[jt]s$/.test(file)) return { content: bytes, needs: [] };
  const isStripped = /\.m?ts$/.test(file) && !settings.outputTypeScript;
  return relink(file, isStripped ? stripTypes(file, decodeText(bytes)) : decodeText(bytes), settings);
}

function convertComponent(file: string, source: Uint8Array, settings: Settings): Converted {
  const { minify, outputTypeScript: keepTypes, includeCSSImports } = settings;
  const host = createHost({ resolve: resolveInNode, watch() {} });
  const browserslist = findBrowsers(file, false, () => {});
  const { code, css, diagnostics } = compile(source, {
    ...compilerOptions(settings),
    filename: file,
    host,
    browserslist,
    minify,
    keepTypes,
  });
  report(diagnostics, ({ message }) => warn(message));

  const { content, needs } = relink(file, code, settings);
  if (!css) return { content, needs };
  const styleImport = includeCSSImports ? `\nimport ${JSON.stringify(`./${basename(file)}.css`)};\n` : "";
  return { content: content + styleImport, css: css.code, needs: [...needs, ...filesInCss(file, css.code)] };
}

function stripTypes(file: string, source: string): string {
  const { code, errors } = transformSync(file, source);
  if (errors.length > 0) throw new BuildError(errors.map((error) => error.codeframe ?? error.message).join("\n"));
  return code;
}

/** Points each import of a project file at that file's output. Imports of packages stay as they are. */
function relink(file: string, code: string, settings: Settings): { content: string; needs: string[] } {
  const text = new MagicString(code);
  const needs: string[] = [];
  for (const { specifier, start, end } of findImports(outputName(file, settings), code)) {
    const target = projectFile(specifier, file);
    if (!target) continue;
    needs.push(target);
    // TypeScript wants the name that a file will have once it is compiled.
    const path = outputName(posixRelative(dirname(file), target), settings).replace(/(?:\.d)?\.(m?)ts$/, ".$1js");
    text.update(start, end, JSON.stringify(isRelative(path) ? path : `./${path}`));
  }
  const urls = [...code.matchAll(/new URL\((["'])([^"']+)\1, *import\.meta\.url\)/g)].map((found) => found[2]);
  return { content: text.toString(), needs: [...needs, ...existingFiles(file, urls)] };
}

function filesInCss(file: string, css: string): string[] {
  const { dependencies } = transformCss({
    filename: file,
    code: Buffer.from(css),
    analyzeDependencies: true,
    errorRecovery: true,
  });
  return existingFiles(
    file,
    (dependencies ?? []).flatMap((dependency) => ("url" in dependency ? dependency.url : [])),
  );
}

function existingFiles(file: string, urls: string[]): string[] {
  return urls
    .filter(isLocalUrl)
    .map((url) => resolve(dirname(file), splitUrl(url).path))
    .filter(isFile);
}
