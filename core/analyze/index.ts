import * as problems from "../diagnostics/analyze.js";
import type { Report } from "../diagnostics/diagnostic.js";
import type { ResolvedOptions } from "../options.js";
import type { Attribute, ComponentUse, ParsedFile, TemplateNode } from "../parse/ast.js";
import { checkNesting } from "../parse/nesting.js";
import { descendantsOf } from "../parse/traverse.js";
import type { Module, Project } from "../project/index.js";
import type { Context } from "./context.js";
import { Components } from "./imports.js";
import { isLeaf } from "./leaf.js";
import { isLoneLeaf } from "./leaf-lone.js";
import type { Analysis } from "./model.js";
import { Names } from "./names.js";
import { analyzePage, checkLoad } from "./pages.js";
import { hasServerContent, readsFlat } from "./plan/features.js";
import { planHydration } from "./plan/index.js";
import { planTies } from "./plan/ties.js";
import { Dependences } from "./plan/volatility.js";
import { splitScript } from "./reachability/index.js";
import { analyzeReads, type WrittenCode } from "./reads/analysis.js";
import { Need } from "./reads/need.js";
import { checkPassive } from "./passive.js";
import { pinLiveNodes, pinLoneLeaf } from "./pins.js";
import { fingerprintOf } from "./render/fingerprint.js";
import { planServer } from "./render/index.js";
import { readScript, type ScriptInfo } from "./script.js";
import { markDistinctLists, prune, type Reads } from "./sealed/prune.js";
import type { Verdict } from "./sealed/verdict.js";
import { analyzeSharedState } from "./shared-state/index.js";
import { dataTypeOf, summarize } from "./summary.js";
import { findTransportImports } from "./transports.js";
import { buildView } from "./view/index.js";
import { allNodes } from "./view/traverse.js";

export function analyze(
  module: Module & { component: ParsedFile },
  project: Project,
  options: ResolvedOptions,
  report: Report,
  verdict?: Verdict,
): Analysis {
  const whole = readComponent(module, project, options, report);
  const { written, markup, components } = whole;
  const { source, summary, script } = written;
  checkNestingAcross(module, components, report);
  checkLoad(written, report);

  const readChild = (child: Module, its: Project): WrittenCode => readComponent(child, its, options, () => {}).browser;
  const findReads = (code: WrittenCode, to: Report): Reads => analyzeReads(code, options, to, readChild);
  // Development keeps all of the code, for hot reloading and for its checks.
  const pruning = options.dev ? undefined : verdict?.pruning;
  const { reads, nodes, references, sides, sealed, wholeNeed } = pruning
    ? prune(whole, pruning, findReads, report)
    : {
        ...written,
        sides: whole.sides,
        reads: findReads(whole.browser, report),
        sealed: undefined,
        wholeNeed: undefined,
      };
  const { code, need: read } = reads;
  if (verdict?.pruning) markDistinctLists(written, verdict.pruning);
  const { decorators, dataType, view } = code;
  const isInMarkup = hasServerContent({ decorators, options });
  // A passive component needs no data, unless the browser has yet to render it.
  const [need, passiveNeed] = decorators.passive && isInMarkup ? [new Need(dataType), read] : [read];
  if (options.context === "isomorphic" && passiveNeed)
    checkPassive({ script: sides.client, nodes, references, decorators }, report);
  const dependences = new Dependences(code);
  if (options.context === "isomorphic" && isInMarkup) planHydration(need, code, dependences);
  const rowOrigins =
    options.context === "isomorphic" && isInMarkup && !decorators.passive
      ? planTies(code, dependences)
      : { fields: [], code: [] };
  const findings = {
    module,
    source,
    options,
    summary,
    script,
    sides,
    decorators,
    dataType,
    view,
    nodes,
    references,
    served: { nodes: written.nodes, references: written.references, need: wholeNeed },
    verdict,
    sealed,
    isGuarded: options.dev && !!verdict?.pruning && decorators.attributes.length + decorators.carry.length === 0,
    isPinned: !options.dev && !!verdict,
    isLone: false,
    need,
    passiveNeed,
    isFlat: readsFlat(passiveNeed ?? need),
    rowOrigins,
    transportImports: findTransportImports(module, project),
    readsSharedState: analyzeSharedState(
      pruning?.wakesAsWhole
        ? { ...written, script: whole.sides.client }
        : { ...written, nodes, references, script: sides.client },
      module,
      project,
      report,
    ),
    markup,
  };
  findings.isLone = isLoneLeaf(findings);
  if (findings.isLone) pinLoneLeaf(view);
  else if (findings.isPinned) pinLiveNodes(view);
  const server = planServer(findings);
  return { ...findings, isLeaf: isLeaf(findings), server, fingerprint: fingerprintOf(server, findings) };
}

/** What a component's own file says: its names, its view, and the two sides of its script. */
export function readComponent(module: Module, project: Project, options: ResolvedOptions, report: Report) {
  const { template, source } = module.component!;
  const summary = summarize(module, project, report);
  const { decorators } = summary;
  const script = readScript(module, summary.className, report);
  const dataType = dataTypeOf(module, project);
  const names = new Names(script, decorators, dataType, findRefs(template, script, report), report);
  const components = new Components(summary, script, project, report);
  const context: Context = { source, options, project, summary, names, components, report };

  const hooked = [...decorators.onSet, ...decorators.onGet].map(({ field }) => field);
  for (const field of [...decorators.carry, ...decorators.attributes, ...hooked]) names.checkField(field);
  const markup = decorators.markup.flatMap((listed) => {
    const found = components.require(listed.name, listed);
    return found ? { className: found === summary ? summary.className : listed.name, summary: found } : [];
  });
  const shown = analyzePage(context);
  const view = buildView(template, context);

  const { references } = names;
  const nodes = allNodes(view);
  const written = { source, options, summary, script, nodes, references };
  const sides = splitScript(written, report);
  const browser = { module, project, script: sides.client, decorators, dataType, names, view, shown };
  return { written, browser, sides, markup, components };
}

function findRefs(template: TemplateNode[], script: ScriptInfo, report: Report): Set<string> {
  const refs: (Attribute & { type: "Ref" })[] = [];
  for (const node of descendantsOf(template)) {
    if ("attributes" in node)
      for (const attribute of node.attributes) if (attribute.type === "Ref") refs.push(attribute);
  }
  for (const ref of refs) {
    const isTaken =
      ref.name === "data" ||
      script.members.get(ref.name)?.some(({ type, value }) => type === "MethodDefinition" && value);
    if (isTaken) report(problems.refIsMember(ref.name), ref);
  }
  return new Set(refs.map(({ name }) => name));
}

/** A child's markup lands inside its parent's, so the check goes through the files of both. */
function checkNestingAcross(entry: Module, components: Components, report: Report): void {
  const owners = new Map<ComponentUse, Module>();
  const opened = new Set<Module>();
  const templateOf = (module: Module): TemplateNode[] => {
    const template = module.component?.template ?? [];
    if (!opened.has(module))
      for (const node of descendantsOf(template)) if (node.type === "ComponentUse") owners.set(node, module);
    opened.add(module);
    return template;
  };
  checkNesting(templateOf(entry), report, (use) => {
    const child = components.find(owners.get(use)!, use.name);
    return {
      tag: child?.tag ?? "unknown-component",
      content: () => (child && !child.decorators.shadow ? templateOf(child.module) : undefined),
    };
  });
}
