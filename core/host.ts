/** `type` asks for the file that TypeScript would pick; `value` for the one that the bundler would. */
export type ImportKind = "value" | "type";

/** The compiler's only view of other files. Paths are opaque to it. */
export interface Host {
  resolve(specifier: string, importer: string, kind: ImportKind): string | undefined;
  readFile(path: string): string | Uint8Array | undefined;
}

/** A host for bundlers, whose resolvers are asynchronous. */
export interface AsyncHost {
  resolve(specifier: string, importer: string, kind: ImportKind): Promise<string | undefined> | string | undefined;
  readFile(path: string): Promise<string | Uint8Array | undefined> | string | Uint8Array | undefined;
}
