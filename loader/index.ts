import { acceptUpdates } from "../adapter/hot.js";
import { isPageList } from "../adapter/pages/find.js";
import { assetsFileOf, splitOptions } from "../adapter/pages/options.js";
import { report } from "../adapter/report.js";
import { claimOf } from "../adapter/sealed/app.js";
import { createLinker } from "../adapter/template-files.js";
import { resolveOptions } from "../core/tooling.js";
import { keepModule, requireSupportedBundler } from "./bundler.js";
import { compileResource, createTool, finish } from "./compile.js";
import type { LoaderContext } from "./context.js";
import { bareImportsIn, keptImports } from "./kept-imports.js";
import { loadPageList } from "./pages.js";
import { publicPathFor, settlePublicPath } from "./public-path.js";
import { guardRequest, styleRequest } from "./requests.js";
import { withOwnRuntime } from "./runtime.js";
import { sealFor } from "./sealed.js";

export type { BundlerOptions as PrismOptions } from "../adapter/pages/options.js";

const SERVER_TARGETS = ["node", "deno", "bun", "electron-main"];

function prismLoader(this: LoaderContext, source: Uint8Array): void {
  finish(this, buildModule(this, source));
}

async function buildModule(loader: LoaderContext, source: Uint8Array) {
  requireSupportedBundler(loader);
  keepModule(loader._module);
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
    const opening = isClient ? settlePublicPath(loader, options) : "";
    const guard = guardRequest(loader, { assets, isClient, hasServerCode });
    return { code: opening + code + keptImports([...bareImportsIn(code), guard]) };
  }

  const { linkFile, files } = createLinker(publicPathFor(loader, options), createTool(loader).watch);
  const {
    code,
    map,
    css,
    component,
    diagnostics,
    lateComponents = [],
  } = await compileResource(loader, source, options, linkFile, sealing);
  report(diagnostics, (warning) => loader.emitWarning(warning));

  const claim = component && claimOf(loader.resourcePath, component, sealing);
  const buildInfo = loader._module?.buildInfo;
  if (buildInfo) buildInfo.prismClaim = claim;

  const guard = guardRequest(loader, {
    claim: buildInfo ? undefined : claim,
    assets,
    isClient,
    files: isClient ? files : {},
  });
  const styled = [
    ...lateComponents.flatMap(({ file, hasStyles }) => (hasStyles ? file : [])),
    ...(css ? [loader.resourcePath] : []),
  ];
  const styles = styled.map((file) => styleRequest(loader, options, file));
  const imports = keptImports([...bareImportsIn(code), guard, ...styles]);
  const accepting =
    options.dev && options.target === "client" ? acceptUpdates({ code, component }, "import.meta.webpackHot") : "";
  // Last, so that the source map holds and a component's rules follow those of everything it imports.
  return { code: (await withOwnRuntime(loader, code)) + accepting + imports, map };
}

/** Bytes, not text: the compiler works out the encoding. */
export const raw = true;

const callable = Object.assign(prismLoader, { raw });

export { callable as default, callable as "module.exports" };
