import type * as ES from "@oxc-project/types";
import type { Use } from "../../../runtime/server/carry/need.js";
import type {
  AttributeBinding,
  Boundary,
  ChildNode,
  Codec,
  ElementNode,
  HtmlBinding,
  Loop,
  Region,
  Value,
} from "../model.js";
import type { ModuleDefault } from "../plan/defaults.js";
import type { Steps } from "../reads/need.js";
import type { ObservedAttribute } from "../summary.js";

/** All that a server does for one component. The JavaScript and Rust back ends print it and decide nothing. */
export interface ServerPlan {
  /** The attributes that end the start tag, up to the value of `ssr`: the fingerprint, and any carried data. */
  serverAttributes: string;
  /** False where the browser has no class for it. The start tag then ends with `serverAttributes`, and no value. */
  isHydrated: boolean;
  /** The static HTML before the content. */
  opening: string;
  /** Absent for a shadow root that the browser renders. */
  content?: Step[];
  /** What follows the content within the element. */
  closing: Closing[];
  /** Where carried data goes. A comment repeats the fingerprint, as such content may be sent without its element. */
  carrier: "attribute" | "comment";
  /** False where the browser reads no data. */
  carries: boolean;
  /** Where it holds after a render, the markup holds every value. It may be false though nothing is left to carry. */
  isExact: Condition;
  /** The same for each field that holds a list, whose rows need not be walked just because another field is carried. */
  exactLists: [field: string, Condition][];
  needs: Needs;
  shown: Shown;
  /** Fields whose default the browser can make again, and of which the markup shows nothing. */
  constants: string[];
  /** The defaults that are read, and may hold objects of a module, which are sent as paths among these. */
  moduleDefaults: ModuleDefault[];
  /** Fields that `@onGet` supplies. */
  supplied: string[];
  /** The fields that decide which rows it shows, or `true` for any. An owner ties those that are volatile. */
  rowFields: string[] | true;
}

export type Closing = Html | { kind: "styles" | "carried" | "lightChildren" };

// What is written

export type Step =
  | Piece
  /** Notes that the fragment which follows was rendered. */
  | { kind: "mark"; mark: Mark }
  /** Runs the first case whose test holds. The last has none. */
  | { kind: "choice"; cases: { test?: ES.Expression; steps: Step[] }[] }
  | Attempt
  | Rows
  | Slot
  | Child;

export interface Html {
  kind: "html";
  html: string;
}

/** A step that is one string. */
export type Piece =
  | Html
  /** Escaped. `text` writes nothing for `null` and `undefined`, and `interpolated` what a template literal would. */
  | { kind: "text" | "interpolated" | "rawHtml"; value: ES.Expression }
  /** The holes as `text`, or an empty comment where they give nothing, as the browser must find a node. */
  | { kind: "optionalText"; holes: ES.Expression[] }
  /** `opening`, the guarded value and a quote, unless the value is nullish. */
  | { kind: "attribute"; opening: string; binding: AttributeBinding }
  /** Static HTML, left out where an owner has put the component in a form that works without a script. */
  | { kind: "disabledEarly"; html: string }
  /** `on` if the value is true, or else `off`. */
  | { kind: "toggle"; value: Value; on: string; off?: Piece }
  | { kind: "markup"; element: ElementNode; binding: HtmlBinding; depth: number };

/** The first marker of a `#try` and `steps`, or where those throw, a marker with the error and `fallback`. */
export interface Attempt {
  kind: "attempt";
  boundary: Boundary;
  steps: Step[];
  fallback: Step[];
}

/** The number of items, any ties, `afterCount`, and `row` for each item. */
export interface Rows {
  kind: "rows";
  loop: Loop;
  /** `item` is what a copy of an item holds. */
  ties?: { inputs: PlannedInput[]; item: PlannedNeed };
  /** Absent for a static list, whose number of items is not written. */
  afterCount?: string;
  row: Step[];
  /** Asked after each row of a list that is read back. `rowsAreExact` is whether it held for all. */
  isExact?: Condition;
  /** Where the rows' own marks are collected. */
  mark?: Mark;
}

/** What a child, or the content of a slot, is told of where it stands. */
export interface Position {
  /** How many elements deeper it is than the component's element, or than the slot that is being filled. */
  depth: number;
  isInWorkingForm: boolean;
}

/** `filled` and the parent's content, or without any, `unfilled` and the fallback. */
export interface Slot extends Position {
  kind: "slot";
  name: string;
  filled: string;
  unfilled: string;
  fallback: Step[];
  /** Where there is a fallback: what stands around it, before content that holds only comments and white space. */
  blank?: [before: string, after: string];
}

export interface Child extends Position {
  kind: "child";
  node: ChildNode;
  /** All that it is given, with what is static. */
  data: ChildNode["data"];
  attributes: Piece[];
  /** The attributes that also give fields of its data. */
  observed: (ObservedAttribute & { value: string | AttributeBinding })[];
  slots: { name: string; steps: Step[] }[];
  /** Present where it is handed data: the fields that the owner computes again in the browser, or `true` for all. */
  computed?: string[] | true;
  /** For a comment that ends its element. */
  ties?: { inputs: PlannedInput[]; fields: string[] | true };
}

/** Where ties look for the records of the data. A path starts with the position of one of these. */
export interface PlannedInput {
  root: "data" | Loop;
  need: PlannedNeed;
}

/** One thing that a render of a region notes: that a fragment was rendered, or the marks of each row of a list. */
export interface Mark {
  region: Region;
  index: number;
}

// What is exact

/** A value below the data, below what was given before the defaults, or below a row's item. */
export interface Place {
  root: "data" | "given" | Loop;
  keys: string[];
}

export type Condition =
  | boolean
  | { kind: "all" | "any"; conditions: Condition[] }
  | { kind: "rendered"; mark: Mark }
  | { kind: "ifRendered"; mark: Mark; then: Condition; otherwise: Condition }
  | { kind: "absent" | "present" | "record" | "plainRecord" | "array" | "notObject"; place: Place }
  /** The codec reads it back, if HTML lets its characters through. Those that it alters are counted as they are escaped. */
  | { kind: "fits"; place: Place; codec: Codec; isOptional: boolean }
  | { kind: "rowsAreExact"; loop: Loop }
  /** The child's owner need send nothing besides what the child reads back. */
  | { kind: "needsNoMore"; child: ChildNode };

// What the browser reads

export interface Needs {
  own: PlannedNeed;
  /** For a passive component, which sends nothing itself: what it reads if an owner has to make it again. */
  ofPassive?: PlannedNeed;
  /** What an owner must send besides what the component reads back. */
  ifRemade?: PlannedNeed;
  /** For a pruned component: all that its code names, which must stay visible to it. */
  named?: PlannedNeed;
  /** All of each declared type. They refer to each other by position, as a type can hold itself. */
  types: PlannedNeed[];
  /** Present where rendering takes records whole: what their types declare, with what code names. It sees no more. */
  visible?: PlannedNeed;
  /** The decoders of instances that these count on the browser's having. */
  revives: { shown: boolean; builtIns: boolean };
  /** One use of each other component that these link to. Their fingerprints are joined to this one's. */
  children: ChildNode[];
}

/** `Need` of the server's runtime, with its links still to be followed. */
export type PlannedNeed =
  | "any"
  | "scalar"
  | {
      read?: boolean;
      scalar?: boolean;
      keys?: boolean;
      collection?: boolean;
      objectKeys?: boolean;
      implied?: string[] | true;
      defaulted?: boolean;
      fields?: [name: string, need: PlannedNeed][];
      each?: PlannedNeed;
      use?: Use;
      results?: [method: string, PlannedNeed][];
      calls?: { name: string; args: string; result: PlannedNeed; isTyped: boolean }[];
      also?: NeedLink[];
    };

export type NeedLink =
  | { kind: "need"; need: PlannedNeed }
  | { kind: "type"; position: number }
  /** Another place in the component's own data. */
  | { kind: "own"; steps: Steps }
  | ChildPart;

/** What a child needs of the part of its data at `steps`, less the fields in `without`. */
export interface ChildPart {
  kind: "child";
  child: ChildNode;
  steps: Steps;
  without: string[];
  /** The owner's type, where the child would take in more than that. */
  bound?: PlannedNeed;
  /** With what its owner must send besides. */
  includesRemade: boolean;
  /** With what only its static parts read. */
  isUnpruned?: boolean;
}

// Where the markup holds it

/** `Shown` of the server's runtime. `when` is the index of a mark, and absent for markup that is always rendered. */
export interface Shown {
  values: { when?: number; codec: Codec; isOptional: boolean; url?: [prefix: string, suffix: string] }[];
  lists: { when?: number; row: Shown; mark?: number; marksPerRow: number }[];
  children: { when?: number; recovers: ChildPart; isObject: boolean }[];
  fields: [name: string, shown: Shown][];
}
