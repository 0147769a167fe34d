// Which components browser code gets hold of other than through a template: by class, by tag, or by searching the DOM.

import type * as ES from "@oxc-project/types";
import { freeNames } from "../free-names.js";
import { isFunction, keyName, namesIn, staticString, unwrap, walk } from "../syntax.js";
import { unitsFrom, type Component, type Graph, type Unit } from "./graph.js";
import type { Cause } from "./verdict.js";

export type Expose = (component: Component, cause: Cause) => void;

export function findExposed(graph: Graph, expose: Expose): void {
  const units = [...graph.units.values()];
  const byTag = new Map(graph.components.map((component) => [component.written.summary.tag, component]));
  const elements = new Elements(units);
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

const LEADS_TO_ELEMENTS = new RegExp(
  `^(?:${`querySelector(All)? getElements?By\\w+ closest elements?FromPoint composedPath getRootNode assigned\\w+ cloneNode
  (parent|offsetParent)(Element|Node)? children childNodes (first|last)(Element)?Child (next|previous)(Element)?Sibling
  target (current|related)Target activeElement host`.replace(/\s+/g, "|")})$`,
);
const PASSES_THEM_ON = /^(?:\d+|at|item|find|findLast|filter|slice|pop|shift|values|from|get|reverse|toReversed)$/;
/** A selector whose last step is one of HTML's own elements. */
const FINDS_BUILT_IN = /^(?:[^,]*[\s>+~])?[a-z][a-z\d]*(?:[.#:][-\w]+|\[[^\]]*\])*$/;

/** The elements that code finds in the document. It follows them by name, whatever the scope, which errs toward too many. */
class Elements {
  readonly #names = new Set<string>();
  readonly #functions = new Map<string, (ES.Function | ES.ArrowFunctionExpression)[]>();

  constructor(units: Unit[]) {
    const nodes: ES.Node[] = [];
    for (const code of units.flatMap(codeOf)) walk(code, (node) => void nodes.push(node));
    for (const node of nodes) {
      const [name, value] = declarationOf(node);
      if (name && value && isFunction(value)) this.#functions.set(name, [...(this.#functions.get(name) ?? []), value]);
    }
    for (let size = -1; size !== this.#names.size;) {
      size = this.#names.size;
      for (const node of nodes) this.#spread(node);
    }
  }

  /** The members of such an element that a node reads or writes. */
  membersUsedBy(node: ES.Node): string[] {
    if (node.type === "MemberExpression") return this.#mayBe(node.object) ? [keyName(node) ?? []].flat() : [];
    if (node.type === "CallExpression" && nameOf(node.callee) === "assign")
      return this.#mayBe(node.arguments[0]) ? ["data"] : [];
    if (node.type !== "VariableDeclarator" || node.id.type !== "ObjectPattern" || !this.#mayBe(node.init)) return [];
    return node.id.properties.flatMap((property) => (property.type === "Property" && keyName(property)) || []);
  }

  #spread(node: ES.Node): void {
    const add = (names: (string | undefined)[]): void => names.forEach((name) => name && this.#names.add(name));
    const [name, value] = declarationOf(node);
    if (value && isFunction(value) ? this.#gives(value) : this.#mayBe(value)) add([name]);
    if (node.type === "VariableDeclarator" && node.id.type === "ArrayPattern" && this.#mayBe(node.init))
      add(namesIn(node.id));
    if (node.type === "ObjectPattern")
      for (const property of node.properties)
        if (property.type === "Property" && LEADS_TO_ELEMENTS.test(keyName(property) ?? ""))
          add(namesIn(property.value));
    if (node.type === "ForOfStatement" && this.#mayBe(node.right))
      add(node.left.type === "VariableDeclaration" ? namesIn(node.left.declarations[0].id) : [nameOf(node.left)]);
    if (node.type !== "CallExpression") return;
    const callee = unwrap(node.callee);
    const isOnElements = callee.type === "MemberExpression" && this.#mayBe(callee.object);
    node.arguments.forEach((argument, index) => {
      if (isFunction(argument) && isOnElements && nameOf(callee) !== "addEventListener")
        add(namesIn(argument.params[0]));
      if (!this.#mayBe(argument)) return;
      for (const { params } of this.#functions.get(nameOf(callee) ?? "") ?? []) add(namesIn(params[index]));
      if (callee.type === "MemberExpression" && /^(?:push|add|set)$/.test(nameOf(callee) ?? ""))
        add([nameOf(callee.object)]);
    });
  }

  #gives({ body }: ES.Function | ES.ArrowFunctionExpression): boolean {
    let gives = this.#mayBe(body);
    if (body) walk(body, (node) => void (gives ||= node.type === "ReturnStatement" && this.#mayBe(node.argument)));
    return gives;
  }

  #mayBe(expression: ES.Node | null | undefined): boolean {
    const node = expression && unwrap(expression as ES.Expression);
    switch (node?.type) {
      case "Identifier":
        return this.#names.has(node.name);
      case "MemberExpression": {
        const key = keyName(node);
        if (key === undefined || PASSES_THEM_ON.test(key)) return this.#mayBe(node.object);
        return LEADS_TO_ELEMENTS.test(key) || (node.object.type === "ThisExpression" && this.#names.has(key));
      }
      case "CallExpression": {
        const [first] = node.arguments;
        if (/^(?:querySelector(?:All)?|closest)$/.test(nameOf(node.callee) ?? ""))
          return !findsOnlyKnown((first && staticString(first)) ?? "*");
        return this.#mayBe(node.callee) || (nameOf(node.callee) === "from" && this.#mayBe(first));
      }
      case "ArrayExpression":
        return node.elements.some((item) => this.#mayBe(item?.type === "SpreadElement" ? item.argument : item));
      case "LogicalExpression":
        return this.#mayBe(node.left) || this.#mayBe(node.right);
      case "ConditionalExpression":
        return this.#mayBe(node.consequent) || this.#mayBe(node.alternate);
      default:
        return false;
    }
  }
}

/** A component whose tag it ends in is found by that tag. */
const findsOnlyKnown = (selector: string): boolean =>
  FINDS_BUILT_IN.test(selector.replace(/(?<=^|[\s>+~])([a-z][a-z\d]*)-[-\w]*/g, "$1"));

function nameOf(expression: ES.Node): string | undefined {
  const node = unwrap(expression as ES.Expression);
  return node.type === "Identifier" ? node.name : node.type === "MemberExpression" ? keyName(node) : undefined;
}

/** The name that a node gives a value to, and the value. */
function declarationOf(node: ES.Node): [name?: string, value?: ES.Node | null] {
  switch (node.type) {
    case "VariableDeclarator":
      return [nameOf(node.id), node.init];
    case "AssignmentExpression":
      return [nameOf(node.left), node.right];
    case "FunctionDeclaration":
      return [node.id?.name, node];
    case "MethodDefinition":
    case "PropertyDefinition":
      return [keyName(node), node.value];
    default:
      return [];
  }
}
