import { findMarkupMistake, type AllowedMarkup } from "./allowed-markup.js";
import { closest } from "./diagnostics/suggest.js";

/** What the loader, the Rollup plugin and the jest transformer accept. */
export interface PrismOptions {
  /** Which module to make of a component. Taken from the bundler where it knows. */
  target?: "client" | "server";
  /** `"client"` leaves all hydration code out. */
  context?: "isomorphic" | "client";
  /** `"inline"` makes each module adopt its own styles. */
  css?: "extract" | "inline";
  /** Run-time checks and hot reloading. Taken from the bundler's mode where it has one. */
  dev?: boolean;
  /** Server-rendered controls with handlers are `disabled` until the script runs. */
  disableEventElements?: boolean;
  /** The server renders `@Shadow` components as declarative shadow DOM. */
  declarativeShadowDOM?: boolean;
  /** The path under which the site is hosted. */
  relativeBasePath?: string;
  /** `relative` and `#to` links navigate without a page load. */
  clientSideRouting?: boolean;
  /** Each collected page is a chunk, loaded with its CSS when it is first shown. */
  lazyPages?: boolean;
  /** Each change of page is a view transition. */
  viewTransitions?: boolean;
  /** Elements and attributes that `#markup` keeps besides its own. */
  allowMarkup?: AllowedMarkup;
}

export type ResolvedOptions = Required<PrismOptions>;

export const DEFAULT_OPTIONS: Readonly<ResolvedOptions> = {
  target: "client",
  context: "isomorphic",
  css: "extract",
  dev: false,
  disableEventElements: true,
  declarativeShadowDOM: false,
  relativeBasePath: "/",
  clientSideRouting: true,
  lazyPages: false,
  viewTransitions: false,
  allowMarkup: {},
};

const OPTION_NAMES = Object.keys(DEFAULT_OPTIONS) as (keyof PrismOptions)[];

const CHOICES: { [Name in keyof PrismOptions]: PrismOptions[Name][] } = {
  target: ["client", "server"],
  context: ["isomorphic", "client"],
  css: ["extract", "inline"],
};

/** A mistake in the configuration. The message says everything, so tools show it without a stack. */
export class OptionsError extends Error {
  override name = "OptionsError";
}

/** Fills in the defaults and drops every other key. `undefined` counts as not given. */
export function resolveOptions(options: PrismOptions, defaults: PrismOptions = {}): ResolvedOptions {
  const entries = OPTION_NAMES.map((name) => [name, options[name] ?? defaults[name] ?? DEFAULT_OPTIONS[name]]);
  return Object.fromEntries(entries) as ResolvedOptions;
}

/** Returns the options as given, or throws an `OptionsError` that lists every mistake in them. */
export function validateOptions(options: unknown = {}): PrismOptions {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new OptionsError(`The prism-sfc options must be an object, not ${show(options)}.`);
  }
  const mistakes = Object.entries(options).flatMap(([name, value]) => findMistake(name, value) ?? []);
  if (mistakes.length > 0) throw new OptionsError(mistakes.join("\n"));
  return options;
}

export function findMistake(name: string, value: unknown): string | undefined {
  const option = OPTION_NAMES.find((known) => known === name);
  if (!option) return `Unknown prism-sfc option "${name}". ${suggest(name)}`;
  if (value === undefined) return undefined;
  if (option === "allowMarkup") return findMarkupMistake(value)?.replace(/^/, `The prism-sfc option "${name}" `);
  const expected = unmetExpectation(option, value);
  return expected && `The prism-sfc option "${name}" must be ${expected}, not ${show(value)}.`;
}

function unmetExpectation(name: keyof PrismOptions, value: unknown): string | undefined {
  if (name === "relativeBasePath") {
    return typeof value === "string" && /^\/(?![/\\])[^?#]*$/.test(value) ? undefined : 'a path such as "/" or "/app"';
  }
  const choices: unknown[] = CHOICES[name] ?? [true, false];
  return choices.includes(value) ? undefined : choices.map(show).join(" or ");
}

function suggest(name: string): string {
  const nearest = closest(name, OPTION_NAMES);
  return nearest ? `Did you mean "${nearest}"?` : `The options are ${OPTION_NAMES.join(", ")}.`;
}

export function show(value: unknown): string {
  if (value instanceof Promise) return "a promise";
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
