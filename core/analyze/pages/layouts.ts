import * as problems from "../../diagnostics/pages.js";
import type { Project } from "../../project/index.js";
import type { Context } from "../context.js";
import { summarize, type Summary } from "../summary.js";

/** The layouts around a page or a layout, from the inside out. In a cycle, the last is one that came before. */
export function layoutsOf(inner: Summary, project: Project): Summary[] {
  const layouts: Summary[] = [];
  const seen = new Set([inner.module]);
  for (let { module, decorators } = inner; decorators.useLayout; { module, decorators } = layouts.at(-1)!) {
    const origin = project.lookUp(module, decorators.useLayout.name);
    if (origin.kind !== "component") break;
    layouts.push(summarize(origin.module, project));
    if (seen.has(origin.module)) break;
    seen.add(origin.module);
  }
  return layouts;
}

export function checkLayouts({ summary, components, project, report }: Context): void {
  const { layout, useLayout, routes, errorPage } = summary.decorators;
  if (layout) {
    const fix = "Make the page a component of its own.";
    if (!summary.slots.has("")) report(problems.layoutWithoutSlot(), summary.tagAt);
    if (routes.length) report(problems.decoratorConflict("@Layout", "@Page", fix), routes[0]);
    if (errorPage) report(problems.decoratorConflict("@Layout", "@ErrorPage", fix), summary.tagAt);
  }
  const outer = useLayout && components.require(useLayout.name, useLayout);
  if (!outer) return;
  if (!outer.decorators.layout) return report(problems.notALayout(useLayout.name), useLayout);
  const layouts = outer === summary ? [outer] : layoutsOf(summary, project);
  if (layouts.at(-1)?.module === summary.module)
    report(problems.layoutCycle([summary, ...layouts].map(({ className }) => className)), useLayout);
}
