import { dirname } from "node:path";
import type TypeScript from "typescript";
import { loadTypeScript } from "../adapter/load-typescript.js";

export const hasJsx = (file: string): boolean => /\.[jt]sx$/.test(file);

/** How the nearest tsconfig or jsconfig wants JSX compiled. Where that is left to a bundler, as React's is by default. */
export function jsxOptionsFor(file: string): TypeScript.CompilerOptions {
  if (!hasJsx(file)) return {};
  const ts = loadTypeScript();
  const find = (name: string): string | undefined => ts.findConfigFile(dirname(file), ts.sys.fileExists, name);
  const config = find("tsconfig.json") ?? find("jsconfig.json");
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  const options = config ? ts.getParsedCommandLineOfConfigFile(config, {}, host)?.options : undefined;
  const { jsx, jsxImportSource, jsxFactory, jsxFragmentFactory } = options ?? {};
  return jsx === ts.JsxEmit.React || jsxFactory
    ? { jsx: ts.JsxEmit.React, jsxFactory, jsxFragmentFactory }
    : { jsx: ts.JsxEmit.ReactJSX, jsxImportSource };
}
