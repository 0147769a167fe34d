import { unhandled } from "../../unhandled.js";
import type { Source } from "../model.js";
import type { Shown } from "./model.js";
import type { NeedPlanner } from "./needs.js";

/** Arranges a region's sources by their paths. */
export function planShown(sources: Source[], planner: NeedPlanner, depth = 0): Shown {
  const shown: Shown = { values: [], lists: [], children: [], fields: [] };
  const below = new Map<string, Source[]>();
  for (const source of sources) {
    const key = source.keys.at(depth);
    if (key === undefined) add(shown, source, planner);
    else if (below.has(key)) below.get(key)!.push(source);
    else below.set(key, [source]);
  }
  shown.fields = [...below].map(([key, inner]) => [key, planShown(inner, planner, depth + 1)]);
  return shown;
}

function add({ values, lists, children }: Shown, source: Source, planner: NeedPlanner): void {
  const when = source.fragment.mark;
  switch (source.kind) {
    case "value": {
      const { codec, isOptional, isUrl, prefix, suffix } = source;
      values.push({ when, codec, isOptional, url: isUrl ? [prefix, suffix] : undefined });
      return;
    }
    case "list": {
      const { sources, markCount } = source.loop.content.region;
      lists.push({ when, row: planShown(sources, planner), mark: source.mark, marksPerRow: markCount });
      return;
    }
    case "child": {
      const { child, field, without = [] } = source;
      const steps = field === undefined ? [] : [field];
      const isObject = field === undefined;
      const bound = planner.boundOf(source.need, child);
      children.push({
        when,
        recovers: { kind: "child", child, steps, without, bound, includesRemade: false },
        isObject,
      });
      return;
    }
    default:
      return unhandled(source);
  }
}
