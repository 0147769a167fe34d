import type { Claim } from "../adapter/claim.js";

export type { Claim };

// The parts of webpack that the loaders use. They are spelled out so that our declarations need no webpack installed.

export interface Module {
  resource?: string;
  matchResource?: string;
  loaders?: { loader: string; type?: string }[];
  /** Why it could not be built. */
  error?: Error | null;
  /** Its static imports, among other things. */
  dependencies: { type: string; request?: string }[];
  /** Its dynamic imports. */
  blocks: { dependencies: object[] }[];
  /** Those that were joined into this one. */
  modules?: Module[];
  factoryMeta?: { sideEffectFree?: boolean };
  originalSource(): { source(): string | Uint8Array } | null;
  /** Kept with the module in webpack's caches. */
  buildInfo?: { prismClaim?: Claim };
}

export interface ChunkGroup {
  chunks: object[];
  getFiles(): string[];
}

export interface Compilation {
  compiler: {
    webpack: {
      Compilation: { PROCESS_ASSETS_STAGE_REPORT: number };
      sources: { RawSource: new (text: string) => object };
      NormalModule: {
        getCompilationHooks(compilation: Compilation): {
          needBuild: { tapPromise(name: string, run: (module: Module) => Promise<true | undefined>): void };
        };
      };
    };
    options: { cache?: false | { type?: string } };
    hooks: { thisCompilation: { tap(name: string, run: (compilation: Compilation) => void): void } };
    isChild(): boolean;
  };
  fileDependencies: { add(path: string): void };
  missingDependencies: { add(path: string): void };
  contextDependencies: { add(path: string): void };
  outputOptions: { publicPath?: unknown; module?: boolean };
  entries: Map<string, { dependencies: object[] }>;
  entrypoints: Map<string, ChunkGroup>;
  chunkGraph: {
    getChunkModulesIterable(chunk: object): Iterable<Module>;
    getNumberOfModuleChunks(module: Module): number;
    getBlockChunkGroup(block: object): ChunkGroup | null | undefined;
  };
  getPath(template: unknown): string;
  getAsset(name: string): { info: { hotModuleReplacement?: boolean } } | undefined;
  emitAsset(name: string, source: object): void;
  modules: Set<Module>;
  rebuildModule(module: Module, done: (error?: Error | null) => void): void;
  errors: Error[];
  warnings: Error[];
  hooks: {
    afterChunks: { tap(name: string, run: () => void): void };
    processAssets: {
      tap(
        options: { name: string; stage: number },
        run: (assets: Record<string, { source(): string | Buffer }>) => void,
      ): void;
    };
    finishModules: {
      tap(options: { name: string; stage: number }, run: (all: Iterable<Module>) => void): void;
      tapPromise(options: { name: string; stage: number }, run: () => Promise<void>): void;
    };
  };
  moduleGraph: {
    getResolvedModule(dependency: object): Module | null;
    getIncomingConnections(module: Module): Iterable<{ originModule?: Module | null }>;
    getOutgoingConnections(module: Module): Iterable<{ module?: Module | null; resolvedModule?: Module | null }>;
  };
}

export interface LoaderContext {
  resourcePath: string;
  context: string;
  rootContext: string;
  mode?: string;
  target?: string;
  sourceMap?: boolean;
  loaders: { path: string; query: string }[];
  loaderIndex: number;
  getOptions(): Record<string, unknown>;
  getResolve(options: object): (folder: string, request: string) => Promise<string | false>;
  addDependency(path: string): void;
  addContextDependency(path: string): void;
  addMissingDependency(path: string): void;
  importModule(request: string): Promise<unknown>;
  cacheable(flag: boolean): void;
  emitFile(name: string, content: Uint8Array, map: undefined, info: { immutable: boolean }): void;
  emitWarning(warning: Error): void;
  async(): (error: Error | null, code?: string, map?: object) => void;
  /** Absent under thread-loader. */
  _module?: Module;
  _compiler?: {
    webpack?: { version: string; rspackVersion?: string };
    hooks: {
      done: { tap(options: { name: string; stage: number }, run: (stats: { compilation: Compilation }) => void): void };
    };
  };
  _compilation: Compilation;
}
