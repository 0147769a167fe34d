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
  /** Its own module has code for the browser. */
  hasScript: boolean;
  /** It does, or something that it imports does, its layouts included. Otherwise a page of it needs no script. */
  needsScript: boolean;
  /** It is compiled as in an open build, so any code may create it. */
  isOpen: boolean;
  /** The files of its children, and of its layout. */
  renders: string[];
  live: LivePart[];
}

export interface SealedApp {
  /** By path, for each component that the roots reach. Any other is compiled without one, as in an open build. */
  verdicts: Record<string, Verdict>;
  /** Every file that was read, the roots included. Any verdict may change when one of them does. */
  dependencies: string[];
}
