import type { Report } from "../../diagnostics/diagnostic.js";
import { cssOutsideShadow } from "../../diagnostics/styles.js";
import { scopeSelector, type LightContext, type Scoped } from "./light-selectors.js";
import { parseSelectors, type Selector } from "./selector.js";
import {
  hostContextOf,
  leavesShadow,
  shadowSelector,
  stylesHost,
  underHostContext,
  type ShadowParent,
} from "./shadow-selectors.js";
import { print, type Token } from "./tokens.js";

/** How the selectors at one level of a sheet are rewritten. */
export interface Scoping {
  /** Gives a selector list's new text, and the scoping of what is nested in it. */
  rewrite(prelude: Token[], isAtScope?: boolean): { text: string; nested: Scoping };
}

export const UNSCOPED: Scoping = { rewrite: (prelude) => ({ text: print(prelude), nested: UNSCOPED }) };

/** Adds to `reaches` how far each selector reaches. */
export function lightScoping(context: LightContext, reaches?: Set<Scoped["reach"]>): Scoping {
  return {
    rewrite(prelude, isAtScope = false) {
      const selectors = parseSelectors(prelude).map((selector) => scopeSelector(selector, context));
      for (const { reach } of selectors) reaches?.add(reach);
      const parent = selectors.some(({ global }) => global) ? "global" : "scoped";
      const nested = lightScoping({ ...context, parent, inScope: isAtScope || context.inScope }, reaches);
      return { text: selectors.map(({ text }) => text).join(), nested };
    },
  };
}

/** `contexts` match the host where the enclosing rule names one of its ancestors. */
export function shadowScoping(report: Report, parent?: ShadowParent, contexts: string[] = []): Scoping {
  return {
    rewrite(prelude) {
      const selectors = parseSelectors(prelude);
      if (selectors.every((selector) => leavesShadow(selector, parent))) {
        report(cssOutsideShadow(print(prelude)), prelude[0]);
      }
      const subject = selectors.every((each) => stylesHost(each, parent)) ? "host" : "other";
      const nested = shadowScoping(report, subject, parent ? [] : selectors.flatMap(hostContextOf));
      const rewrite = (selector: Selector): string =>
        underHostContext(selector, contexts) ?? shadowSelector(selector, parent);
      return { text: selectors.map(rewrite).join(), nested };
    },
  };
}
