import type { Assumed } from "../../../runtime/server/distinct.js";
import { locate } from "../../diagnostics/reporter.js";
import type { Host } from "../../host.js";
import type { ResolvedOptions } from "../../options.js";
import { hasRelativeForm } from "../pages/routing.js";
import { isTypeOnly } from "../reachability/side.js";
import type { Need } from "../reads/need.js";
import { fnv1a } from "../render/fingerprint.js";
import { mayBe } from "../types.js";
import type { Facts, Flow } from "./flow.js";
import { unitsFrom, type Import, type Unit } from "./graph.js";
import { ROUTER, type Influences } from "./influences.js";
import type { Liveness } from "./liveness.js";
import { findTakenApart } from "./lookalikes.js";
import { loopsOver, type Part } from "./parts.js";
import { hasEffect, namedIn } from "./script.js";
import type { Cause, LivePart, Pruning, Verdict } from "./verdict.js";

/** Writes down what has been decided. */
export class Verdicts {
  readonly #scripts = new Map<Unit, Cause | undefined>();

  constructor(
    private readonly flow: Flow,
    private readonly liveness: Liveness,
    private readonly influences: Influences,
    private readonly host: Host,
    private readonly options: ResolvedOptions,
    /** What the roots that are not pages lead to. */
    private readonly outsidePages: Set<Unit>,
  ) {}

  of(facts: Facts): Verdict {
    const { graph } = this.flow;
    const { created } = this.liveness.of(facts);
    const pruning = created ? undefined : this.#pruningOf(facts);
    const isStatic = ({ use, expressions: [first], around }: Part): boolean =>
      use !== "active" && !pruning!.kept.includes(first.start) && !this.liveness.remaking(facts, around);
    const loaded = [...graph.loadedBy([facts.unit], false)];
    const needsScript = loaded.some((unit) => this.#acts(unit));
    const assumed = this.#assumedOf(facts);
    return {
      key: fnv1a(JSON.stringify([pruning, needsScript, assumed])).toString(36),
      source: facts.code.decorators.open ? undefined : fnv1a(facts.written.source),
      hasScript: !!this.#scriptOf(facts.unit),
      loadsScript: loaded.some((unit) => this.#scriptOf(unit)),
      needsScript,
      awaitsRouter: loaded.every((unit) => this.#canWait(unit)),
      isOpen: !pruning,
      isDefined: !pruning || (pruning.hasClass && !pruning.isAlone),
      assumed,
      renders: [...new Set(graph.renderedBy(facts).map(({ file }) => file))],
      live: this.#livePartsOf(facts),
      staticCount: pruning ? facts.parts.all.filter(isStatic).length : 0,
      pruning,
    };
  }

  #assumedOf(facts: Facts): Assumed | undefined {
    const { changes, read, running, earlyRows } = this.flow;
    const apart = findTakenApart(facts.data, changes, read);
    const mayRun = running.has(facts) && !facts.code.decorators.passive;
    // A value that is written is live anyway.
    const isStatic = ({ parent, key }: Need): boolean =>
      !changes.to(facts.data.of(parent!)).some(({ reach }) => typeof reach === "string" || reach.key === key);
    const primitives = mayRun ? [...facts.tracer.lentPrimitives].filter(isStatic).map(({ steps }) => steps) : [];
    const unshared = earlyRows.assumedOf(facts);
    return apart.length + primitives.length > 0 || unshared ? { apart, primitives, unshared } : undefined;
  }

  #pruningOf(facts: Facts): Pruning {
    const { kept, filledSlots, scripted, isTied, isInShadow } = this.liveness.of(facts);
    const parts = [...kept.keys(), ...(scripted ? readBackIn(facts, kept) : [])];
    const namesOf = (isWanted: (unit: Unit) => boolean): string[] =>
      facts.unit.imports.flatMap((link) => {
        const { target } = link;
        const units =
          typeof target === "string" || target.component ? [] : [...unitsFrom(target, (unit) => !unit.component)];
        return units.some(isWanted) ? link.names : [];
      });
    const isFile = ({ target, manner }: Import): boolean =>
      manner !== "bare" && (target === "asset" || target === "styles");
    return {
      kept: [...new Set(parts.flatMap(({ expressions }) => expressions.map(({ start }) => start)))].sort(
        (a, b) => a - b,
      ),
      remade: this.liveness.remadeIn(facts),
      distinct: this.liveness.distinctIn(facts).map(({ list }) => list.start),
      woken: this.liveness.wokenIn(facts).map(({ start }) => start),
      wrappers: facts.parts.children.flatMap(({ node }) =>
        scripted && this.liveness.onlyWraps(node) ? node.start : [],
      ),
      filledSlots: [...filledSlots.keys()].sort(),
      loaded: namesOf((unit) => !!this.#scriptOf(unit) || unit.imports.some(({ manner }) => manner === "bare")),
      assets: [
        ...facts.unit.imports.filter(isFile).flatMap(({ names }) => names),
        ...namesOf((unit) => unit.imports.some(isFile)),
      ],
      hasClass: !!scripted,
      isAlone: !isTied && !isInShadow,
      isSteady: [...kept.keys()].every((part) => !(facts.inputs.get(part)!.unsteady ?? facts.inputs.get(part)!.field)),
      wakesAsWhole: this.liveness.waking.restless.has(facts) && this.flow.graph.hasStore,
      isInPage: !this.outsidePages.has(facts.unit),
    };
  }

  /** Why loading a module does anything in the browser, if it does. */
  #scriptOf(unit: Unit): Cause | undefined {
    if (!this.#scripts.has(unit)) this.#scripts.set(unit, this.#findScript(unit));
    return this.#scripts.get(unit);
  }

  #findScript(unit: Unit): Cause | undefined {
    return (unit.component && this.liveness.of(this.flow.of(unit.component)).scripted) ?? this.#otherScriptOf(unit);
  }

  /** Why it has a script whatever becomes of its class. */
  #otherScriptOf(unit: Unit): Cause | undefined {
    const { component, module } = unit;
    const effect = this.#effectOf(unit);
    if (effect) return effect;
    const hasForm = this.options.clientSideRouting && component && hasRelativeForm({ served: component.written });
    return hasForm ? { reason: "the router takes its form", file: module.file, at: 0 } : undefined;
  }

  #effectOf(unit: Unit): Cause | undefined {
    const { statements, imports, module } = unit;
    const cause = (reason: string, at: number): Cause => ({ reason, file: module.file, at });
    const isNamed = namedIn(this.#sourceOf(module.file));
    const effect = statements.find((node) => hasEffect(node, isNamed) && !this.influences.onlySetsUp(unit, node));
    if (effect) return cause("its script runs when it is loaded", effect.start);
    const bare = imports.find(({ manner, target }) => manner === "bare" && hasCode(target));
    return bare && cause("it imports a module for what that does", bare.at);
  }

  /** Whether a module's script can do anything by itself, and not only when another component's writes to it or wakes it. */
  #acts(unit: Unit): boolean {
    if (!unit.component || !this.#scriptOf(unit)) return !!this.#scriptOf(unit);
    const facts = this.flow.of(unit.component);
    const { created, startsAtOnce, kept } = this.liveness.of(facts);
    const starts = (part: Part): boolean => part.use === "active" || !!facts.inputs.get(part)!.followed;
    const isShared = facts.defaults.length > 0 && kept.size > 0;
    return !!(created || startsAtOnce || isShared || [...kept.keys()].some(starts) || this.#otherScriptOf(unit));
  }

  /** Whether nothing but the router's state or a form's submission can set a module's code going. */
  #canWait(unit: Unit): boolean {
    if (!this.#scriptOf(unit)) return true;
    if (!unit.component || this.#effectOf(unit)) return false;
    const facts = this.flow.of(unit.component);
    const { scripted, created, startsAtOnce, isInShadow, kept } = this.liveness.of(facts);
    if (!scripted) return true;
    if (created || startsAtOnce || isInShadow || facts.code.decorators.shadow) return false;
    if (facts.written.nodes.some((node) => node.type === "element" && node.isDisabledEarly)) return false;
    return [...kept.keys()].every((part) =>
      part.use === "active"
        ? part.what === "#action" || part.what === "@submit"
        : (facts.inputs.get(part)!.followed ?? ROUTER) === ROUTER,
    );
  }

  #livePartsOf(facts: Facts): LivePart[] {
    const { created, kept } = this.liveness.of(facts);
    const { source, summary } = facts.written;
    const describe = (part: string, at: number, cause: Cause): LivePart => ({
      part,
      line: locate(source, at).line,
      reason: cause.reason,
      cause: { file: cause.file, line: locate(this.#sourceOf(cause.file), cause.at).line },
    });
    if (created) return [describe("the whole component", summary.tagAt.start, created)];
    const parts = facts.parts.all.filter((part) => kept.has(part) && !this.liveness.remaking(facts, part.around));
    const script = this.#scriptOf(facts.unit);
    if (!parts.length) return script ? [describe("the script", summary.tagAt.start, script)] : [];
    return parts.map((part) => describe(nameOf(part, source), part.at.start, kept.get(part)!));
  }

  #sourceOf(file: string): string {
    return this.host.readFile(file) as string;
  }
}

/** Whether it is a module that does more than import others. A component is judged by itself. */
function hasCode(target: Import["target"]): boolean {
  if (typeof target === "string") return target === "outside";
  return !target.component && target.statements.some((node) => node.type !== "ImportDeclaration" && !isTypeOnly(node));
}

function nameOf(part: Part, source: string): string {
  const text = source.slice(part.at.start, part.at.end).replace(/\s+/g, " ");
  switch (part.use) {
    case "active":
      return part.what;
    case "shown":
      return `{${text}}`;
    case "tested":
      return `#if="${text}"`;
    case "list":
      return `#for over ${text}`;
    case "given":
      return `<${part.child.className}> with ${text}`;
  }
}

/**
 * Static parts that show a value which the browser needs anyway. Reading it back from them spares sending it twice. A lone
 * number is smaller than the code for that.
 */
function readBackIn({ parts, inputs, tracer, code }: Facts, kept: Map<Part, unknown>): Part[] {
  if (code.decorators.passive) return [];
  const idOf = ({ steps }: Need): string => JSON.stringify(steps);
  const byKept = [...kept.keys()].flatMap((part) => inputs.get(part)!.need.all());
  const needed = [...tracer.readByActions, ...byKept];
  const [read, whole] = [needed, needed.filter(({ isWhole }) => isWhole)].map((needs) => new Set(needs.map(idOf)));
  const shownIn = (part: Part): Need | undefined => {
    const [expression, other] = part.expressions;
    if (part.use !== "shown" || other || !code.names.pathOf(expression)) return undefined;
    if (part.around.some(({ kind }) => kind !== "block")) return undefined;
    return inputs
      .get(part)!
      .need.all()
      .find(({ isWhole, isScalar, below }) => isWhole && (isScalar || !below.length));
  };
  const shown = new Set([...kept.keys()].flatMap((part) => shownIn(part) ?? []).map(idOf));
  return parts.all.filter((part) => {
    const need = shownIn(part);
    if (!need || shown.has(idOf(need))) return false;
    const isNeeded = read.has(idOf(need)) || need.lineage.some((outer) => whole.has(idOf(outer)));
    const isWorthIt = loopsOver(part).length > 0 || mayBe(need.type, "string", "unknown");
    return isNeeded && isWorthIt && !!shown.add(idOf(need));
  });
}
