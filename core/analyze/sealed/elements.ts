import type * as ES from "@oxc-project/types";
import { isFunction, keyName, staticString, unwrap, walk } from "../syntax.js";

const LEADS_TO_ELEMENTS = new RegExp(
  `^(?:${`querySelector(All)? getElements?By\\w+ closest elements?FromPoint composedPath getRootNode assigned\\w+ cloneNode
  parent(Element|Node) offsetParent children childNodes (first|last)(Element)?Child (next|previous)(Element)?Sibling
  (next|previous|current)Node (added|removed)Nodes target (current|related)Target activeElement host`.replace(
    /\s+/g,
    "|",
  )})$`,
);
const TAKES_SELECTOR = /^(?:querySelector(?:All)?|closest)$/;
const PASSES_THEM_ON =
  /^(?:\d+|at|item|find|findLast|filter|slice|splice|pop|shift|values|entries|get|deref|flat|concat|sort|reverse|to(?:Sorted|Reversed))$/;
/** These give what they are given, or what the function that they are given does. */
const GIVES_ARGUMENT = /^(?:from|of|resolve|all|map|flatMap|reduce|then|concat|Set|WeakRef)$/;
/** A selector whose last step is one of HTML's own elements. */
const FINDS_BUILT_IN = /^(?:[^,]*[\s>+~])?[a-z][a-z\d]*(?:[.#:][-\w]+|\[[^\]]*\])*$/;

type Callable = ES.Function | ES.ArrowFunctionExpression;

/**
 * The elements that code finds in the document, and the collections and promises of them. It follows them by name,
 * whatever the scope, which errs toward too many.
 */
export class Elements {
  /** Of variables and functions, and with a dot before them of properties. */
  readonly #names = new Set<string>();
  /** Those that take an element apart. */
  readonly #patterns = new Set<ES.Node>();
  readonly #functions = new Map<string, Callable[]>();

  /** @param isElement Which expressions, and properties of patterns, give an element to begin with. */
  constructor(
    roots: ES.Node[],
    private readonly isElement = searchesDom,
  ) {
    const nodes: ES.Node[] = [];
    for (const code of roots) walk(code, (node) => void nodes.push(node));
    for (const node of nodes) {
      const [target, value] = declarationOf(node);
      const name = target && nameOf(target);
      if (name && value && isFunction(value)) this.#functions.set(name, [...(this.#functions.get(name) ?? []), value]);
    }
    for (let size = -1; size !== this.#names.size + this.#patterns.size;) {
      size = this.#names.size + this.#patterns.size;
      for (const node of nodes) this.#spread(node);
    }
  }

  /** The members of such an element that a node reads or writes. */
  membersUsedBy(node: ES.Node): string[] {
    if (node.type === "MemberExpression") return this.#mayBe(node.object) ? [keyName(node) ?? []].flat() : [];
    if (node.type === "CallExpression" && takesMembers(node)) return this.#mayBe(node.arguments[0]) ? ["data"] : [];
    // A member that is worked out may be any. One of a collection would be an element, which cannot be called.
    if (node.type === "CallExpression" && node.callee.type === "MemberExpression" && keyName(node.callee) === undefined)
      return this.#mayBe(node.callee.object) ? ["data"] : [];
    if (node.type !== "ObjectPattern" || !this.#patterns.has(node)) return [];
    return node.properties.flatMap((property) => (property.type === "Property" && keyName(property)) || []);
  }

  /** Gives an element to a variable, a property or a pattern. */
  #give(target: ES.Node | null | undefined): void {
    const inner = (target && unwrap(target as ES.Expression)) as ES.Node | null | undefined;
    switch (inner?.type) {
      case "Identifier":
        return void this.#names.add(inner.name);
      case "MemberExpression":
      case "Property":
      case "MethodDefinition":
      case "PropertyDefinition": {
        const key = keyName(inner);
        if (key === undefined || /^\d+$/.test(key)) return this.#give("object" in inner ? inner.object : undefined);
        // A template names the members of its class without `this`.
        const isOfClass =
          inner.type === "MemberExpression" ? inner.object.type === "ThisExpression" : inner.type !== "Property";
        if (isOfClass) this.#names.add(key);
        return void this.#names.add(`.${key}`);
      }
      case "ObjectPattern":
        return void this.#patterns.add(inner);
      case "ArrayPattern":
        return inner.elements.forEach((element) => this.#give(element));
      case "AssignmentPattern":
        return this.#give(inner.left);
      case "RestElement":
        return this.#give(inner.argument);
      case "VariableDeclaration":
        return this.#give(inner.declarations[0].id);
      default:
        return;
    }
  }

  #spread(node: ES.Node): void {
    const [target, value] = declarationOf(node);
    if (this.#gives(value)) this.#give(target);
    if (node.type === "ObjectPattern")
      for (const property of node.properties)
        if (property.type === "Property" && (this.isElement(property) || this.#names.has(`.${keyName(property)}`)))
          this.#give(property.value);
    if (node.type === "ForOfStatement" && this.#mayBe(node.right)) this.#give(node.left);
    if (node.type !== "CallExpression") return;
    const callee = unwrap(node.callee);
    const name = nameOf(callee) ?? "";
    const source = callee.type !== "MemberExpression" ? undefined : name === "from" ? node.arguments[0] : callee.object;
    const isOnElements = name !== "addEventListener" && this.#mayBe(source);
    node.arguments.forEach((argument, index) => {
      for (const { params } of isOnElements ? this.#functionsAt(argument) : [])
        this.#give(params[name === "reduce" ? 1 : 0]);
      if (!this.#mayBe(argument)) return;
      for (const { params } of this.#functionsAt(callee)) this.#give(params[index]);
      if (callee.type === "MemberExpression" && /^(?:push|unshift|add|set)$/.test(name)) this.#give(callee.object);
    });
  }

  #functionsAt(expression: ES.Node): Callable[] {
    const node = unwrap(expression as ES.Expression);
    return isFunction(node) ? [node] : (this.#functions.get(nameOf(node) ?? "") ?? []);
  }

  /** Whether it is one, or a function that gives one. */
  #gives(value: ES.Node | null | undefined): boolean {
    if (!value || !isFunction(value)) return this.#mayBe(value);
    let gives = this.#mayBe(value.body);
    const visit = (node: ES.Node): void => {
      gives ||= (node.type === "ReturnStatement" || node.type === "YieldExpression") && this.#mayBe(node.argument);
    };
    if (value.body) walk(value.body, visit);
    return gives;
  }

  #mayBe(expression: ES.Node | null | undefined): boolean {
    const node = (expression && unwrap(expression as ES.Expression)) as ES.Node | null | undefined;
    if (node && this.isElement(node)) return true;
    switch (node?.type) {
      case "Identifier":
        return this.#names.has(node.name);
      case "MemberExpression": {
        const key = keyName(node);
        if (this.#names.has(`.${key}`)) return true;
        return (key === undefined || PASSES_THEM_ON.test(key)) && this.#mayBe(node.object);
      }
      case "CallExpression":
      case "NewExpression": {
        const name = nameOf(node.callee) ?? "";
        if (GIVES_ARGUMENT.test(name) && node.arguments.some((argument) => this.#gives(argument))) return true;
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
  nameOf(callee) === "assign" || (callee.type === "MemberExpression" && nameOf(callee.object) === "Reflect");

function nameOf(expression: ES.Node): string | undefined {
  const node = unwrap(expression as ES.Expression) as ES.Node;
  if (node.type === "Identifier") return node.name;
  return node.type === "MemberExpression" || "key" in node ? keyName(node) : undefined;
}

/** What a node gives a value to, and the value. */
function declarationOf(node: ES.Node): [target?: ES.Node | null, value?: ES.Node | null] {
  switch (node.type) {
    case "VariableDeclarator":
      return [node.id, node.init];
    case "AssignmentExpression":
    case "AssignmentPattern":
      return [node.left, node.right];
    case "FunctionDeclaration":
      return [node.id, node];
    case "Property":
    case "MethodDefinition":
    case "PropertyDefinition":
      return [node, node.value];
    default:
      return [];
  }
}
