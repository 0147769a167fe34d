import { checkOptions, report } from "../adapter/report.js";
import { resolveOptions } from "../core/options.js";
import { compileResource, finish } from "./compile.js";
import type { LoaderContext } from "./context.js";
import { guardRequest, styleRequest } from "./requests.js";

export type { PrismOptions } from "../core/options.js";

const SERVER_TARGETS = ["node", "deno", "bun", "electron-main"];

function prismLoader(this: LoaderContext, source: Uint8Array): void {
  finish(this, buildModule(this, source));
}

async function buildModule(loader: LoaderContext, source: Uint8Array) {
  const options = resolveOptions(checkOptions(loader.getOptions()), {
    target: SERVER_TARGETS.includes(loader.target ?? "web") ? "server" : "client",
    dev: loader.mode === "development",
  });
  const { code, map, css, component, diagnostics } = await compileResource(loader, source, options);
  report(diagnostics, (warning) => loader.emitWarning(warning));

  const claim = component && { file: loader.resourcePath, tag: component.tag, tagAt: component.tagAt };
  const buildInfo = loader._module?.buildInfo;
  if (buildInfo) buildInfo.prismClaim = claim;

  const requests = [guardRequest(loader, buildInfo ? undefined : claim)];
  if (css) requests.push(styleRequest(loader, options));
  // Last, so that the source map holds and a component's rules follow those of everything it imports.
  return { code: [code, ...requests.map((request) => `import ${JSON.stringify(request)};`)].join("\n"), map };
}

/** Bytes, not text: the compiler works out the encoding. */
export const raw = true;

const callable = Object.assign(prismLoader, { raw });

export { callable as default, callable as "module.exports" };
