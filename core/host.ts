import type { Preprocessed, StyleSource } from "./emit/css/hooks.js";
import type { DataType } from "./project/data-type.js";

/** `type` asks for the file that TypeScript would pick; `value` for the one that the bundler would. */
export type ImportKind = "value" | "type";

/** Asks what the type at `position` in a module, or in a component's script, is. */
export interface TypeQuestion {
  file: string;
  code: string;
  position: number;
}

/** How a type checker must reach other files, so that the compiler knows what its answer rests on. */
export interface Sources {
  resolve(specifier: string, importer: string): string | undefined;
  /** Of a `.prism` file, its script. */
  read(path: string): string | undefined;
}

/** The compiler's only view of other files. Paths are opaque to it. */
export interface Host {
  resolve(specifier: string, importer: string, kind: ImportKind): string | undefined;
  readFile(path: string): string | Uint8Array | undefined;
  /** Asked only where a type decides what is sent, and its syntax does not say enough. */
  checkType?(question: TypeQuestion, sources: Sources): DataType | undefined;
  /** @internal The style sheet of a package, by the `style` condition or field. */
  findStyle?(specifier: string, importer: string): string | undefined;
  /** @internal Runs Sass and PostCSS. It gives nothing where neither applies. */
  preprocessStyle?(style: StyleSource): Preprocessed | undefined;
  /** @internal How often the host has so far given nothing for an answer that is yet to come. */
  countUnanswered?(): number;
}

/** A host for bundlers, whose resolvers are asynchronous. */
export interface AsyncHost extends Pick<Host, "checkType"> {
  /** @internal */
  findStyle?: Host["findStyle"];
  /** @internal */
  preprocessStyle?(style: StyleSource): Promise<Preprocessed | undefined> | undefined;
  resolve(specifier: string, importer: string, kind: ImportKind): Promise<string | undefined> | string | undefined;
  readFile(path: string): Promise<string | Uint8Array | undefined> | string | Uint8Array | undefined;
}
