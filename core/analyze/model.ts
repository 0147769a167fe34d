import type * as ES from "@oxc-project/types";
import type { ResolvedOptions } from "../options.js";
import type { Element, Namespace, Span } from "../parse/ast.js";
import type { DataType } from "../project/data-type.js";
import type { Module } from "../project/index.js";
import type { Decorators } from "./decorators.js";
import type { LinkValue } from "./pages/links.js";
import type { Sides } from "./reachability/index.js";
import type { Need } from "./reads/need.js";
import type { ServerPlan } from "./render/model.js";
import type { ScriptInfo } from "./script.js";
import type { Verdict } from "./sealed/verdict.js";
import type { Summary } from "./summary.js";

/** Everything that is decided about one component. Emitters only print it. */
export interface Analysis {
  module: Module;
  source: string;
  options: ResolvedOptions;
  summary: Summary;
  script: ScriptInfo;
  sides: Sides;
  decorators: Decorators;
  /** The class's type argument. */
  dataType: DataType;
  view: Fragment;
  /** Every node of the view that is not static, in document order. */
  nodes: ViewNode[];
  /** Each free name and `this` in their expressions, in source order. */
  references: Reference[];
  /** The same with what is static too, as the server renders it. Only a pruned view has a `need` of its own there. */
  served: { nodes: ViewNode[]; references: Reference[]; need?: Need };
  /** Present where the view has been pruned. The browser then never creates the component, and needs no template. */
  sealed?: Sealed;
  /** Present for every component of a sealed app, pruned or not. */
  verdict?: Verdict;
  /** In the development build of a sealed app: only the app's components may use its data, or create it. */
  isGuarded: boolean;
  /** In a sealed build, the server pins the nodes that the browser needs. */
  isPinned: boolean;
  /** It is a leaf that only its own events reach, so its tag is never defined. */
  isLone: boolean;
  /** What the browser reads of the data. */
  need: Need;
  /** For a passive component, which needs nothing: what it reads when the browser renders it. */
  passiveNeed?: Need;
  /** It reads only primitives and dates, straight from the data's own fields. */
  isFlat: boolean;
  rowOrigins: RowOrigins;
  /** The specifiers of its imports that give classes their transports. */
  transportImports: string[];
  /**
   * Its template may read a store or the router's state, so a change to one wakes it. An `unsteady` store may start
   * differently in the browser, which wakes it on load.
   */
  readsSharedState: boolean | "unsteady";
  /** The components that `@Markup` lists. */
  markup: { className: string; summary: Summary }[];
  /** It can do with the smallest runtime. */
  isLeaf: boolean;
  server: ServerPlan;
  /** Of the server plan. The markup has it joined with those of `server.needs.children`. */
  fingerprint: string;
}

export interface Sealed {
  /** Without any, the browser has no class for it, and its element has no fingerprint. */
  hasScript: boolean;
  /** No other component's code gives it data or content, or reads it, and it is in no shadow root. */
  isAlone: boolean;
  /** It is only ever rendered in a page, which can be loaded afresh, and whose scripts are deferred. */
  isInPage: boolean;
  /** Each value that the browser works out is the same whenever the data is, so working it out again shows nothing. */
  isSteady: boolean;
  /** It is a page whose title can change. */
  hasLiveTitle: boolean;
}

/** The part of an analysis from which the rest follows. */
export type Findings = Omit<Analysis, "isLeaf" | "server" | "fingerprint">;

export interface Reference {
  node: ES.IdentifierReference | ES.ThisExpression;
  /** It stands for both the key and the value, as in `{ name }`. */
  isShorthand: boolean;
  isInHandler: boolean;
  meaning: Meaning;
}

export type Meaning =
  | { kind: "variable"; variable: LoopVariable }
  | ({ kind: "caught" } & CaughtVariable)
  | { kind: "data" | "member" | "this" | "module" | "global" | "clientGlobal" | "event" };

/** Markup that comes and goes as a whole: the component's content, a branch, a row, or what fills a slot. */
export interface Fragment {
  nodes: ViewNode[];
  parent?: Fragment;
  region: Region;
  /** Which of the region's marks says that this was rendered. Only a conditional fragment that holds sources has one. */
  mark?: number;
  /** It fills a slot of a child with `#load`, and is bound only when that child is. */
  isLate?: true;
}

/** The component's content or one row: markup that is read back together, into one object. */
export interface Region {
  loop?: Loop;
  sources: Source[];
  /** How many marks one render of it keeps. */
  markCount: number;
}

/** The first four are one DOM node each, and the next three lie between two comments. */
export type ViewNode = TextNode | Separator | ElementNode | ChildNode | Branch | Loop | SlotNode | StaticNode;

/** Any number of DOM nodes that the server writes as plain HTML. The browser knows nothing of them, and walks stop here. */
export interface StaticNode {
  type: "static";
  nodes: ViewNode[];
}

export interface TextNode {
  type: "text";
  /** Where no part is a string it may be empty, and the server then writes an empty comment. */
  text: Text;
}

/** An empty comment that keeps two texts apart. */
export interface Separator {
  type: "separator";
  /** It is the edge of a live text in a sealed build, and the server writes a pin in it. */
  isPinned?: boolean;
}

export interface Text {
  kind: "text";
  parts: (string | ES.Expression)[];
  source?: ValueSource;
}

/** What an attribute shows. */
export type Value =
  | Text
  | LinkValue
  | { kind: "expression"; expression: ES.Expression }
  /** `classNames(expression, fixed)` */
  | { kind: "class"; expression: ES.Expression; fixed?: string }
  /** `styleText(expression, fixed)`, where `fixed` is empty or ends in a semicolon. */
  | { kind: "style"; expression: ES.Expression; fixed: string }
  /** `fixed` and each `declaration(property, value)`, or no attribute where that is empty. */
  | { kind: "declarations"; declarations: { property: string; value: ES.Expression }[]; fixed: string }
  /** `isChosen(chosen, value)` and `isTicked(chosen, value)` */
  | { kind: "isChosen" | "isTicked"; chosen: ES.Expression; value: Value }
  /** `optionText(text)` */
  | { kind: "optionText"; text: Text };

export interface AttributeBinding {
  type: "attribute";
  name: string;
  value: Value;
  isBoolean: boolean;
  /** Present where the value could be a script URL. */
  guard?: "safeUrl" | "safeUrlList" | "safeRefresh";
  /** A control's live state follows it too. */
  isLive?: boolean;
  /** A range clamps its value to it. */
  isLimit?: true;
  source?: ValueSource;
}

export interface HtmlBinding {
  type: "html";
  value: ES.Expression;
  trusted: boolean;
  source?: ValueSource;
}

export type Binding =
  | AttributeBinding
  | HtmlBinding
  | { type: "property"; name: string; value: ES.Expression }
  /** `callee` where the handler is a function to call with the event, and not statements to run. */
  | { type: "event"; name: string; body: ES.Statement[]; callee?: ES.Expression }
  /** The control's half of `#bind`. `itemOf` where the target is a loop's own item, which is written to its list. */
  | { type: "bind"; target: ES.Expression; itemOf?: Loop; parse?: "string" | "number" }
  /** What choosing this option, radio button or checkbox gives. */
  | { type: "choice"; value: ES.Expression }
  | { type: "ref"; name: string };

/** The server writes `attributes`, then the attribute bindings, then `disabled="<tag>"` where it applies. */
export interface Tag extends Span {
  name: string;
  attributes: { name: string; value: string }[];
  bindings: Binding[];
  /** Present where `bindings` has lost those that are static. */
  servedBindings?: Binding[];
  /** The value of the attribute by which a sealed build finds the element. Only a lone leaf's is not empty. */
  pin?: string;
}

export interface ElementNode extends Tag {
  type: "element";
  namespace: Namespace;
  content: Element["content"];
  /** The whole content, where that is one dynamic text. `children` is then empty. */
  text?: Text;
  /** The text is a `textarea`'s value. */
  isTextLive?: boolean;
  /** The value of a `select`. */
  chosen?: ES.Expression;
  children: ViewNode[];
  /** The server disables it until the script runs. */
  isDisabledEarly: boolean;
}

export interface ChildNode extends Tag {
  type: "child";
  /** The class, by its name in this module. */
  className: string;
  summary: Summary;
  /** None, one object that is shared, or the parts of an object literal in order. */
  data?: { kind: "shared"; value: ES.Expression; source?: ChildSource } | { kind: "literal"; parts: DataPart[] };
  /** The content of each slot, for a child in the light DOM. */
  projections: { name: string; content: Fragment; /** The slot stands in a `#try`. */ isGuarded?: true }[];
  /** Present where `data` and `projections` have lost what is static. */
  served?: Pick<ChildNode, "data" | "projections">;
  /** The light children of a child with a shadow root, or what fills the one slot of a child with no script. */
  children: ViewNode[];
  /** It is in a form that works without a script, so the server disables none of its controls. */
  isInWorkingForm?: boolean;
  /** Present for `#load`. Its owner reads nothing back from it, as it may have to wake first. */
  load?: LateLoad;
  /** Present where the browser may compute other data for it: these fields, or `true` for any. */
  ties?: { inputs: Input[]; fields: string[] | true };
}

export interface LateLoad {
  specifier: string;
  exported: string;
  /** The types of event that anything in the child handles. */
  events: string[];
  /** The child and all that it renders, in the order in which they would load. */
  components: { file: string; /** Ones that the bundler extracts. */ hasStyles: boolean }[];
  /** Of their sources. It stands for their fingerprints, which the browser does not have yet. */
  hash: number;
}

/** A field, or without a name a spread. */
export interface DataPart {
  name?: string;
  value: ES.Expression;
  source?: ChildSource;
}

/** Its first comment is `[` and the index of the rendered case, or `[.` for none. Its last is `]`. */
export interface Branch {
  type: "branch";
  cases: { test?: ES.Expression; content: Fragment }[];
  /** Present where it keeps the case that the server chose. The cases then have no tests, and need no templates. */
  servedTests?: (ES.Expression | undefined)[];
  /** It has no comments, as a lone leaf finds the elements in it by their numbers. */
  isUnmarked?: boolean;
  /** For the value that the first test shows. */
  source?: ValueSource;
  /** The target of a `#portal`. Its one case moves with its comments, and another pair around those stays. */
  portal?: ES.Expression;
  /** Present for a `#try`, whose second case is the `#catch`. The first comment then ends with the server's error. */
  boundary?: Boundary;
}

export interface Boundary {
  /** Counts the component's boundaries. */
  id: number;
  at: Span;
  /** The members of an error that the fallback reads, besides its name. */
  sent: string[];
}

/** A name that `#catch` declares. */
export interface CaughtVariable {
  name: string;
  boundary: Boundary;
  member: "error" | "retry";
}

/** Its first comment is `[` and the number of rows. Its last is `]`. A row that `isWrapped` lies between `[.` and `]`. */
export interface Loop {
  type: "loop";
  /** Counts the component's loops. */
  id: number;
  pattern: ES.BindingPattern;
  /** What is gone through. Unless `mode` is `items`, it is the `x` of `x.entries()`. */
  list: ES.Expression;
  /** `indexed` where `list` is an array, and `keyed` where it may also be a `Map` or a `Set`. */
  mode: "items" | "indexed" | "keyed";
  /** The part of the pattern that takes the item. */
  itemPattern?: ES.BindingPattern;
  itemType: DataType;
  variables: LoopVariable[];
  /** `pair` for entries, which are new arrays each time and so go by their first member. */
  key?: ES.Expression | "pair";
  content: Fragment;
  isWrapped: boolean;
  /** It keeps the rows that the server wrote, and needs no template. */
  isFixed?: boolean;
  /** Where a sealed build takes each row to have an item of its own: how a warning names the list. */
  distinctAs?: string;
  /** Present where the rows are read back into the list, each when it is first needed. */
  source?: ListSource;
  /** Present where the browser may compute other items, so that the server ties its rows to theirs. */
  ties?: { inputs: Input[]; /** What a row reads of its item. */ item: Need };
  /** Where the file has its content. */
  span: Span;
  /** Its rows may read a store or the router's state. */
  readsSharedState?: boolean;
  /** What must wake the rows besides their own items: nothing, a change to what `Need` reads, or waking at all. */
  wakesOn?: { need: Need; loop?: Loop }[] | "always";
}

/** What an expression reads of the data, or of the item of a loop around it. */
export interface Input {
  need: Need;
  loop?: Loop;
}

/** What decides which rows a component shows. */
export interface RowOrigins {
  /** Of the data, or `true` for any. */
  fields: string[] | true;
  /** The parts of the script that compute rows which are matched by position. */
  code: ES.Node[];
}

export interface LoopVariable {
  name: string;
  loop: Loop;
  /** The keys that lead to it from the item, `index`, or `pattern` where only running the pattern gives it. */
  access: string[] | "index" | "pattern";
}

/** Its first comment is `[0` for the fallback and `[1` for the parent's content. Its last is `]`. */
export interface SlotNode {
  type: "slot";
  name: string;
  fallback: Fragment;
  /** It stands in a `#try`, which also answers for what fills it. */
  isGuarded?: true;
  /** As for a child: the server disables no control in what fills it. */
  isInWorkingForm?: boolean;
}

/** A place in the data: below the root, or below a loop's item. */
export interface Path {
  loop?: Loop;
  keys: string[];
}

/** Somewhere in the markup that the browser reads a value back from. */
export type Source = ValueSource | ListSource | ChildSource;

interface SourceBase {
  /** From the region's object: the data, or the row's item. */
  keys: string[];
  need: Need;
  fragment: Fragment;
}

export type Codec = "string" | "number" | "boolean" | "bigint" | "date" | "any" | "html";

export interface ValueSource extends SourceBase {
  kind: "value";
  codec: Codec;
  /** Showing nothing is read as absence. */
  isOptional: boolean;
  /** The static text around the value. */
  prefix: string;
  suffix: string;
  /** A script URL would not be written. */
  isUrl: boolean;
  /** The space that ends the prefix is left out where nothing follows it, as after static classes. */
  isTrimmed?: boolean;
  /** For a branch or a boolean attribute that shows `!value`. */
  isNegated: boolean;
}

export interface ListSource extends SourceBase {
  kind: "list";
  loop: Loop;
  /** Which of the region's marks holds those of the rows, if they keep any. */
  mark?: number;
}

export interface ChildSource extends SourceBase {
  kind: "child";
  child: ChildNode;
  /** The child's field that gets the value. Without one, the value's fields are the child's, less `without`. */
  field?: string;
  without?: string[];
}
