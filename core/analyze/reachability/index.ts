import type { Report } from "../../diagnostics/diagnostic.js";
import { browserSide } from "./browser.js";
import type { ComponentCode } from "./reachable.js";
import { serverSide } from "./server.js";
import type { ScriptSide } from "./side.js";

export { namesUsedByTemplate } from "./reachable.js";
export type { ScriptSide };

/** What each target gets of the script. */
export interface Sides {
  readonly client: ScriptSide;
  readonly server: ScriptSide;
}

export function splitScript(code: ComponentCode, report: Report): Sides {
  const client = browserSide(code, report);
  let server: ScriptSide | undefined;
  return {
    client,
    // What the browser reads depends on its side, but nothing in a browser's module depends on this one.
    get server() {
      return (server ??= serverSide(code, client));
    },
  };
}
