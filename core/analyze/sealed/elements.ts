import type * as ES from "@oxc-project/types";
import { isFunction, keyName, nameOf, namesIn, someNode, staticString, unwrap, walk } from "../syntax.js";

const LEADS_TO_ELEMENTS = new RegExp(
  `^(?:${`querySelector(All)? getElements?By\\w+ closest elements?FromPoint composedPath getRootNode assigned\\w+ cloneNode
  parent(Element|Node) offsetParent children childNodes (first|last)(Element)?Child (next|previous)(Element)?Sibling
  (next|previous|current|anchor|focus)Node (added|removed)Nodes target (current|related)Target (active|src|owner)Element host
  (start|end|commonAncestor)Container`.replace(/\s+/g, "|")})$`,
);
const GIVES_MANY =
  /^(?:querySelectorAll|getElementsBy\w+|elementsFromPoint|composedPath|assigned(?:Elements|Nodes)|children|\w+Nodes|from|of|all|map|flatMap|filter|slice|splice|flat|concat|sort|reverse|to(?:Sorted|Reversed)|values|entries)$/;
const TAKES_SELECTOR = /^(?:querySelector(?:All)?|closest)$/;
const PASSES_THEM_ON =
  /^(?:\d+|at|item|find|findLast|filter|slice|splice|pop|shift|values|entries|get|deref|flat|concat|sort|reverse|to(?:Sorted|Reversed))$/;
/** These give what they are given, or what the function that they are given does. */
const GIVES_ARGUMENT = /^(?:from|of|resolve|all|race|any|map|flatMap|reduce|then|concat|Map|Set|WeakRef)$/;
/** A selector whose last step is one of HTML's own elements. */
const FINDS_BUILT_IN = /^(?:[^,]*[\s>+~])?[a-z][a-z\d]*(?:[.#:][-\w]+|\[[^\]]*\])*$/;

/** Every component has this member, so it also stands for one that code works out. */
export const DATA = "data";

type Callable = ES.Function | ES.ArrowFunctionExpression;

/**
 * The elements that code finds in the document, and the collections and promises of them. It follows them by name,
 * whatever the scope, which errs toward too many.
 */
export class Elements {
  /** Of variables and functions, and with a dot before them of properties. */
  readonly #names = new Set<string>();
  /** Those of them that may be one element, where a key that is worked out is a member and not an index. */
  readonly #singles = new Set<string>();
  /** The names of objects that have an element in a property. */
  readonly #holders = new Set<string>();
  /** The patterns that take an element apart, and each `this` that is one. */
  readonly #nodes = new Set<ES.Node>();
  /** By each name that they go by. */
  readonly #functions = new Map<string, Set<Callable>>();
  #hasGrown = true;

  /** @param isElement Which expressions, and properties of patterns, give an element to begin with. */
  constructor(
    roots: ES.Node[],
    private readonly isElement = searchesDom,
  ) {
    const nodes: ES.Node[] = [];
    for (const code of roots) walk(code, (node) => void nodes.push(node));
    while (this.#hasGrown) {
      this.#hasGrown = false;
      for (const node of nodes) this.#spread(node);
    }
  }

  /** The members of such an element that a node reads or writes. */
  membersUsedBy(node: ES.Node): string[] {
    if (node.type === "MemberExpression" && this.#mayBe(node.object))
      return [keyName(node) ?? (this.#isMany(node.object) ? [] : DATA)].flat();
    if (node.type === "CallExpression" && takesMembers(node)) return this.#mayBe(node.arguments[0]) ? [DATA] : [];
    if (node.type !== "ObjectPattern" || !this.#nodes.has(node)) return [];
    return node.properties.map((property) => (property.type === "Property" && keyName(property)) || DATA);
  }

  /** Whether a call is given such an element. */
  goesTo(call: ES.CallExpression | ES.NewExpression): boolean {
    return call.arguments.some((argument) => this.#gives(argument) || this.#holds(argument));
  }

  #add<Item>(set: Set<Item>, item: Item): void {
    this.#hasGrown ||= !set.has(item);
    set.add(item);
  }

  #name(name: string, isMany: boolean): void {
    this.#add(this.#names, name);
    if (!isMany) this.#add(this.#singles, name);
  }

  /** Gives a variable, a property or a pattern whatever elements or functions a value may be. */
  #assign(target: ES.Node | null | undefined, value: ES.Node | null | undefined): void {
    if (!target || !value) return;
    if (this.#gives(value)) this.#give(target, this.#isMany(value));
    if (target.type === "MemberExpression" && this.#mayBe(target.object)) this.#giveThis(value);
    const name = nameOf(target.type === "AssignmentPattern" ? target.left : target);
    if (!name) return;
    if (this.#holds(value)) this.#add(this.#holders, name);
    for (const callable of this.#functionsAt(value)) {
      if (!this.#functions.has(name)) this.#functions.set(name, new Set());
      this.#add(this.#functions.get(name)!, callable);
    }
  }

  /** An element calls a listener as its own method. One that is taken from an object is most likely bound. */
  #giveThis(listener: ES.Node): void {
    for (const callable of listener.type === "MemberExpression" ? [] : this.#functionsAt(listener))
      if (callable.type !== "ArrowFunctionExpression")
        walk(callable, (node) => (node.type === "ThisExpression" ? this.#add(this.#nodes, node) : undefined));
  }

  #give(target: ES.Node | null | undefined, isMany = false): void {
    const inner = (target && unwrap(target as ES.Expression)) as ES.Node | null | undefined;
    switch (inner?.type) {
      case "Identifier":
        return this.#name(inner.name, isMany);
      case "MemberExpression":
      case "Property":
      case "MethodDefinition":
      case "PropertyDefinition": {
        const key = keyName(inner);
        if (key === undefined || /^\d+$/.test(key))
          return this.#give("object" in inner ? inner.object : undefined, true);
        // A template names the members of its class without `this`.
        const isOfClass =
          inner.type === "MemberExpression" ? inner.object.type === "ThisExpression" : inner.type !== "Property";
        if (isOfClass) this.#name(key, isMany);
        if ("object" in inner) this.#add(this.#holders, nameOf(inner.object) ?? "this");
        return this.#name(`.${key}`, isMany);
      }
      case "ObjectPattern":
        return isMany ? undefined : this.#add(this.#nodes, inner);
      case "ArrayPattern":
        return inner.elements.forEach((element) => this.#give(element));
      case "AssignmentPattern":
        return this.#give(inner.left, isMany);
      case "RestElement":
        return this.#give(inner.argument, true);
      case "TSParameterProperty":
        this.#name(`.${namesIn(inner.parameter)[0]}`, isMany);
        return this.#give(inner.parameter, isMany);
      case "VariableDeclaration":
        return this.#give(inner.declarations[0].id);
      default:
        return;
    }
  }

  #spread(node: ES.Node): void {
    this.#assign(...declarationOf(node));
    if (node.type === "ObjectPattern")
      for (const property of node.properties)
        if (property.type === "Property" && (this.isElement(property) || this.#names.has(`.${keyName(property)}`)))
          this.#give(property.value, this.#isMany(property));
    if (node.type === "ForOfStatement" && this.#mayBe(node.right)) this.#give(node.left);
    if (node.type === "CallExpression" || node.type === "NewExpression") this.#call(node);
  }

  #call(node: ES.CallExpression | ES.NewExpression): void {
    const callee = unwrap(node.callee);
    const name = nameOf(callee) ?? "";
    const source = callee.type !== "MemberExpression" ? undefined : name === "from" ? node.arguments[0] : callee.object;
    const isOnElements = this.#mayBe(source);
    const isIndirect = !!source && /^(?:call|apply|bind)$/.test(name);
    // Then any argument may be any parameter.
    const isShifted = isIndirect || node.arguments.some(({ type }) => type === "SpreadElement");
    const called = this.#functionsAt(isIndirect ? source : callee);
    // Code that is not followed, as `setTimeout` is, may hand its arguments to a function among them.
    const passesOn = !called.length && node.arguments.some((argument) => this.#mayBe(argument));
    node.arguments.forEach((argument, index) => {
      const callbacks = this.#functionsAt(argument);
      if (isOnElements && name === "addEventListener") this.#giveThis(argument);
      else if (isOnElements) for (const { params } of callbacks) this.#give(params[name === "reduce" ? 1 : 0]);
      else if (passesOn) for (const param of callbacks.flatMap(({ params }) => params)) this.#give(param);
      for (const { params } of called) {
        const rest = params.find(({ type }) => type === "RestElement");
        if (!isShifted) this.#assign(params[index] ?? rest, argument);
        else if (this.#mayBe(argument)) for (const param of params) this.#give(param);
      }
      if (/^(?:push|unshift|add|set)$/.test(name) && this.#mayBe(argument)) this.#give(source, true);
    });
  }

  #functionsAt(expression: ES.Node): Callable[] {
    const node = unwrap(expression as ES.Expression);
    return isFunction(node) ? [node] : [...(this.#functions.get(nameOf(node) ?? "") ?? [])];
  }

  /** Of what `#mayBe` accepts: whether it is sure to be a collection. */
  #isMany(expression: ES.Node): boolean {
    const node = unwrap(expression as ES.Expression) as ES.Node;
    if (node.type === "Identifier") return !this.isElement(node) && !this.#singles.has(node.name);
    if (node.type === "CallExpression") return GIVES_MANY.test(nameOf(node.callee) ?? "");
    if (node.type !== "MemberExpression" && node.type !== "Property") return node.type === "ArrayExpression";
    const key = keyName(node) ?? "";
    if (this.#singles.has(`.${key}`)) return false;
    return this.isElement(node) ? GIVES_MANY.test(key) : this.#names.has(`.${key}`);
  }

  #holds(expression: ES.Node | undefined): boolean {
    const node = expression && unwrap(expression as ES.Expression);
    if (node?.type !== "ObjectExpression") return !!node && this.#holders.has(nameOf(node) ?? "");
    const values = node.properties.map((property) =>
      property.type === "Property" ? property.value : property.argument,
    );
    return values.some((value) => this.#mayBe(value) || this.#holds(value));
  }

  /** Whether it is one, or a function that gives one. */
  #gives(value: ES.Node | null | undefined): boolean {
    if (!value || !isFunction(value)) return this.#mayBe(value);
    const returnsOne = (node: ES.Node): boolean =>
      (node.type === "ReturnStatement" || node.type === "YieldExpression") && this.#mayBe(node.argument);
    return this.#mayBe(value.body) || someNode(value, returnsOne);
  }

  readonly #resolvesWithOne = (executor: Callable): boolean => {
    const [resolve] = namesIn(executor.params[0]);
    return someNode(
      executor,
      (node) => node.type === "CallExpression" && nameOf(node.callee) === resolve && this.goesTo(node),
    );
  };

  #mayBe(expression: ES.Node | null | undefined): boolean {
    const node = (expression && unwrap(expression as ES.Expression)) as ES.Node | null | undefined;
    if (node && (this.isElement(node) || this.#nodes.has(node))) return true;
    switch (node?.type) {
      case "Identifier":
        return this.#names.has(node.name);
      case "MemberExpression": {
        const key = keyName(node);
        if (key === undefined ? this.#holds(node.object) : this.#names.has(`.${key}`)) return true;
        return (key === undefined || PASSES_THEM_ON.test(key)) && this.#mayBe(node.object);
      }
      case "CallExpression":
      case "NewExpression": {
        const name = nameOf(node.callee) ?? "";
        if (GIVES_ARGUMENT.test(name) && node.arguments.some((argument) => this.#gives(argument))) return true;
        if (/^(?:values|entries)$/.test(name) && this.#holds(node.arguments[0])) return true;
        if (name === "Promise") return this.#functionsAt(node.arguments[0] ?? node).some(this.#resolvesWithOne);
        return !TAKES_SELECTOR.test(name) && this.#gives(unwrap(node.callee));
      }
      case "ArrayExpression":
        return node.elements.some((item) => this.#mayBe(item));
      case "AwaitExpression":
      case "SpreadElement":
        return this.#mayBe(node.argument);
      case "AssignmentExpression":
        return this.#mayBe(node.right);
      case "SequenceExpression":
        return this.#mayBe(node.expressions.at(-1));
      case "LogicalExpression":
        return this.#mayBe(node.left) || this.#mayBe(node.right);
      case "ConditionalExpression":
        return this.#mayBe(node.consequent) || this.#mayBe(node.alternate);
      default:
        return false;
    }
  }
}

function searchesDom(node: ES.Node): boolean {
  if (node.type === "MemberExpression" || node.type === "Property") return LEADS_TO_ELEMENTS.test(keyName(node) ?? "");
  if (node.type !== "CallExpression" || !TAKES_SELECTOR.test(nameOf(node.callee) ?? "")) return false;
  const [selector] = node.arguments;
  return !findsOnlyKnown((selector && staticString(selector)) ?? "*");
}

/** A component whose tag it ends in is found by that tag. */
const findsOnlyKnown = (selector: string): boolean =>
  FINDS_BUILT_IN.test(selector.replace(/(?<=^|[\s>+~])([a-z][a-z\d]*)-[-\w]*/g, "$1"));

const takesMembers = ({ callee }: ES.CallExpression): boolean =>
  /^(?:assign|definePropert\w+)$/.test(nameOf(callee) ?? "") ||
  (callee.type === "MemberExpression" && nameOf(callee.object) === "Reflect");

const DEFAULT = { type: "Identifier", name: "default" } as ES.Node;

const isConstructor = (member: ES.ClassElement): member is ES.MethodDefinition =>
  member.type === "MethodDefinition" && member.kind === "constructor";

/** What a node gives a value to, and the value. */
function declarationOf(node: ES.Node): [target: ES.Node | null | undefined, value: ES.Node | null | undefined] {
  switch (node.type) {
    case "VariableDeclarator":
      return [node.id, node.init];
    case "AssignmentExpression":
    case "AssignmentPattern":
      return [node.left, node.right];
    case "FunctionDeclaration":
      return [node.id, node];
    case "ClassDeclaration":
      return [node.id, node.body.body.find(isConstructor)?.value];
    case "ImportSpecifier":
      return [node.local, node.imported];
    case "ExportSpecifier":
      return [node.exported, node.local];
    case "ImportDefaultSpecifier":
      return [node.local, DEFAULT];
    case "ExportDefaultDeclaration":
      return [DEFAULT, declarationOf(node.declaration)[1] ?? node.declaration];
    case "Property":
    case "MethodDefinition":
    case "PropertyDefinition":
      return [node, node.value];
    default:
      return [undefined, undefined];
  }
}
