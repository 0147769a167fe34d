import type { ComponentInfo } from "../core/index.js";

/** What the whole build's checks and reports need to know of a component. */
export interface Claim extends ComponentInfo {
  file: string;
  /** Absent where it is no part of a sealed app. */
  sealed?: {
    /** It has code for the browser, or something that it imports has. */
    needsScript: boolean;
    /** That code can wait for the router. */
    awaitsRouter: boolean;
    isDefined: boolean;
    /** It needs a script, and may be on show where no page has put it. */
    standsAlone: boolean;
    /** Why it has code. `at` is a line of a file, by its path from this one's folder. */
    live: { part: string; line: number; reason: string; at: { file: string; line: number } }[];
  };
}
