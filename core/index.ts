export type { CompileOptions } from "./compile.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export type { AsyncHost, Host } from "./host.js";
export type { PrismOptions } from "./options.js";
export { createCache } from "./project/index.js";
export { compile, compileAsync, formatDiagnostic } from "./public.js";
export type { CompileResult, ComponentInfo, SourceMap } from "./result.js";
