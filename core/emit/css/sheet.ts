import type { Report } from "../../diagnostics/diagnostic.js";
import { checkSheet } from "./check.js";
import { parseItems, type Item } from "./rules.js";
import { allTokens, tokenize } from "./tokens.js";

/** The content of `<style>`, or a style sheet. */
export interface Sheet {
  file: string;
  items: Item[];
  /** Its `/*!` comments, which minifiers keep. */
  licences: string[];
  /** Takes offsets into the sheet. */
  report: Report;
  /** The place among the `Origins` that an offset into the sheet stands for. */
  originOf(offset: number): number;
}

type Place = Pick<Sheet, "file" | "report" | "originOf">;

/**
 * Checks the text as the author wrote it, so that each problem has its exact column.
 * @param reportInvalid For what a browser would drop and read on. Without it the sheet is not checked for that.
 */
export function readSheet(css: string, place: Place, reportInvalid?: Report): Sheet {
  const tokens = tokenize(css, place.report);
  const items = parseItems(tokens ?? []);
  if (tokens && reportInvalid) checkSheet(css, items, reportInvalid);
  const searched = css.includes("/*!") ? allTokens(tokens ?? []) : [];
  const licences = searched.map((token) => token.text).filter((text) => text.startsWith("/*!"));
  return { ...place, items, licences };
}

/** For a sheet that may be someone else's. What is invalid is passed on, and a browser drops it. */
export function asWarnings(report: Report): Report {
  return (problem, at) => report({ ...problem, severity: "warning" }, at);
}
