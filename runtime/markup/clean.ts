import { toText } from "../shared/text.js";
import { allowList, type AllowedComponents } from "./allow-list.js";
import { fit, type Container } from "./fit.js";
import { sanitize } from "./sanitizer.library.js";
import { TOO_COMPLEX, appendText, type MarkupNode, type Parse } from "./tree.js";

/** The value as text that can travel as UTF-8, and that every parser reads alike. */
export const sourceOf = (value: unknown): string => toText(value).replace(/[\0\p{Surrogate}]/gu, "\ufffd");

/** What `#markup` shows of some untrusted HTML. The server and the browser differ only in `parse`. */
export const clean = (
  source: string,
  parse: Parse,
  container: Container,
  components?: AllowedComponents,
): MarkupNode[] => {
  try {
    const children = parse(`<!doctype html><body>${source}`);
    const { extension } = container;
    const builtIn = allowList(components);
    const safe = sanitize({ type: "root", children }, extension?.widen(builtIn) ?? builtIn) as {
      children: MarkupNode[];
    };
    return fit(extension?.restrict(safe.children, builtIn) ?? safe.children, container);
  } catch (error) {
    if (error != TOO_COMPLEX) throw error;
    return appendText([], source);
  }
};
