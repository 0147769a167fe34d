import { basename } from "node:path";
import type { ComponentInfo } from "../core/tooling.js";
import { COMPONENTS_KEY } from "./registry.js";

/** The code that lets `render` and `hydrate` get from a class to its tag and its server module. */
export function printRegistration({ className, tag }: ComponentInfo, filename: string): string {
  const [key, name, tagName, server] = [COMPONENTS_KEY, className, tag, `./${basename(filename)}/server`].map((text) =>
    JSON.stringify(text),
  );
  const registration = `{ className: ${name}, tag: ${tagName}, loadServer: () => import(${server}) }`;
  // Through `globalThis`, because a script may have a `Map` or a `Symbol` of its own.
  const components = `(globalThis[globalThis.Symbol.for(${key})] ??= new globalThis.Map())`;
  return `\n;/* istanbul ignore next */ ${components}.set(${className}, ${registration});\n`;
}
