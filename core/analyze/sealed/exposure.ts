// Which components browser code gets hold of other than through a template: by class, by tag, or by searching the DOM.

import type * as ES from "@oxc-project/types";
import { freeNames } from "../free-names.js";
import { browserGlobals, standardGlobals } from "../globals.js";
import { namesUsedBy } from "../reachability/reachable.js";
import { keyName, namesIn, staticString, unwrap, walk } from "../syntax.js";
import { DATA, Elements } from "./elements.js";
import { isPageUnit, unitsFrom, type Component, type Graph, type Unit } from "./graph.js";
import { ROUTER } from "./influences.js";
import { packageFolderOf, type ReadPackage } from "./packages.js";
import { isModuleSyntax, mentionsThis } from "./uses.js";
import type { Cause } from "./verdict.js";

export type Expose = (component: Component, cause: Cause) => void;

/** @param roots The server may give those that are not pages any `id`. */
export function findExposed(graph: Graph, roots: Unit[], expose: Expose, readPackage?: ReadPackage): void {
  const units = [...graph.units.values()];
  const byTag = new Map(graph.components.map((component) => [component.written.summary.tag, component]));
  const elements = new Elements(units.flatMap(codeOf));
  const globals = new Map(units.flatMap(unknownGlobalsIn));
  const identified = new Elements(globals.size ? units.flatMap(codeOf) : [], (node) => globals.has(node));
  const { byId, withAnyId } = findIdentified(graph, roots);
  for (const unit of units) {
    const exposeAll = (components: (Component | undefined)[], reason: string, at: number): void => {
      for (const component of components) if (component) expose(component, { reason, file: unit.module.file, at });
    };
    findByTemplate(unit, graph, byTag, exposeAll);
    findByImport(unit, graph, exposeAll);
    findByPackage(unit, graph, elements, exposeAll, readPackage);
    const visit = (node: ES.Node): boolean => {
      const text = node.type === "TemplateElement" ? node.value.cooked : staticString(node);
      for (const word of text?.toLowerCase().split(/[^-\w\u00b7-\ud7ff]+/) ?? [])
        exposeAll([byTag.get(word)], "code names its tag", node.start);
      if (createsAnyTag(node)) exposeAll(graph.components, "code creates elements of any tag", node.start);
      for (const key of elements.membersUsedBy(node))
        exposeAll(graph.components.filter(has(key)), `code uses ${key} of an element that it has found`, node.start);
      if (globals.has(node)) exposeAll(byId.get(globals.get(node)!) ?? [], "code names its id", node.start);
      for (const key of identified.membersUsedBy(node))
        exposeAll(withAnyId.filter(has(key)), `code uses ${key} of a global, which its id may name`, node.start);
      return !onlyPassesNames(node);
    };
    for (const node of codeOf(unit)) walk(node, visit);
  }
}

const has =
  (key: string) =>
  ({ browser }: Component): boolean =>
    key === DATA || browser.script.members.has(key);

/** An element with an `id` is a global of that name. Gives each node that may be one, with the name or else "". */
function unknownGlobalsIn(unit: Unit): [ES.Node, string][] {
  const { module, project, component } = unit;
  const found: [ES.Node, string][] = [];
  const note = (node: ES.Node, name = ""): void => {
    if (!standardGlobals.has(name) && !browserGlobals.has(name)) found.push([node, name]);
  };
  const ambient = (module.script?.program.body ?? []).flatMap((node) =>
    node.type === "VariableDeclaration" && node.declare ? node.declarations.flatMap(({ id }) => namesIn(id)) : [],
  );
  const isWindow = (node: ES.Node): boolean =>
    node.type === "Identifier" && /^(?:window|globalThis|self)$/.test(node.name);
  for (const code of codeOf(unit).filter((node) => !onlyPassesNames(node))) {
    for (const { node } of freeNames([code])) {
      if (
        node.type !== "Identifier" ||
        !/^(?:module|global|clientGlobal)$/.test(component?.browser.names.meaningOf(node)?.kind ?? "module")
      )
        continue;
      if (node.name !== ROUTER && (ambient.includes(node.name) || !project.topLevelName(module, node.name)))
        note(node, node.name);
    }
    walk(code, (node) => {
      if (node.type === "MemberExpression" && isWindow(unwrap(node.object))) note(node, keyName(node));
      if (
        node.type === "VariableDeclarator" &&
        node.id.type === "ObjectPattern" &&
        node.init &&
        isWindow(unwrap(node.init))
      )
        for (const property of node.id.properties) if (property.type === "Property") note(property, keyName(property));
    });
  }
  return found;
}

function findIdentified(graph: Graph, roots: Unit[]): { byId: Map<string, Component[]>; withAnyId: Component[] } {
  const byId = new Map<string, Component[]>();
  const withAnyId = roots.flatMap((unit) =>
    isPageUnit(unit) || unit.component?.browser.decorators.layout ? [] : (unit.component ?? []),
  );
  for (const { node } of graph.components.flatMap(({ parts }) => parts.children)) {
    const child = graph.componentOf(node.summary);
    const id = node.attributes.find(({ name }) => name === "id")?.value;
    if (id) byId.set(id, [...(byId.get(id) ?? []), child]);
    if (node.bindings.some((binding) => binding.type === "attribute" && binding.name === "id")) withAnyId.push(child);
  }
  // A name that code works out may be any of them.
  return { byId: byId.set("", [...byId.values()].flat()), withAnyId };
}

type ExposeAll = (components: (Component | undefined)[], reason: string, at: number) => void;

const onlyPassesNames = (node: ES.Node): boolean =>
  isModuleSyntax(node) || (node.type === "ExportDefaultDeclaration" && node.declaration.type === "Identifier");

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
  const names = codeOf(unit).flatMap((code) => (onlyPassesNames(code) ? [] : freeNames([code])));
  const harmless = staticUsesIn(unit);
  for (const { node } of names.filter((name) => !harmless.has(name.node))) {
    const meaning = component?.browser.names.meaningOf(node)?.kind ?? "module";
    if (node.type !== "Identifier" || meaning !== "module") continue;
    // Following a name into a package is costly, and only a capital can start a class of one.
    const origin =
      /^\p{Lu}/u.test(node.name) || isOwnImport(unit, node.name) ? project.lookUp(module, node.name) : undefined;
    if (origin?.kind === "component") expose([graph.componentOf(origin)], "code names its class", node.start);
  }
}

/** A package finds a component by its tag, or is handed an element that the app has found. */
function findByPackage(
  unit: Unit,
  graph: Graph,
  elements: Elements,
  expose: ExposeAll,
  readPackage?: ReadPackage,
): void {
  for (const { specifier, path, target, names, at } of unit.imports) {
    if (target !== "outside") continue;
    const folder = packageFolderOf(path);
    const text = folder ? readPackage?.(specifier, unit.module.file, folder) : undefined;
    const named = graph.components.filter(({ written }) => text?.tags.has(written.summary.tag));
    expose(named, `the package ${specifier} names its tag`, at);
    const visit = (node: ES.Node): void => {
      if (node.type !== "CallExpression" && node.type !== "NewExpression") return;
      if (elements.goesTo(node) && namesUsedBy(node.callee).some((name) => names.includes(name)))
        expose(graph.components, `code gives ${specifier} an element that it has found`, node.start);
    };
    if (text?.usesData ?? true) for (const code of codeOf(unit)) walk(code, visit);
  }
}

/** Where a component names its class only to get at a static member, which does nothing with the class in its turn. */
function staticUsesIn(unit: Unit): Set<ES.Node> {
  const found = new Set<ES.Node>();
  const { script, summary } = unit.component?.written ?? {};
  const keys = (script?.node?.body.body ?? []).flatMap((member) =>
    "key" in member && member.static && !mentionsThis(member) ? (keyName(member) ?? []) : [],
  );
  const visit = (node: ES.Node): void => {
    if (node.type !== "MemberExpression" || !keys.includes(keyName(node) ?? "")) return;
    if (node.object.type === "Identifier" && node.object.name === summary!.className) found.add(node.object);
  };
  for (const code of keys.length ? codeOf(unit) : []) walk(code, visit);
  return found;
}

const isOwnImport = ({ imports }: Unit, name: string): boolean =>
  imports.some(({ names, target }) => typeof target !== "string" && names.includes(name));

function createsAnyTag(node: ES.Node): boolean {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  const [tag] = node.arguments;
  return keyName(node.callee) === "createElement" && !!tag && staticString(tag) === undefined;
}
