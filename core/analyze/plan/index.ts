import type * as ES from "@oxc-project/types";
import { addTo } from "../../groups.js";
import type { ChildNode, ChildSource, Fragment, Loop, Source, ValueSource, ViewNode } from "../model.js";
import { findOuterNeeds, type Code } from "../reads/index.js";
import type { Need } from "../reads/need.js";
import { mayBe } from "../types.js";
import { allNodes, forEachNode, fragmentsOf } from "../view/traverse.js";
import { Candidates, isLastResort, type Candidate } from "./candidates.js";
import { Locator } from "./locator.js";
import { splitTexts } from "./texts.js";
import type { Dependences } from "./volatility.js";

/** Decides where in the markup the browser finds each value that it needs. The server carries the rest. */
export function planHydration(root: Need, code: Code, dependences: Dependences): void {
  const { view, names, decorators } = code;
  const locator = new Locator(root, names, decorators);
  const candidates = new Candidates(locator, decorators.markup.length > 0);

  const collect = (nodes: ViewNode[], fragment: Fragment): void => {
    for (const node of nodes) {
      // Another library's element may rewrite its own attributes and content.
      if (node.type === "element" && node.name.includes("-")) continue;
      if (node.type === "text") candidates.addText(node.text, fragment, true);
      else if (node.type === "branch" && node.cases[0].test) candidates.addFlag(node, node.cases[0].test, fragment);
      else if (node.type === "loop") planLoop(node, fragment, locator, dependences);
      else if (node.type === "child") planChild(node, fragment, locator);
      if ("bindings" in node) candidates.addBindings(node, fragment);
      if (node.type === "element" && node.text) candidates.addText(node.text, fragment, node.content === "normal");
      if ("children" in node) collect(node.children, fragment);
      for (const inner of readableFragmentsOf(node)) collect(inner.nodes, inner);
    }
  };
  collect(view.nodes, view);

  for (const candidate of choose(candidates.all.filter(({ source }) => !wouldInventKey(source)))) {
    candidate.accept();
    register(candidate.source);
  }
  splitTexts(view, candidates.readHoles);
  forEachNode(view, (node) => node.type === "loop" && node.source && finishLoop(node, code));
  assignRowMarks(view);
}

/** A child's `#try` may drop a slot's content after it has been rendered and marked, and `#load` keeps it out of reach. */
const readableFragmentsOf = (node: ViewNode): Fragment[] =>
  node.type === "child"
    ? node.projections.flatMap(({ content, isGuarded }) => (isGuarded || content.isLate ? [] : content))
    : fragmentsOf(node);

/** Such a source gives a value even where there was none, and code that has the whole object would see the key. */
function wouldInventKey({ need, isOptional }: ValueSource): boolean {
  const isEscaping = need.lineage.slice(1).some(({ escapes, isWhole }) => escapes && isWhole);
  return !isOptional && need.key !== null && isEscaping && mayBe(need.type, "undefined");
}

/** One source is enough wherever it is rendered whenever another is. */
function choose(candidates: Candidate[]): Candidate[] {
  const byNeed = new Map<Need, Candidate[]>();
  for (const candidate of candidates) addTo(byNeed, candidate.source.need, candidate);
  const hasSource = (need: Need): boolean => byNeed.has(need) || need.sources.length > 0 || need.below.some(hasSource);
  return [...byNeed].flatMap(([need, all]) => {
    const isContainer =
      need.below.some(hasSource) ||
      need.sources.some((source) => source.kind === "list" || (source.kind === "child" && !source.field));
    if (isContainer) return [];
    const chosen = new Map<Fragment, Candidate>();
    const isCovered = (fragment?: Fragment): boolean =>
      !!fragment && (chosen.has(fragment) || isCovered(fragment.parent));
    const usable = all.every(isLastResort) ? all : all.filter((candidate) => !isLastResort(candidate));
    usable.sort(
      (left, right) => depthOf(left.source.fragment) - depthOf(right.source.fragment) || left.cost - right.cost,
    );
    for (const candidate of usable)
      if (!isCovered(candidate.source.fragment)) chosen.set(candidate.source.fragment, candidate);
    return [...chosen.values()];
  });
}

function depthOf({ parent }: Fragment): number {
  return parent ? depthOf(parent) + 1 : 0;
}

function register<Kind extends Source>(source: Kind): Kind {
  const { need, fragment } = source;
  const { region, parent } = fragment;
  need.sources.push(source);
  region.sources.push(source);
  if (parent?.region === region) fragment.mark ??= region.markCount++;
  return source;
}

function planLoop(loop: Loop, fragment: Fragment, locator: Locator, dependences: Dependences): void {
  // An instance's getter may give the browser other items, so such rows are tied and not read back.
  if (dependences.of(loop.list).isVolatile) return;
  const place = locator.locate(loop.list, fragment);
  if (place?.need.each && mayBe(place.need.type, "array", "tuple", "unknown"))
    loop.source = register({ kind: "list", ...place, loop });
}

function planChild(child: ChildNode, fragment: Fragment, locator: Locator): void {
  const { data, summary } = child;
  const { passive, noSSRData } = summary.decorators;
  // What these show on the server is not what they were given.
  if (!data || passive || noSSRData || child.load) return;
  const sourceFor = (value: ES.Expression, detail: Partial<ChildSource> = {}): ChildSource | undefined => {
    const place = locator.locate(value, fragment);
    // A function is not in the markup. The child gets it from this component, which has it from its own owner.
    if (place?.need.isCalled) return undefined;
    return place && register({ kind: "child", ...place, child, ...detail });
  };
  if (data.kind === "shared") {
    data.source = sourceFor(data.value);
    return;
  }
  // What comes before a spread may be overridden by it, so only the last spread and the fields after it are certain.
  const spreads = data.parts.filter(({ name }) => name === undefined);
  const without = data.parts.flatMap(({ name }) => name ?? []);
  for (const part of data.parts.slice(Math.max(0, data.parts.indexOf(spreads.at(-1)!)))) {
    if (part.name !== undefined) part.source = sourceFor(part.value, { field: part.name });
    else if (spreads.length === 1) part.source = sourceFor(part.value, { without });
  }
}

function finishLoop(loop: Loop, code: Code): void {
  const nodes = allNodes(loop.content);
  const bindings = nodes.flatMap((node) => ("bindings" in node ? node.bindings : []));
  if (bindings.some(({ type }) => type === "ref" || type === "property" || type === "choice")) loop.wakesOn = "always";
  // Fetched content arrives after the search for these that a component makes on load.
  else if (
    code.decorators.endpoint &&
    nodes.some((node) => ("portal" in node && node.portal) || ("load" in node && node.load))
  )
    loop.wakesOn = "always";
  else {
    const outer = findOuterNeeds(loop, code);
    // A control's first run sets its default, so it must come before any write to what the control shows.
    const hasControls =
      nodes.some((node) => node.type === "element" && node.isTextLive) ||
      bindings.some((binding) => "isLive" in binding && binding.isLive);
    if (outer.length && hasControls) loop.wakesOn = "always";
    // An outer row runs all of its effects again when its item or index changes, and that has to reach these rows.
    else if (outer.length || loop.content.parent?.region.loop) loop.wakesOn = outer;
  }
}

/** Gives each list whose rows keep marks a mark in its own region. Inner lists must come first. */
function assignRowMarks(view: Fragment): void {
  for (const node of allNodes(view).reverse()) {
    if (node.type === "loop" && node.source && node.content.region.markCount)
      node.source.mark = node.source.fragment.region.markCount++;
  }
}
