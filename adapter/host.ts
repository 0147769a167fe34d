import { dirname, resolve as resolvePath } from "node:path";
import type { AsyncHost, Host, ImportKind } from "../core/tooling.js";
import { checkType } from "./checker/index.js";
import { isComponentFile, isRelative, readBytes } from "./files.js";
import { preprocessBlocking } from "./styles/blocking.js";
import { needsPreprocessing, preprocess } from "./styles/index.js";
import { findStyle } from "./styles/packages.js";
import type { StyleHabits } from "./styles/tool.js";
import { createTypeResolver } from "./type-resolver.js";

/** What a tool lends the compiler. */
export interface Tool<Resolved> {
  /** The tool's own resolver. For a type it may try TypeScript's extensions as well. */
  resolve(specifier: string, importer: string, kind: ImportKind): Resolved;
  /** Called with every file that the result depends on, whether it exists or not. */
  watch(path: string): void;
  /** For a tool that has files which differ from the disk's, as an editor does. */
  read?(path: string): Uint8Array | undefined;
  styles?: StyleHabits;
}

export type SyncTool = Tool<string | undefined>;
export type AsyncTool = Tool<Promise<string | undefined>>;

export function createHost(tool: SyncTool): Host {
  const { readFile, before, after } = aroundTool(tool);
  return {
    readFile,
    checkType,
    findStyle,
    preprocessStyle: (style) => (needsPreprocessing(style, tool) ? preprocessBlocking(style, tool) : undefined),
    resolve: (...request) => before(...request) ?? after(tool.resolve(...request), ...request),
  };
}

export function createAsyncHost(tool: AsyncTool): AsyncHost {
  const { readFile, before, after } = aroundTool(tool);
  return {
    readFile,
    checkType,
    findStyle,
    preprocessStyle: (style) => (needsPreprocessing(style, tool) ? preprocess(style, tool) : undefined),
    // Each promise costs the compiler a round, so an answer that is at hand is given at once.
    resolve: (...request) => before(...request) ?? tool.resolve(...request).then((path) => after(path, ...request)),
  };
}

/** All that a host does but ask the tool, which is the one step that may be asynchronous. */
function aroundTool({ watch, read = readBytes }: Tool<unknown>) {
  const resolveType = createTypeResolver(watch);
  const findTypes = (specifier: string, importer: string, kind: ImportKind): string | undefined =>
    kind === "type" && !isComponentFile(specifier) ? resolveType(specifier, importer) : undefined;

  return {
    readFile(path: string): Uint8Array | undefined {
      watch(path);
      return read(path);
    },
    before: findTypes,
    /** An alias of the tool's may lead to JavaScript with declarations beside it, or to a path with no extension. */
    after(path: string | undefined, specifier: string, importer: string, kind: ImportKind): string | undefined {
      if (path) return findTypes(path, importer, kind) ?? path;
      if (isRelative(specifier)) watch(resolvePath(dirname(importer), specifier));
      return undefined;
    },
  };
}
