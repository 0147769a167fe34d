import { acceptUpdates } from "../adapter/hot.js";
import { publicPathOf } from "../adapter/pages/assets.js";
import { isPageList } from "../adapter/pages/find.js";
import { assetsFileOf, splitOptions } from "../adapter/pages/options.js";
import { report } from "../adapter/report.js";
import { claimOf } from "../adapter/sealed/app.js";
import { createLinker } from "../adapter/template-files.js";
import { resolveOptions, type ResolvedOptions } from "../core/tooling.js";
import { compileResource, createTool, finish } from "./compile.js";
import type { LoaderContext } from "./context.js";
import { loadPageList, sealFor } from "./pages.js";
import { guardRequest, styleRequest } from "./requests.js";

export type { BundlerOptions as PrismOptions } from "../adapter/pages/options.js";

const SERVER_TARGETS = ["node", "deno", "bun", "electron-main"];

function prismLoader(this: LoaderContext, source: Uint8Array): void {
  finish(this, buildModule(this, source));
}

async function buildModule(loader: LoaderContext, source: Uint8Array) {
  const { compiler, build } = splitOptions(loader.getOptions());
  const options = resolveOptions(compiler, {
    target: SERVER_TARGETS.includes(loader.target ?? "web") ? "server" : "client",
    dev: loader.mode === "development",
  });
  const isList = isPageList(loader.resourcePath);
  const file = options.target === "client" && assetsFileOf(build, isList);
  const assets = file ? { file, options } : undefined;
  const isClient = options.target === "client";
  const sealing = await sealFor(loader, build, options);
  if (isList) {
    const { code, hasServerCode } = await loadPageList(loader, build, options, sealing);
    return { code: withImports(code, [guardRequest(loader, { assets, isClient, hasServerCode })]) };
  }

  const { linkFile, files } = createLinker(publicPathFor(loader, options), createTool(loader).watch);
  const { code, map, css, component, diagnostics } = await compileResource(loader, source, options, linkFile, sealing);
  report(diagnostics, (warning) => loader.emitWarning(warning));

  const claim = component && claimOf(loader.resourcePath, component, sealing);
  const buildInfo = loader._module?.buildInfo;
  if (buildInfo) buildInfo.prismClaim = claim;

  const requests = [
    guardRequest(loader, { claim: buildInfo ? undefined : claim, assets, isClient, files: isClient ? files : {} }),
  ];
  if (css) requests.push(styleRequest(loader, options));
  const accepting =
    options.dev && options.target === "client" ? acceptUpdates({ code, component }, "import.meta.webpackHot") : "";
  // Last, so that the source map holds and a component's rules follow those of everything it imports.
  return { code: withImports(code + accepting, requests), map };
}

/** A server cannot use a public path that is left to the browser. */
function publicPathFor(loader: LoaderContext, { relativeBasePath }: ResolvedOptions): string {
  const given = loader._compilation?.outputOptions?.publicPath;
  return typeof given === "string" && /^(?:\/|https?:)[^[]*$/.test(given) ? given : publicPathOf(relativeBasePath);
}

function withImports(code: string, requests: string[]): string {
  return [code, ...requests.map((request) => `import ${JSON.stringify(request)};`)].join("\n");
}

/** Bytes, not text: the compiler works out the encoding. */
export const raw = true;

const callable = Object.assign(prismLoader, { raw });

export { callable as default, callable as "module.exports" };
