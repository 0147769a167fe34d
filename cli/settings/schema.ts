import { inspect } from "node:util";
import { closest, type AllowedMarkup } from "../../core/tooling.js";
import {
  ALLOWED_MARKUP,
  BYTES,
  matching,
  oneOf,
  ORIGIN,
  PAGE_PATHS,
  PATH,
  PORT,
  PROXY,
  ROOT_FILES,
  SWITCH,
  type Kind,
} from "./kinds.js";

/** Every setting with its final value. Paths are absolute. */
export interface Settings {
  /** The working directory. */
  root: string;
  /** The files that the settings came from. */
  configFiles: string[];
  /** For Vite. */
  plugins: unknown[];
  projectPath: string;
  componentPath: string;
  assetPath: string;
  outputPath: string;
  serverOutputPath: string;
  templatePath?: string;
  context: "isomorphic" | "client";
  backendLanguage: "js" | "ts" | "rust";
  minify: boolean;
  comments: boolean;
  buildTimings: boolean;
  /** Ends with a slash. */
  relativeBasePath: string;
  clientSideRouting: boolean;
  lazyPages: boolean;
  /** Root files are as they were written. */
  sealed: boolean | string[];
  viewTransitions: boolean;
  allowMarkup?: AllowedMarkup;
  run: boolean | "open";
  disableEventElements: boolean;
  versioning: boolean;
  declarativeShadowDOM: boolean;
  deno: boolean;
  bundleOutput: boolean;
  outputTypeScript: boolean;
  includeCSSImports: boolean;
  generateServer: false | "fetch" | "express" | "oak";
  prerender: boolean | string[];
  proxy: Record<string, string>;
  siteUrl?: string;
  /** In bytes. */
  maxBodySize?: number;
  host: string;
  port?: number;
}

export interface Option {
  kind: Kind;
  summary: string;
  default?: unknown;
}

const option = (kind: Kind, fallback: unknown, summary: string): Option => ({ kind, summary, default: fallback });

const BASE_PATH = matching(/^\/(?![/\\])[^?#]*$/, 'a path such as "/" or "/app"', "PATH");
const HOST = matching(/^[\w.:-]+$/, 'a host name or address such as "127.0.0.1"', "ADDRESS");

export const SETTINGS: Record<Exclude<keyof Settings, "root" | "configFiles" | "plugins">, Option> = {
  projectPath: option(PATH, "./views", "The folder of .prism files"),
  componentPath: option(PATH, "./index.prism", "The file for compile-component"),
  assetPath: option(PATH, undefined, "Copied to the output (default projectPath/assets)"),
  outputPath: option(PATH, "./out", "Where the browser's files go"),
  serverOutputPath: option(PATH, undefined, "Where server modules go (default outputPath/server)"),
  templatePath: option(PATH, undefined, "Your own HTML shell"),
  context: option(oneOf("isomorphic", "client"), "isomorphic", "Whether a server renders pages"),
  backendLanguage: option(oneOf("js", "ts", "rust"), "js", "The language of server modules"),
  minify: option(SWITCH, false, "Minify HTML, CSS and JavaScript"),
  comments: option(SWITCH, false, "Keep comments"),
  buildTimings: option(SWITCH, false, "Print how long each step took"),
  relativeBasePath: option(BASE_PATH, "/", "Where the site is hosted"),
  clientSideRouting: option(SWITCH, true, "Follow links without a page load"),
  lazyPages: option(SWITCH, true, "Give each page a chunk of its own"),
  sealed: option(ROOT_FILES, false, "Ship only the code that the pages, or these files, can run"),
  viewTransitions: option(SWITCH, false, "Wrap each change of page in a view transition"),
  allowMarkup: option(ALLOWED_MARKUP, undefined, "What #markup keeps besides its own list"),
  run: option(oneOf(true, false, "open"), false, "Serve after building; open also opens a browser"),
  disableEventElements: option(SWITCH, true, "Disable controls until the script runs"),
  versioning: option(SWITCH, true, "Put content hashes in file names"),
  declarativeShadowDOM: option(SWITCH, false, "Render @Shadow components on the server"),
  deno: option(SWITCH, false, "Write server modules for Deno"),
  bundleOutput: option(SWITCH, true, "false writes one ES module per file"),
  outputTypeScript: option(SWITCH, false, "Keep types in unbundled output"),
  includeCSSImports: option(SWITCH, false, "Import each component's CSS in unbundled output"),
  generateServer: option(oneOf("fetch", "express", "oak", false), false, "Also write a runnable server"),
  prerender: option(PAGE_PATHS, false, "Write the pages as HTML files, and these paths too"),
  proxy: option(PROXY, undefined, "Pass these requests on to another server"),
  siteUrl: option(ORIGIN, undefined, "The site's public origin, whatever the Host header says"),
  maxBodySize: option(BYTES, undefined, "The largest request body (default 10 MB)"),
  host: option(HOST, "127.0.0.1", "The address that dev and run listen on"),
  port: option(PORT, undefined, "Their port (default: the first free one from 8080)"),
};

/** Own keys only, so that "constructor" is as unknown as any other name. */
export const lookUp = <Value>(table: Record<string, Value>, name: string): Value | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

/** The name that was most likely meant, also where it was written in another case or with hyphens. */
export function nearest(name: string, names: string[]): string | undefined {
  const plain = name.replace(/[-_]/g, "");
  const startsAlike = (known: string): boolean =>
    plain.length > 2 && known.toLowerCase().startsWith(plain.toLowerCase());
  return names.find((known) => known === plain) ?? closest(plain, names) ?? names.find(startsAlike);
}

/** A script's settings may be values that JSON cannot show. */
function show(value: unknown): string {
  const isJson = typeof value === "string" || Array.isArray(value) || (value as object | null)?.constructor === Object;
  try {
    return isJson ? JSON.stringify(value) : inspect(value, { depth: 0 });
  } catch {
    return inspect(value, { depth: 1 });
  }
}

/** Says what is wrong with a value, if anything is. */
export function findMistake(label: string, { kind }: Option, value: unknown): string | undefined {
  if (kind.accepts(value)) return undefined;
  if (kind.explain) return `${label} ${kind.explain(value)}`;
  const words = kind.choices?.filter((choice) => typeof choice === "string") ?? [];
  const meant = typeof value === "string" && closest(value, words);
  return `${label} must be ${kind.expected}, not ${show(value)}.${meant ? ` Did you mean "${meant}"?` : ""}`;
}
