import type { Report } from "../../diagnostics/diagnostic.js";
import { cssMissingSemicolon } from "../../diagnostics/styles.js";
import { isKeyframes, keyframesName } from "./keyframes.js";
import { runLightning } from "./lightning.js";
import { flatten, parseItems, type Item } from "./rules.js";
import { tokenize } from "./tokens.js";

/** The content of `<style>`, or a file that it imports. */
export interface Sheet {
  file: string;
  items: Item[];
  /** Its `/*!` comments, which minifiers keep. */
  licences: string[];
  /** Takes offsets into the sheet. */
  report: Report;
  /** The place in the `.prism` file that an offset into the sheet stands for. */
  originOf(offset: number): number;
}

type Place = Pick<Sheet, "file" | "report" | "originOf">;

/** Checks the text as the author wrote it, so that each problem has its exact column. */
export function readSheet(css: string, place: Place, reportInvalid = place.report): Sheet {
  const tokens = tokenize(css, place.report);
  const items = parseItems(tokens ?? []);
  if (tokens) runLightning(withPlainKeyframesNames(css, items), {}, reportInvalid);
  for (const item of flatten(items)) {
    if (item.type !== "declaration" || /^--|filter$/.test(item.property)) continue;
    const colon = item.value.find((token) => token.text === ":");
    if (colon) place.report(cssMissingSemicolon(item.property), colon);
  }
  const licences = (tokens ?? []).map((token) => token.text).filter((text) => text.startsWith("/*!"));
  return { ...place, items, licences };
}

/** Blanks the `:global(` and `)` around keyframes names, which lightningcss does not know. Offsets stay the same. */
function withPlainKeyframesNames(css: string, items: Item[]): string {
  return flatten(items)
    .filter(isKeyframes)
    .reduce((text, rule) => {
      if (keyframesName(rule) === rule.prelude) return text;
      const [{ start }, { end }] = rule.prelude;
      return text.slice(0, start) + text.slice(start, end).replace(/^:global\(|\)$/gi, blank) + text.slice(end);
    }, css);
}

function blank(text: string): string {
  return " ".repeat(text.length);
}
