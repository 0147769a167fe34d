// Types only. `prism check` turns a template into calls of these, for TypeScript to check. They never run.
/* eslint-disable @typescript-eslint/no-explicit-any -- What cannot be known must not be reported. */

export type { Given } from "./component.js";

type Absent = null | undefined;
type Lookup<Map, Key, Otherwise> = Key extends keyof Map ? Map[Key] : Otherwise;

/** Someone else's custom element may have any property, unless it is in `HTMLElementTagNameMap`. */
export type HtmlElement<Tag> = Lookup<HTMLElementTagNameMap, Tag, HTMLElement & Record<string, any>>;
export type SvgElement<Tag> = Lookup<SVGElementTagNameMap, Tag, SVGElement>;

type EventMap = HTMLElementEventMap & HTMLVideoElementEventMap;

/** A form control has no children that an event could come from. */
type Targets<Host> = Host extends HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement
  ? { currentTarget: Host; target: Host }
  : { currentTarget: Host };

export type EventOf<Host, Name> = Name extends keyof EventMap ? EventMap[Name] & Targets<Host> : any;

/** A custom element may send an event of its own under a standard name, such as `change`. */
export type CustomEventOf<Host, Name> = Name extends keyof EventMap
  ? EventMap[Name] & { currentTarget: Host } & (EventMap[Name] extends CustomEvent ? unknown : CustomEvent<any>)
  : any;

/** A part of a URL. Where the page has a field of that name, the value must suit it. */
export type RouteParameter<Data, Name> = Name extends keyof Data ? AsSegment<NonNullable<Data[Name]>> : Segment;
type Segment = string | number | bigint;
type AsSegment<Type> = string extends Type
  ? Segment
  : Type extends number | bigint
    ? Type | `${Type}`
    : Type extends string
      ? Type
      : Segment;

export declare function use(...values: unknown[]): void;
export declare function some<Type>(): Type;
export declare function assume(condition: unknown): asserts condition;
/** An absent list has no rows. */
export declare function rowsOf<List extends Iterable<unknown> | Absent>(list: List): NonNullable<List>;
