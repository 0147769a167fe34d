// The compiler as programs call it, with their arguments checked. The package's own tools check theirs earlier.

import * as asynchronous from "./compile-async.js";
import * as synchronous from "./compile.js";
import type { CompileOptions } from "./compile.js";
import { warning, type Diagnostic } from "./diagnostics/diagnostic.js";
import * as reporter from "./diagnostics/reporter.js";
import { closest } from "./diagnostics/suggest.js";
import type { AsyncHost, Host, ImportKind } from "./host.js";
import { DEFAULT_OPTIONS, findMistake, show } from "./options.js";
import type { CompileResult } from "./result.js";

/** Compiles one `.prism` file. It throws for a mistake in the call, and gives a diagnostic for each in the file. */
export function compile(input: string | Uint8Array, options: CompileOptions): CompileResult {
  checkCall("compile", input, options);
  const host = options.host ? checkedHost("compile", options.host) : undefined;
  return withMisspellings(synchronous.compile(input, { ...options, host }), options);
}

/** `compile`, for a host that answers with promises. */
export async function compileAsync(
  input: string | Uint8Array,
  options: Omit<CompileOptions, "host"> & { host?: AsyncHost },
): Promise<CompileResult> {
  checkCall("compileAsync", input, options);
  if (!options.host) return compile(input, { ...options, host: undefined });
  const host = checkedHost("compileAsync", options.host);
  return withMisspellings(await asynchronous.compileAsync(input, { ...options, host }), options);
}

/** A diagnostic as a terminal shows it. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  if (typeof diagnostic?.message === "string") return reporter.formatDiagnostic(diagnostic);
  throw new TypeError(`formatDiagnostic takes one of a result's diagnostics, not ${show(diagnostic)}.`);
}

type Caller = "compile" | "compileAsync";
type Rule = [expected: string, accepts: (value: Record<string, unknown>) => boolean];

// `instanceof` would refuse the bytes of another realm, such as a Buffer in jest.
const isContent = (value: unknown): boolean => typeof value === "string" || ArrayBuffer.isView(value);
const isPath = (value: unknown): boolean => typeof value === "string";
const isFunction = (value: unknown): boolean => typeof value === "function";
const isBrowser = (value: unknown): boolean => typeof value === "string" && /^\w+ (\d[\d.-]*|all|TP)$/.test(value);

const RULES: Record<string, Rule> = {
  host: [
    "an object with the functions resolve and readFile",
    (host) => [host.resolve, host.readFile].every(isFunction),
  ],
  cache: ["the result of createCache()", (cache) => !!cache.modules],
  browserslist: [
    'a resolved list such as ["safari 17.0"], which the browserslist package makes of a query',
    (list) => Array.isArray(list) && list.every(isBrowser),
  ],
  linkFile: ["a function", isFunction],
};

const NAMES = [...Object.keys({ ...DEFAULT_OPTIONS, ...RULES }), "filename", "minify", "sourceMap", "keepTypes"];

function checkCall(caller: Caller, input: unknown, options: unknown): void {
  if (!isContent(input))
    throw new TypeError(`${caller}: the source must be a string or a Uint8Array, not ${show(input)}.`);
  if (typeof options !== "object" || !options)
    throw new TypeError(`${caller} takes options such as { filename: "counter.prism" }, not ${show(options)}.`);
  const { filename } = options as CompileOptions;
  if (!isPath(filename))
    throw new TypeError(`${caller}: "filename" must be a path such as "counter.prism", not ${show(filename)}.`);
  for (const [name, value] of Object.entries(options)) {
    const mistake = value && findWrongValue(name, value);
    if (mistake) throw new TypeError(`${caller}: ${mistake}`);
  }
}

/** A switch takes any value, by its truth. */
function findWrongValue(name: string, value: Record<string, unknown>): string | undefined {
  if (Object.hasOwn(RULES, name)) {
    const [expected, accepts] = RULES[name];
    return accepts(value) ? undefined : `"${name}" must be ${expected}.`;
  }
  const isChecked = Object.entries(DEFAULT_OPTIONS).some(
    ([known, usual]) => known === name && typeof usual !== "boolean",
  );
  return isChecked ? findMistake(name, value) : undefined;
}

/** Other names are let through, as a caller may pass on options of its own. */
function withMisspellings(result: CompileResult, options: { filename: string }): CompileResult {
  const found = Object.keys(options).flatMap((name) => {
    const meant = !NAMES.includes(name) && closest(name, NAMES);
    if (!meant) return [];
    const problem = warning("unknown-option", `There is no option "${name}".`, `Did you mean "${meant}"?`);
    return { ...problem, severity: "warning" as const, file: options.filename, line: 1, column: 1, frame: "" };
  });
  return { ...result, diagnostics: [...found, ...result.diagnostics] };
}

function checkedHost<Given extends Host | AsyncHost>(caller: Caller, host: Given): Given {
  function check<Answer>(call: string, answer: Answer, expected: string, accepts: typeof isPath): Answer {
    if (answer instanceof Promise) {
      if (caller === "compile") throw new TypeError(`compile: host.${call} gave a promise. Call compileAsync.`);
      return answer.then((value) => check(call, value, expected, accepts)) as Answer;
    }
    if (accepts(answer)) return answer;
    if (!answer) return undefined as Answer;
    throw new TypeError(`${caller}: host.${call} must give ${expected}, or undefined, not ${show(answer)}.`);
  }
  return {
    ...host,
    checkType: host.checkType?.bind(host),
    resolve: (specifier: string, importer: string, kind: ImportKind) =>
      check(`resolve(${show(specifier)})`, host.resolve(specifier, importer, kind), "a path", isPath),
    readFile: (path: string) =>
      check(`readFile(${show(path)})`, host.readFile(path), "a string or a Uint8Array", isContent),
  };
}
