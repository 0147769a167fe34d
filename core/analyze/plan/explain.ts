import type { ComponentInfo } from "../../result.js";
import type { Source } from "../model.js";
import type { Need } from "../reads/need.js";

/** The paths that the markup may not hold, each with why the browser needs it. */
export function explainCarried(need: Need): ComponentInfo["carried"] {
  const path = pathText(need) || "data";
  const below = need.below.flatMap(explainCarried);
  const isLeaf = !need.below.some(({ isUsed }) => isUsed);
  if (!need.isUsed || (!isLeaf && !need.isWhole) || (!need.parent && !need.isWhole)) return below;
  if (need.sources.some(isAlwaysRendered)) return below;
  const shown = need.sources.length
    ? "it is shown only under a condition"
    : need.isWhole && !isLeaf
      ? "it is used as a whole"
      : "the markup does not hold it";
  return [{ path, reason: `${need.reason || "code reads it"}, and ${shown}` }, ...below];
}

function isAlwaysRendered({ fragment }: Source): boolean {
  return fragment.mark === undefined;
}

function pathText({ steps }: Need): string {
  return steps.map((key, index) => (key === null ? "[]" : index ? `.${key}` : key)).join("");
}
