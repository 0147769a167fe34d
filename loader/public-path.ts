import { publicPathFrom } from "../adapter/pages/assets.js";
import type { ResolvedOptions } from "../core/tooling.js";
import type { LoaderContext } from "./context.js";

/** Nothing for one that is left to the browser, or that is not known until the build ends. */
function givenPublicPath(loader: LoaderContext): string | undefined {
  const given = loader._compilation?.outputOptions?.publicPath;
  return typeof given === "string" && given !== "auto" && !given.includes("[") ? given : undefined;
}

export const publicPathFor = (loader: LoaderContext, { relativeBasePath }: ResolvedOptions): string =>
  publicPathFrom(givenPublicPath(loader) ?? "", relativeBasePath);

/** Code for the list of pages. webpack would take a relative public path from the page's address, which varies. */
export function settlePublicPath(loader: LoaderContext, options: ResolvedOptions): string {
  const [given, settled] = [givenPublicPath(loader), publicPathFor(loader, options)];
  if (given === undefined || given === settled || !options.lazyPages) return "";
  return `__webpack_public_path__ = ${JSON.stringify(settled.replace(/\/?$/, "/"))};\n`;
}
