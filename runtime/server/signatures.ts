// The types of what a server module exports, for modules that are written as TypeScript.

import type { PageContext } from "./pages/index.js";
import type { Deferred } from "./stream/page.js";

export type { Steps } from "./stream/steps.js";

type DataOf<Class> = Class extends abstract new (...parameters: never[]) => { data: infer Data } ? Data : never;

/** A class's data as a caller gives it: without the fields that have defaults, if it likes. */
export type Given<Class, Defaulted extends string = never> = WithOptional<DataOf<Class>, Defaulted>;

type WithOptional<Data, Keys> = Data extends unknown
  ? [Keys & keyof Data] extends [never]
    ? Data
    : Omit<Data, Keys & keyof Data> & Partial<Pick<Data, Keys & keyof Data>>
  : never;

/** The data can be left out where none of it is required. */
type Renderer<Data, Input, Context, Result> =
  Record<never, never> extends Data
    ? (data?: Input, context?: Context) => Result
    : (data: Input, context?: Context) => Result;

export type RenderFunction<Data, Layout = object> = Renderer<
  Data,
  Data,
  Omit<PageContext, "layout"> & { layout?: Layout },
  string
>;

/** A string stands for the element's attributes. */
export type ElementFunction<Data, Layout = object> = Renderer<
  Data,
  Data,
  (Omit<PageContext, "layout"> & { layout?: Layout }) | string,
  string
>;

export type StreamFunction<Data, Layout = object> = Renderer<
  Data,
  Deferred<Data>,
  Omit<PageContext, "layout"> & { layout?: Deferred<Layout> },
  ReadableStream<Uint8Array>
>;

/** A layout's defaults are not known to the pages that use it. */
export type LayoutData<Class> = Partial<DataOf<Class>>;
