// The one entry through which the other folders reach the compiler. Only what index.ts exports is public.
// A type in a tool's own public interface comes from there, or users' projects would check all of these declarations.

export type * from "./index.js";

export { findMarkupMistake, type AllowedMarkup } from "./allowed-markup.js";
export { analyzeFile } from "./analysis.js";
export { DECORATORS, type Named } from "./analyze/decorators.js";
export { freeNames } from "./analyze/free-names.js";
export { browserGlobals, standardGlobals } from "./analyze/globals.js";
export type { Analysis, Reference } from "./analyze/model.js";
export { baseOf, findRouteMistake, parametersOf, parseRoute, routeKey } from "./analyze/pages/route.js";
export { asksIfDefined } from "./analyze/sealed/defined.js";
export type { LivePart, SealedApp, Verdict } from "./analyze/sealed/verdict.js";
export type { ScriptInfo } from "./analyze/script.js";
export { kebabCase, summarize, type Summary } from "./analyze/summary.js";
export { declaredBy, isFunction, literalFields, staticString, unwrap, walk } from "./analyze/syntax.js";
export { compileAsync, untilAnswered } from "./compile-async.js";
export { compile } from "./compile.js";
export type { Problem } from "./diagnostics/diagnostic.js";
export { codeFrame, createReporter, formatDiagnostic, locate } from "./diagnostics/reporter.js";
export { closest } from "./diagnostics/suggest.js";
export { finishSheet, localUrlsIn, type SheetProblem } from "./emit/css/finish.js";
export { OWN_RULES, type Position, type Preprocessed, type StyleProblem, type StyleSource } from "./emit/css/hooks.js";
export { RouteList } from "./emit/routes.js";
export type { ImportKind, Sources, TypeQuestion } from "./host.js";
export { DEFAULT_OPTIONS, OptionsError, resolveOptions, validateOptions, type ResolvedOptions } from "./options.js";
export type { Attribute, ComponentUse, Element, ForBlock, IfBlock, Span, TemplateNode } from "./parse/ast.js";
export { decode } from "./parse/decode.js";
export { DIRECTIVES, LOAD_TIMES } from "./parse/directives.js";
export type { LinkFile } from "./parse/file-links.js";
export { parseFile } from "./parse/index.js";
export { Lexer } from "./parse/lexer.js";
export { parseModule } from "./parse/script.js";
export { createCache } from "./project/index.js";
export { seal, sealAsync, type SealOptions } from "./seal.js";
export { unhandled } from "./unhandled.js";
export type { DataType, Field, ObjectType } from "./project/data-type.js";
export * as dataTypes from "./project/types/builders.js";

/** Loaded on demand, as it is large and no bundler needs it. */
export const loadRustEmitter = () => import("./emit/rust/index.js");
