import * as problems from "../../diagnostics/boundaries.js";
import type { ComponentUse, TemplateNode } from "../../parse/ast.js";
import type { Module } from "../../project/index.js";
import type { Context } from "../context.js";
import { freeNames } from "../free-names.js";
import type { ChildNode, LateLoad } from "../model.js";
import { descendantsOf } from "../../parse/traverse.js";
import { fnv1a } from "../render/fingerprint.js";
import { summarize } from "../summary.js";
import { findTransportImports, namesOfTransport } from "../transports.js";

const LISTENED_TO = /(?<=(?<!\b(?:window|document))\.addEventListener\(\s*["'`])[\w:-]+/g;
const BOUND_EVENTS = ["input", "change"];

const loadOf = ({ attributes }: ComponentUse) => attributes.find((attribute) => attribute.type === "Load");

const templateOf = ({ component }: Module): TemplateNode[] => component?.template ?? [];

/** Gives a child that has `#load` what both sides need for that. */
export function planLoad(use: ComponentUse, child: ChildNode, context: Context): void {
  const attribute = loadOf(use);
  // With no server there is no markup to show meanwhile.
  if (!attribute || context.options.context === "client") return;
  const { project, summary, report } = context;
  const modules = modulesFrom([use], summary.module, context, false);
  const origin = importOf(use.name, summary.module);
  const obstacle = origin ? obstacleTo(use, modules, context) : "it is not imported by that name";
  if (obstacle) return report(problems.loadHasNoEffect(use.name, obstacle), attribute);

  const inside = modulesFrom([use], summary.module, context, true);
  const hasStyles = (module: Module): boolean =>
    !!module.component?.style && context.options.css !== "inline" && !summarize(module, project).decorators.shadow;
  child.attributes.push({ name: "prism-load", value: attribute.when });
  child.load = {
    ...origin!,
    events: eventsIn(use.children, inside),
    components: modules.map((module) => ({ file: module.file, hasStyles: hasStyles(module) })),
    hash: fnv1a(modules.map(({ component }) => component!.source).join()),
  };
  for (const { content } of child.projections) content.isLate = true;
}

/** The components that some nodes render at any depth, each after those that it renders. */
function modulesFrom(uses: ComponentUse[], owner: Module, { components }: Context, withContent: boolean): Module[] {
  const [seen, found] = [new Set([owner]), [] as Module[]];
  const visit = (nodes: TemplateNode[], module: Module): void => {
    for (const node of nodes) {
      const child = node.type === "ComponentUse" && components.find(module, node.name)?.module;
      if (!child || seen.has(child)) continue;
      seen.add(child);
      visit(descendantsOf(templateOf(child)), child);
      found.push(child);
    }
  };
  visit(withContent ? descendantsOf(uses) : uses, owner);
  return found;
}

function importOf(name: string, { script }: Module): Pick<LateLoad, "specifier" | "exported"> | undefined {
  for (const node of script?.program.body ?? []) {
    if (node.type !== "ImportDeclaration") continue;
    const part = node.specifiers.find(({ local }) => local.name === name);
    if (!part) continue;
    const imported = part.type === "ImportSpecifier" ? part.imported : { name: "default" };
    return { specifier: node.source.value, exported: "name" in imported ? imported.name : imported.value };
  }
}

function obstacleTo(
  use: ComponentUse,
  modules: Module[],
  { summary: { module }, project }: Context,
): string | undefined {
  const isEager = (node: TemplateNode): boolean =>
    node.type === "ComponentUse" && node.name === use.name && !loadOf(node);
  if (descendantsOf(templateOf(module)).some(isEager)) return "the template also has it without #load";
  const code = module.script!.program.body.filter(({ type }) => type !== "ImportDeclaration");
  if (freeNames(code).some(({ node }) => node.type === "Identifier" && node.name === use.name))
    return "the script uses its class";
  const transports = (each: Module): boolean =>
    namesOfTransport(each).length + findTransportImports(each, project).length > 0;
  if ((use.data || use.fields.length) && modules.some(transports) && !transports(module))
    return "its data may need a transport that only it imports";
}

/** An image's events are repeated for a late script anyway. */
function eventsIn(content: TemplateNode[], modules: Module[]): string[] {
  const nodes = [...content, ...modules.flatMap(templateOf)];
  const byHand = modules.flatMap(({ component }) => component!.source.match(LISTENED_TO) ?? []);
  const attributes = descendantsOf(nodes).flatMap((node) => ("attributes" in node ? node.attributes : []));
  const names = attributes.flatMap((each) =>
    each.type === "Event" ? each.name : each.type === "Bind" ? BOUND_EVENTS : [],
  );
  return [...new Set([...names, ...byHand])].filter((name) => name !== "load" && name !== "error");
}
