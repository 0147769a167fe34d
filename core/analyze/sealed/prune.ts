import type * as ES from "@oxc-project/types";
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../parse/ast.js";
import { unhandled } from "../../unhandled.js";
import type { readComponent } from "../index.js";
import type {
  Analysis,
  Binding,
  Branch,
  ChildNode,
  ElementNode,
  Fragment,
  Loop,
  Reference,
  Text,
  ViewNode,
} from "../model.js";
import type { ComponentCode } from "../reachability/reachable.js";
import type { WrittenCode, analyzeReads } from "../reads/analysis.js";
import type { Need } from "../reads/need.js";
import { allNodes, fragmentsOf, holesOf } from "../view/traverse.js";
import { activityOf, expressionsIn, followsUrl, projectionId } from "./parts.js";
import { pruneScript } from "./script.js";
import type { Pruning } from "./verdict.js";

export type Reads = ReturnType<typeof analyzeReads>;

type Pruned = Pick<Analysis, "nodes" | "references" | "sides" | "sealed"> & { reads: Reads; wholeNeed: Need };

/** Takes all that the verdict does not keep out of a component, and finds what the rest reads. */
export function prune(
  { written, browser, sides }: ReturnType<typeof readComponent>,
  pruning: Pruning,
  findReads: (code: WrittenCode, report: Report) => Reads,
  report: Report,
): Pruned {
  // Static parts too must see no more of a record than is declared or named.
  const { code, need: wholeNeed } = findReads(browser, () => {});
  const { view, decorators } = browser;
  new Pruner(pruning, followsUrl(decorators, written.options)).fragment(view);
  const shown = browser.shown.filter(({ start }) => pruning.kept.includes(start));
  const nodes = allNodes(view);
  const references = referencesIn([...nodes.flatMap(codeIn), ...shown], written.references);
  const client = pruneScript(sides.client, { ...written, nodes, references });
  const reads = findReads({ ...browser, dataType: code.dataType, shown, script: client }, report);

  const { hasClass: hasScript, isAlone, isInPage, isSteady } = pruning;
  return {
    nodes,
    references,
    reads,
    wholeNeed,
    sides: {
      client,
      get server() {
        return sides.server;
      },
    },
    sealed: { hasScript, isAlone, isInPage, isSteady, hasLiveTitle: shown.length > 0 },
  };
}

/** For the server to check what the pruned build takes for granted. */
export function markDistinctLists({ nodes, source, summary }: ComponentCode, { distinct }: Pruning): void {
  for (const node of nodes) {
    if (node.type === "loop" && distinct.includes(node.list.start))
      node.distinctAs = `"${source.slice(node.list.start, node.list.end)}" in <${summary.tag}>`;
  }
}

/** Wraps what is not kept in static nodes, where only the server's plan finds it. */
class Pruner {
  readonly #kept: Set<number>;

  constructor(
    private readonly pruning: Pruning,
    private readonly followsUrl: boolean,
  ) {
    this.#kept = new Set(pruning.kept);
  }

  /** Gives whether anything is left of it. */
  fragment(fragment: Fragment): boolean {
    fragment.nodes = this.#nodes(fragment.nodes);
    return hasLive(fragment.nodes);
  }

  readonly #isKept = (expression?: ES.Expression): boolean => !!expression && this.#kept.has(expression.start);

  #nodes(nodes: ViewNode[]): ViewNode[] {
    const pruned: ViewNode[] = [];
    for (const node of nodes.flatMap((each) => (each.type === "text" ? this.#split(each.text) : each))) {
      const last = pruned.at(-1);
      if (this.#remains(node)) pruned.push(node);
      else if (last?.type === "static") last.nodes.push(node);
      else pruned.push({ type: "static", nodes: [node] });
    }
    return pruned;
  }

  /** Where only some of its holes are kept, each run of those becomes a text of its own. */
  #split(text: Text): ViewNode[] {
    const holes = holesOf(text);
    if (holes.every(this.#isKept) || !holes.some(this.#isKept)) return [{ type: "text", text }];
    const isLive = (part: Text["parts"][number]): boolean => typeof part !== "string" && this.#isKept(part);
    const runs: Text["parts"][] = [];
    text.parts.forEach((part, index) => {
      if (index > 0 && isLive(part) === isLive(text.parts[index - 1])) runs.at(-1)!.push(part);
      else runs.push([part]);
    });
    return runs.map((parts) => ({ type: "text", text: { kind: "text", parts } }));
  }

  #remains(node: ViewNode): boolean {
    switch (node.type) {
      case "separator":
      case "static":
        return false;
      case "text":
        return holesOf(node.text).some(this.#isKept);
      case "element":
        return this.#element(node);
      case "child":
        return this.#child(node);
      case "branch":
        return this.#branch(node);
      case "loop":
        return this.#loop(node);
      case "slot":
        return this.pruning.filledSlots.includes(node.name) || this.fragment(node.fallback);
      default:
        return unhandled(node);
    }
  }

  #bindings(tag: ElementNode | ChildNode): boolean {
    const isLive = (binding: Binding): boolean =>
      !!activityOf(binding, this.followsUrl) || expressionsIn(binding).some(this.#isKept);
    tag.servedBindings = tag.bindings;
    tag.bindings = tag.bindings.filter(isLive);
    return tag.bindings.length > 0;
  }

  #element(node: ElementNode): boolean {
    const hasBindings = this.#bindings(node);
    if (node.text && !holesOf(node.text).every(this.#isKept)) {
      node.children = [{ type: "text", text: node.text }];
      node.text = node.isTextLive = undefined;
    }
    if (node.content !== "raw") node.children = this.#nodes(node.children);
    const hasContent = !!node.text || (node.content !== "raw" && hasLive(node.children));
    return hasBindings || hasContent || !!node.chosen;
  }

  #child(node: ChildNode): boolean {
    const { data, projections } = node;
    node.served = { data, projections };
    const parts = data?.kind === "literal" ? data.parts.filter(({ value }) => this.#isKept(value)) : [];
    if (data?.kind === "literal") node.data = parts.length ? { kind: "literal", parts } : undefined;
    else if (!this.#isKept(data?.value)) node.data = undefined;
    if (this.pruning.woken.includes(node.start)) node.data ??= { kind: "literal", parts: [] };
    if (this.pruning.wrappers.includes(node.start)) seeThrough(node);
    node.projections = node.projections.filter(
      ({ name, content }) => this.pruning.remade.includes(projectionId(node, name)) || this.fragment(content),
    );
    node.children = this.#nodes(node.children);
    return this.#bindings(node) || !!node.data || node.projections.length > 0 || hasLive(node.children);
  }

  #branch(node: Branch): boolean {
    if (node.portal || node.boundary || this.#isKept(node.cases[0].test)) return true;
    node.servedTests = node.cases.map(({ test }) => test);
    node.cases = node.cases.map(({ content }) => ({ content }));
    return node.cases.filter(({ content }) => this.fragment(content)).length > 0;
  }

  #loop(node: Loop): boolean {
    if (this.#isKept(node.list)) return true;
    node.isFixed = true;
    return this.fragment(node.content);
  }
}

/** To the browser, what fills a wrapper's slot is simply inside its element. */
function seeThrough(wrapper: ChildNode): void {
  const [{ content }] = wrapper.projections;
  for (const inner of allNodes(content).flatMap(fragmentsOf))
    if (inner.parent === content) inner.parent = content.parent;
  Object.assign(wrapper, { children: content.nodes, projections: [] });
}

const hasLive = (nodes: ViewNode[]): boolean => nodes.some(({ type }) => type !== "static");

/** No handler is ever pruned. */
function referencesIn(spans: Span[], references: Reference[]): Reference[] {
  return references.filter(
    ({ node, isInHandler }) => isInHandler || spans.some(({ start, end }) => start <= node.start && node.end <= end),
  );
}

function codeIn(node: ViewNode): Span[] {
  switch (node.type) {
    case "separator":
    case "static":
    case "slot":
      return [];
    case "text":
      return holesOf(node.text);
    case "element":
      return [
        ...node.bindings.flatMap(expressionsIn),
        ...(node.text ? holesOf(node.text) : []),
        ...(node.chosen ? [node.chosen] : []),
      ];
    case "child": {
      const parts = node.data?.kind === "literal" ? node.data.parts : node.data ? [node.data] : [];
      return [...node.bindings.flatMap(expressionsIn), ...parts.map(({ value }) => value)];
    }
    case "branch":
      return node.cases.flatMap(({ test }) => test ?? []);
    case "loop":
      return [node.list, node.pattern, ...(typeof node.key === "object" ? [node.key] : [])];
  }
}
