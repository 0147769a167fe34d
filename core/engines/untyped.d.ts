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
  export function wrap<Result>(result: Result): Result;
}

declare module "oxc-parser/src-js/generated/visit/keys.js" {
  const visitorKeys: Record<string, string[]>;
  export default visitorKeys;
}
