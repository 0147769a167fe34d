import type * as ES from "@oxc-project/types";
import { byName } from "../../groups.js";
import type { DataType } from "../../project/data-type.js";
import { freeNames } from "../free-names.js";
import type { Code } from "../reads/index.js";
import { declaredBy, isFunction, keyName, unwrap, walk } from "../syntax.js";
import { typesIn } from "../types.js";
import { allNodes } from "../view/traverse.js";

/** What the value of an expression in the template depends on. */
export interface Dependence {
  /** The browser may get another value than the server did from the same data: by the clock, the locale or chance. */
  isVolatile: boolean;
  /** The fields of the data that it mentions, or `true` for any. */
  fields: Set<string> | true;
  /** The members and the declarations of the script that it uses. */
  code: Set<ES.Node>;
}

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

export const STEADY_GLOBALS = words(`Array BigInt Boolean Infinity JSON Map Math NaN Number Object RegExp Set String
  decodeURIComponent encodeURIComponent isFinite isNaN parseFloat parseInt undefined`);

const MUTATORS = words("add clear copyWithin delete fill pop push reverse set shift sort splice unshift");

/** Standard methods whose result follows from their operands alone. Any other may be an instance's, and do anything. */
const STEADY_METHODS =
  words(`${[...MUTATORS].join(" ")} abs assign at ceil charAt charCodeAt concat endsWith entries every
  filter find findIndex findLast findLastIndex flat flatMap floor forEach from fromEntries get getTime groupBy has hasOwn
  includes indexOf isArray isFinite isInteger isNaN join keys lastIndexOf map match max min normalize padEnd padStart
  reduce reduceRight repeat replace replaceAll round sign slice some split startsWith stringify substring test toFixed
  toISOString toLowerCase toReversed toSorted toSpliced toUpperCase trim trimEnd trimStart trunc values with`);

const isThis = (node: ES.Expression): boolean => unwrap(node).type === "ThisExpression";

interface Declared {
  /** The names of the fields that a type declares, at any depth, and whether any of that name is a getter. */
  fields: Map<string, boolean>;
  /** Whether it leaves any value without a type. */
  isPartial: boolean;
}

function declaredIn(root: DataType): Declared {
  const declared: Declared = { fields: new Map(), isPartial: false };
  for (const type of typesIn(root)) {
    declared.isPartial ||= type.kind === "unknown";
    if (type.kind !== "object") continue;
    type.fields.forEach(({ isGetter }, name) => declared.fields.set(name, declared.fields.get(name) || !!isGetter));
  }
  return declared;
}

/** The variables whose objects code writes to, or hands to a function that could. */
function findChanged({ script, view }: Code): Set<string> {
  const changed = new Set<string>();
  const add = (node: ES.Node): void => {
    const inner = unwrap(node as ES.Expression);
    if (inner.type === "MemberExpression") add(inner.object);
    else if (inner.type === "Identifier") changed.add(inner.name);
  };
  const visit = (node: ES.Node): void => {
    if (node.type === "AssignmentExpression") add(node.left);
    if (node.type === "UpdateExpression" || (node.type === "UnaryExpression" && node.operator === "delete"))
      add(node.argument);
    if (node.type !== "CallExpression") return;
    const callee = unwrap(node.callee);
    const method = callee.type === "MemberExpression" ? (keyName(callee) ?? "") : "";
    if (MUTATORS.has(method)) add(callee);
    if (!STEADY_METHODS.has(method) || method === "assign") node.arguments.forEach(add);
  };
  const bindings = allNodes(view).flatMap((node) => ("bindings" in node ? node.bindings : []));
  const handlers = bindings.flatMap((binding) => (binding.type === "event" ? binding.body : []));
  // A decorator only names them.
  for (const node of [...script.statements, ...handlers])
    walk(node, (inner) => inner.type !== "Decorator" && visit(inner));
  return changed;
}

/** Of the expressions in one component. What they all need to know of it is found once, when the first one asks. */
export class Dependences {
  readonly #found = new Map<ES.Expression, Dependence>();
  #declared?: Declared;
  #changed?: Set<string>;
  #statements?: Map<string, ES.Statement[]>;

  constructor(readonly code: Code) {}

  /** It errs toward volatile, which only costs bytes. */
  of(expression: ES.Expression): Dependence {
    if (!this.#found.has(expression)) {
      const finder = new DependenceFinder(this, this.code, !!this.code.names.pathOf(expression));
      finder.follow(expression);
      this.#found.set(expression, finder.found);
    }
    return this.#found.get(expression)!;
  }

  get declared(): Declared {
    return (this.#declared ??= declaredIn(this.code.dataType));
  }

  mayChange(name: string): boolean {
    return (this.#changed ??= findChanged(this.code)).has(name);
  }

  statementOf(name: string): ES.Statement | undefined {
    return (this.#statements ??= byName(this.code.script.statements, declaredBy)).get(name)?.[0];
  }
}

class DependenceFinder {
  readonly found: Dependence = { isVolatile: false, fields: new Set(), code: new Set() };

  /** @param isPath The expression only names a place in the data, whose rows are read back. */
  constructor(
    private readonly shared: Dependences,
    private readonly code: Code,
    private readonly isPath: boolean,
  ) {}

  follow(root: ES.Node): void {
    const free = new Set<ES.Node>(freeNames([root]).map(({ node }) => node));
    const visit = (node: ES.Node): boolean => {
      if (node.type === "CallExpression") this.#call(node);
      if (node.type === "ObjectPattern")
        for (const property of node.properties) if (property.type === "Property") this.#read(keyName(property));
      if (node.type === "MemberExpression") {
        const [object, key] = [unwrap(node.object), keyName(node)];
        const isOfData = object.type === "MemberExpression" && isThis(object.object) && keyName(object) === "data";
        if (key !== undefined && (isOfData || isThis(object))) {
          if (isOfData) this.#field(key);
          else this.#member(key);
          return false;
        }
        this.#read(key);
      }
      if (node.type === "ThisExpression") this.#member(undefined);
      if (node.type === "Identifier" && free.has(node)) this.#name(node);
      return true;
    };
    walk(root, visit);
  }

  #call({ callee }: ES.CallExpression): void {
    const called = unwrap(callee);
    const isOfData = this.code.names.pathOf(called);
    const isSteady =
      called.type === "MemberExpression"
        ? isThis(called.object) || STEADY_METHODS.has(keyName(called) ?? "")
        : !isOfData;
    this.found.isVolatile ||= !isSteady;
  }

  /** An instance's getter, like its methods, may do anything. Of a value with no type, any field may be one. */
  #read(key: string | undefined): void {
    if (key === undefined) return;
    const { fields, isPartial } = this.shared.declared;
    const isStandard = STEADY_METHODS.has(key) || /^(?:length|size|\d+)$/.test(key);
    this.found.isVolatile ||= fields.get(key) ?? (isPartial && !isStandard && !this.isPath);
  }

  #name(node: ES.Node & { name: string }): void {
    const { names, script, decorators } = this.code;
    const { name } = node;
    const kind = names.meaningOf(node)?.kind;
    if (kind === "data") this.#field(name);
    else if (kind === "member") this.#member(name);
    else if (kind === "variable") return;
    else if (decorators.clientGlobals.some((global) => global.name === name)) this.found.isVolatile = true;
    else if (script.bindings.has(name)) this.#binding(name);
    else this.found.isVolatile ||= !STEADY_GLOBALS.has(name);
  }

  #field(name: string | undefined): void {
    const { found } = this;
    found.isVolatile ||= !!this.shared.declared.fields.get(name ?? "");
    if (name === undefined) found.fields = true;
    else if (found.fields !== true) found.fields.add(name);
    found.isVolatile ||= this.code.decorators.onGet.some(({ field }) => name === undefined || field.name === name);
  }

  #member(name: string | undefined): void {
    if (name === "data" || name === undefined) this.#field(undefined);
    if (name === "data") return;
    const members = this.code.script.members.get(name ?? "") ?? [];
    // A field of the class is whatever the browser has since made of it.
    this.found.isVolatile ||= !members.length || members.some(({ value }) => !value || !isFunction(value));
    for (const { value } of members) if (value) this.#enter(value);
  }

  #binding(name: string): void {
    const statement = this.shared.statementOf(name);
    const declaration = statement?.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    const value =
      declaration?.type === "VariableDeclaration" && declaration.kind === "const"
        ? declaration.declarations.find(({ id }) => id.type === "Identifier" && id.name === name)?.init
        : declaration?.type === "FunctionDeclaration" || declaration?.type === "TSEnumDeclaration"
          ? declaration
          : undefined;
    if (value) this.#enter(value);
    const isFixed = !!value && (isFunction(value) || value.type === "Literal" || value.type === "TSEnumDeclaration");
    this.found.isVolatile ||= !value || (!isFixed && (declaration !== statement || this.shared.mayChange(name)));
  }

  #enter(node: ES.Node): void {
    if (this.found.code.has(node)) return;
    this.found.code.add(node);
    if (node.type !== "TSEnumDeclaration") this.follow(node);
  }
}
