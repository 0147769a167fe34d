import type { Assumed } from "../../../runtime/server/distinct.js";

/** Why something needs code in the browser. */
export interface Cause {
  reason: string;
  file: string;
  /** An offset in the file. */
  at: number;
}

/** What is left of a component that the browser never creates. */
export interface Pruning {
  /** Where the expressions start that the browser works out. A block among them can change, and is kept whole. */
  kept: number[];
  /** The content for children's slots that the browser may have to make, by `projectionId`. */
  remade: string[];
  /** Where the children start that are plain HTML around their one slot. */
  wrappers: number[];
  /** Its slots for which an owner has content that is not static. */
  filledSlots: string[];
  /** Where the lists start whose rows write to their items, each on its own. One item in two rows would come apart. */
  distinct: number[];
  /** Where the children start that it wakes, whether or not it has anything left to give them. */
  woken: number[];
  /** Imported names that must stay for what loading their modules does. */
  loaded: string[];
  /** Imported names that must stay for the files behind them, which only a browser's build writes. */
  assets: string[];
  /** Without any, the browser has no class for it. */
  hasClass: boolean;
  isAlone: boolean;
  isInPage: boolean;
  isSteady: boolean;
  /** It shows when it wakes, so a store must wake it wherever one would wake all of it. */
  wakesAsWhole: boolean;
}

/** A part of a component that needs code in the browser, and what makes it need that. */
export interface LivePart {
  /** Such as `{score}`, `#for` or `the whole component`. */
  part: string;
  line: number;
  /** Such as `score is written`. */
  reason: string;
  /** Where the write, or the other cause, is. */
  cause: { file: string; line: number };
}

/** What the whole app means for one component. It is plain JSON, and the same in a browser's build and a server's. */
export interface Verdict {
  /** A hash of all that changes the compiled code, for the key of a cache. */
  key: string;
  /** A hash of the text that was judged, and that the offsets are in. Absent where `@Open` makes that of no account. */
  source?: number;
  /** Its own module has code for the browser. */
  hasScript: boolean;
  /** It has, or a module that it loads has. */
  loadsScript: boolean;
  /** One of those scripts, its layouts' included, can do something by itself. Otherwise a page of it needs none. */
  needsScript: boolean;
  /** None of that code has anything to do until the router's state changes or a form is submitted. */
  awaitsRouter: boolean;
  /** It is compiled as in an open build, so any code may create it. */
  isOpen: boolean;
  /** Its tag is sure to be defined. */
  isDefined: boolean;
  /** Absent where the server has nothing to check. */
  assumed?: Assumed;
  /** The files of its children, and of its layout. */
  renders: string[];
  live: LivePart[];
  /** How many bindings, branches and lists are plain HTML. */
  staticCount: number;
  /** Absent where it is open. */
  pruning?: Pruning;
}

export interface SealedApp {
  /** By path, for each component that the roots reach. Any other is compiled without one, as in an open build. */
  verdicts: Record<string, Verdict>;
  /** Every file that was read, the roots included. Any verdict may change when one of them does. */
  dependencies: string[];
}
