// Which components browser code gets hold of other than through a template: by class, by tag, or by searching the DOM.

import type * as ES from "@oxc-project/types";
import { freeNames } from "../free-names.js";
import { keyName, staticString, walk } from "../syntax.js";
import { Elements } from "./elements.js";
import { unitsFrom, type Component, type Graph, type Unit } from "./graph.js";
import type { Cause } from "./verdict.js";

export type Expose = (component: Component, cause: Cause) => void;

export function findExposed(graph: Graph, expose: Expose): void {
  const units = [...graph.units.values()];
  const byTag = new Map(graph.components.map((component) => [component.written.summary.tag, component]));
  const elements = new Elements(units.flatMap(codeOf));
  for (const unit of units) {
    const exposeAll = (components: (Component | undefined)[], reason: string, at: number): void => {
      for (const component of components) if (component) expose(component, { reason, file: unit.module.file, at });
    };
    findByTemplate(unit, graph, byTag, exposeAll);
    findByImport(unit, graph, exposeAll);
    const visit = (node: ES.Node): boolean => {
      const text = node.type === "TemplateElement" ? node.value.cooked : staticString(node);
      for (const word of text?.toLowerCase().split(/[^-\w\u00b7-\ud7ff]+/) ?? [])
        exposeAll([byTag.get(word)], "code names its tag", node.start);
      if (createsAnyTag(node)) exposeAll(graph.components, "code creates elements of any tag", node.start);
      for (const key of elements.membersUsedBy(node)) {
        const hasIt = ({ browser }: Component): boolean => key === "data" || browser.script.members.has(key);
        exposeAll(graph.components.filter(hasIt), `code uses ${key} of an element that it has found`, node.start);
      }
      return !isModuleSyntax(node);
    };
    for (const node of codeOf(unit)) walk(node, visit);
  }
}

type ExposeAll = (components: (Component | undefined)[], reason: string, at: number) => void;

const isModuleSyntax = (node: ES.Node): boolean =>
  node.type === "ImportDeclaration" ||
  node.type === "ImportExpression" ||
  node.type === "ExportAllDeclaration" ||
  (node.type === "ExportNamedDeclaration" && !node.declaration) ||
  (node.type === "ExportDefaultDeclaration" && node.declaration.type === "Identifier");

const codeOf = ({ code, component }: Unit): ES.Node[] => [
  ...code,
  ...(component?.parts.all.flatMap(({ expressions }) => expressions) ?? []),
];

function findByTemplate({ component }: Unit, graph: Graph, byTag: Map<string, Component>, expose: ExposeAll): void {
  for (const node of component?.written.nodes ?? []) {
    if (node.type === "element") expose([byTag.get(node.name)], "a template writes its tag", node.start);
    if (node.type === "child" && node.bindings.some(({ type }) => type !== "attribute" && type !== "event"))
      expose([graph.componentOf(node.summary)], "its owner holds its element", node.start);
  }
}

function findByImport(unit: Unit, graph: Graph, expose: ExposeAll): void {
  const { module, project, component } = unit;
  for (const { manner, target, at } of unit.imports) {
    // A root script's bare import only loads a component.
    if (typeof target === "string" || manner === "named" || (manner === "bare" && !component)) continue;
    const inside = [...unitsFrom(target, (_, importer) => !importer.component)].map((each) => each.component);
    expose(inside, "it is imported for use outside a template", at);
  }
  const names = codeOf(unit).flatMap((code) => (isModuleSyntax(code) ? [] : freeNames([code])));
  for (const { node } of names) {
    const meaning = component?.browser.names.meaningOf(node)?.kind ?? "module";
    if (node.type !== "Identifier" || meaning !== "module") continue;
    // Following a name into a package is costly, and only a capital can start a class of one.
    const origin =
      /^\p{Lu}/u.test(node.name) || isOwnImport(unit, node.name) ? project.lookUp(module, node.name) : undefined;
    if (origin?.kind === "component") expose([graph.componentOf(origin)], "code names its class", node.start);
  }
}

const isOwnImport = ({ imports }: Unit, name: string): boolean =>
  imports.some(({ names, target }) => typeof target !== "string" && names.includes(name));

function createsAnyTag(node: ES.Node): boolean {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  const [tag] = node.arguments;
  return keyName(node.callee) === "createElement" && !!tag && staticString(tag) === undefined;
}
