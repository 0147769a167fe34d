import type * as ES from "@oxc-project/types";
import { isFunction, keyName, namesIn, staticString, unwrap, walk } from "../syntax.js";

const LEADS_TO_ELEMENTS = new RegExp(
  `^(?:${`querySelector(All)? getElements?By\\w+ closest elements?FromPoint composedPath getRootNode assigned\\w+ cloneNode
  parent(Element|Node) offsetParent children childNodes (first|last)(Element)?Child (next|previous)(Element)?Sibling
  target (current|related)Target activeElement host`.replace(/\s+/g, "|")})$`,
);
const PASSES_THEM_ON = /^(?:\d+|at|item|find|findLast|filter|slice|pop|shift|values|from|get|reverse|toReversed)$/;
/** A selector whose last step is one of HTML's own elements. */
const FINDS_BUILT_IN = /^(?:[^,]*[\s>+~])?[a-z][a-z\d]*(?:[.#:][-\w]+|\[[^\]]*\])*$/;

/** The elements that code finds in the document. It follows them by name, whatever the scope, which errs toward too many. */
export class Elements {
  readonly #names = new Set<string>();
  readonly #functions = new Map<string, (ES.Function | ES.ArrowFunctionExpression)[]>();

  constructor(roots: ES.Node[]) {
    const nodes: ES.Node[] = [];
    for (const code of roots) walk(code, (node) => void nodes.push(node));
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
