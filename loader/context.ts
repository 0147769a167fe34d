import type { TagClaim } from "../adapter/tags.js";

// The parts of webpack that the loaders use. They are spelled out so that our declarations need no webpack installed.

export interface Module {
  resource?: string;
  matchResource?: string;
  factoryMeta?: { sideEffectFree?: boolean };
  /** Kept with the module in webpack's caches. */
  buildInfo?: { prismClaim?: TagClaim };
}

export interface Compilation {
  errors: Error[];
  hooks: {
    finishModules: { tap(options: { name: string; stage: number }, run: (all: Iterable<Module>) => void): void };
  };
  moduleGraph: {
    getIncomingConnections(module: Module): Iterable<{ originModule?: Module | null }>;
    getOutgoingConnections(module: Module): Iterable<{ module?: Module | null }>;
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
  addMissingDependency(path: string): void;
  cacheable(flag: boolean): void;
  emitWarning(warning: Error): void;
  async(): (error: Error | null, code?: string, map?: object) => void;
  /** Absent under thread-loader. */
  _module?: Module;
  _compilation: Compilation;
}
