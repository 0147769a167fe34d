import type { Host } from "../../host.js";
import type { ResolvedOptions } from "../../options.js";
import type { Cache } from "../../project/index.js";
import { findDefined } from "./defined.js";
import { findExposed } from "./exposure.js";
import { Flow, trace } from "./flow.js";
import { Graph, isPageUnit } from "./graph.js";
import { Influences } from "./influences.js";
import { Liveness } from "./liveness.js";
import type { ReadPackage } from "./packages.js";
import type { Cause, Verdict } from "./verdict.js";
import { Verdicts } from "./verdicts.js";
import { Waking } from "./waking.js";

export interface Roots {
  roots: string[];
  others: string[];
  /** Styles, and shells with styles in them, that no module imports. */
  sheets: string[];
  readPackage?: ReadPackage;
}

/** Gives nothing while the host has yet to answer, as the verdicts would then be of no use. */
export function judge(
  { roots, others, sheets, readPackage }: Roots,
  host: Host,
  cache: Cache,
  options: ResolvedOptions,
): Record<string, Verdict> | undefined {
  const graph = new Graph(host, cache, options);
  graph.add([...roots, ...others].sort());
  const defined = host.countUnanswered?.() ? undefined : findDefined(graph, host, sheets);
  if (!defined || host.countUnanswered?.()) return undefined;

  const exposed = new Map<string, Cause>();
  const expose = ({ file }: { file: string }, cause: Cause): void => void exposed.set(file, exposed.get(file) ?? cause);
  const starts = roots.flatMap((file) => graph.units.get(file) ?? []);
  const reached = graph.loadedBy(starts, true);
  for (const { file, unit, browser } of graph.components) {
    const { open } = browser.decorators;
    if (open) expose({ file }, { reason: "it has @Open", file, at: open.start });
    if (!reached.has(unit)) expose({ file }, { reason: "no root leads to it", file, at: 0 });
  }
  findExposed(graph, starts, expose, readPackage);
  const influences = new Influences(graph, host, readPackage);
  const all = graph.components.map((component) => trace(component, influences));
  for (const { file, tracer } of all)
    if (tracer.lostAt)
      expose({ file }, { reason: "it goes to code that is not followed", file, at: tracer.lostAt.start });

  influences.settle(
    all.flatMap(({ inputs, defaults }) => [...inputs.values(), ...defaults.map(({ influence }) => influence)]),
  );
  const waking = new Waking(all, graph, exposed);
  const flow = new Flow(all, graph, exposed, waking.running, waking.restlessLoops());
  const liveness = new Liveness(flow, options, exposed, defined, waking.plan(flow));
  const outsidePages = graph.loadedBy(
    starts.filter((unit) => !isPageUnit(unit) && !unit.component?.browser.decorators.layout),
    false,
  );
  const verdicts = new Verdicts(flow, liveness, influences, host, options, outsidePages);
  return Object.fromEntries(all.map((facts) => [facts.file, verdicts.of(facts)]));
}
