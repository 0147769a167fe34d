declare module "napi-wasm" {
  export const napi: WebAssembly.ModuleImports;
  export class Environment {
    constructor(instance: { exports: WebAssembly.Exports });
    exports: Record<string, (...values: unknown[]) => unknown>;
    destroy(): void;
  }
}

declare module "oxc-parser/src-js/wrap.js" {
  /** Turns the JSON that the addon gives into a tree. */
  export function jsonParseAst<Program>(json: Program): Program;
}

declare module "oxc-parser/src-js/bindings.js" {
  /** Its `program` is still JSON. */
  export { parseSync } from "oxc-parser";
}

declare module "oxc-parser/src-js/generated/visit/keys.js" {
  const visitorKeys: Record<string, string[]>;
  export default visitorKeys;
}
