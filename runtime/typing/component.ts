// Types only, for the declaration files that `prism check` writes.

export type { RenderContext } from "../server/component.js";

/** The data of a component that has no type argument. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type UntypedData = Record<string, any>;

/** What must be given to a component: its data, where the fields that it has another source for may be left out. */
export type Given<Data, Optional extends PropertyKey> = Data extends unknown
  ? Flat<
      { [Key in keyof Data as Exclude<Key, Optional>]: Data[Key] } & {
        [Key in keyof Data as Extract<Key, Optional>]?: Data[Key];
      }
    >
  : never;

/** Makes messages show the fields, and not how they were put together. */
type Flat<Type> = { [Key in keyof Type]: Type[Key] } & {};

/** Data in which any field, at any depth, may be a promise. */
export type Streamed<Data> = Data extends Date | Map<unknown, unknown> | Set<unknown> | ((...rest: never[]) => unknown)
  ? Data
  : { [Key in keyof Data]: Streamed<Data[Key]> | PromiseLike<Streamed<Data[Key]>> };
