import type { FromAttribute } from "../shared/attribute-values.js";
import { copyOf } from "../shared/copy.js";
import type { Fingerprint } from "../shared/fingerprint.js";
import { toText } from "../shared/text.js";
import type { Need } from "./carry/need.js";

export type Data = Record<string, unknown>;

/** What a render needs besides its data. */
export interface RenderContext {
  /** The data of the page's layout. */
  layout?: object;
  /** The values of `@ClientGlobals`. */
  globals?: Record<string, unknown>;
  /** The URLs that a page's head links to. */
  assets?: { scripts?: string[]; styles?: string[]; preloads?: string[] };
  /** For the script and style tags that are written. */
  nonce?: string;
}

type SlotContent = (depth: number, isInForm?: boolean) => string;

/** A parent's content for each slot, rendered if and when the child shows that slot. */
export type Slots = Record<string, SlotContent | undefined>;

/** Present where an owner hands the component its data: the fields that the owner computes again, or `true` for all. */
export type Computed = string[] | true;

/** What one server module knows of another's component. */
export interface ServerComponent {
  tag: string;
  fingerprint: Fingerprint;
  /** What the browser reads of the component's data. */
  need: Need;
  /** What an owner must send besides, for the passive children that the browser may have to make again. */
  ifRemade?: Need;
  /** In a sealed build: what it reads with its static parts, though none of that is sent. */
  named?: Need;
  /** The fields that decide which rows it shows, or `true` for any. */
  rowFields?: string[] | true;
  render(
    data?: Data,
    context?: RenderContext,
    attributes?: string,
    slots?: Slots,
    computed?: Computed,
    depth?: number,
    isInForm?: boolean,
  ): string;
}

/** The key of that on the class, which is all that a barrel file passes on. */
export const COMPONENT = Symbol.for("prism-sfc.component");

/** For an owner that hands over nothing but parts of its own data. */
export const NOTHING_COMPUTED: Computed = [];

export const allNeedsOf = ({ need, ifRemade, named }: ServerComponent, withStatic?: boolean): Need[] =>
  withStatic && named ? [named] : ifRemade ? [need, ifRemade] : [need];

/** The caller's object is left as it is. */
export const withDefaults = (given: Data | null | undefined, defaults: Data): Data => {
  let data = given ?? {};
  for (const name in defaults) {
    if (data[name] !== undefined) continue;
    if (data === given) data = copyOf(given);
    data[name] = defaults[name];
  }
  return data;
};

/** Adds the fields that a component's observed attributes give. */
export const withAttributes = (
  given: Data | undefined,
  attributes: [field: string, value: unknown, parse: FromAttribute][],
): Data => {
  const data = copyOf(given);
  for (const [field, value, parse] of attributes)
    if (value != null && data[field] === undefined) data[field] = parse(toText(value));
  return data;
};

/** What a loop goes through. */
export const itemsOf = (source: Iterable<unknown> | null | undefined): unknown[] =>
  Array.isArray(source) ? source : [...(source ?? [])];

export const slotOf = (slots: Slots | undefined, name: string): SlotContent | undefined =>
  slots && Object.hasOwn(slots, name) ? slots[name] : undefined;

/** `renderXComponent`. In place of a context it also takes the element's attributes, as trusted HTML. */
export const renderElement = (
  render: ServerComponent["render"],
  data?: Data,
  context?: RenderContext | string,
): string =>
  typeof context === "string" ? render(data, undefined, ` ${context.trim()}`.trimEnd()) : render(data, context);

/** Whether a slot's content holds only comments and white space, so that the fallback shows. */
export const isBlank = (html: string): boolean => {
  for (let at = 0; at < html.length; at++) {
    const commentEnd = html.startsWith("<!--", at) ? html.indexOf("-->", at + 4) : -1;
    if (commentEnd >= 0) at = commentEnd + 2;
    else if (!" \t\n\f\r".includes(html[at])) return false;
  }
  return true;
};
