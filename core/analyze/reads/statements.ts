import type * as ES from "@oxc-project/types";
import { childrenOf, keyName } from "../syntax.js";
import { assign, evaluate } from "./expressions.js";
import type { Tracer } from "./tracer.js";
import { NOTHING, Locals, arrayOf, union, type Value } from "./values.js";

type Declare = (name: string, value: Value) => void;

export function execute(tracer: Tracer, statements: ES.Node[], scope: Locals): void {
  for (const node of statements) {
    if (node.type === "FunctionDeclaration" && node.id) scope.add(node.id.name, evaluate(tracer, node, scope));
  }
  for (const node of statements) executeOne(tracer, node, scope);
}

function executeOne(tracer: Tracer, node: ES.Node, scope: Locals): void {
  const valueOf = (child: ES.Node | null | undefined): Value => (child ? evaluate(tracer, child, scope) : NOTHING);
  switch (node.type) {
    case "FunctionDeclaration":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
      return;
    case "ExpressionStatement":
      return void valueOf(node.expression);
    case "ClassDeclaration":
      return void valueOf(node);
    case "VariableDeclaration":
      return node.declarations.forEach(({ id, init }) => declare(tracer, node, id, valueOf(init), scope));
    case "ReturnStatement":
      return void scope.functionScope.returned?.push(valueOf(node.argument));
    case "ThrowStatement":
      return tracer.escape(valueOf(node.argument));
    case "BlockStatement":
      return execute(tracer, node.body, new Locals(scope));
    case "CatchClause":
      return executeOne(tracer, node.body, scope);
    case "ForInStatement":
    case "ForOfStatement": {
      const source = valueOf(node.right);
      if (node.type === "ForInStatement") tracer.listKeys(source);
      const item = node.type === "ForInStatement" ? NOTHING : tracer.items(source);
      const inner = new Locals(scope);
      if (node.left.type === "VariableDeclaration")
        declare(tracer, node.left, node.left.declarations[0].id, item, inner);
      else bindPattern(tracer, node.left, item, inner);
      return executeOne(tracer, node.body, inner);
    }
    default: {
      // Conditions, loops, switches and the like: their expressions are tested, and their statements run.
      const inner = node.type === "SwitchCase" ? scope : new Locals(scope);
      for (const child of childrenOf(node)) {
        if (/(?:Statement|Declaration|SwitchCase|CatchClause)$/.test(child.type)) execute(tracer, [child], inner);
        else tracer.touch(evaluate(tracer, child, inner));
      }
    }
  }
}

function declare(
  tracer: Tracer,
  { kind }: ES.VariableDeclaration,
  pattern: ES.Node,
  value: Value,
  scope: Locals,
): void {
  const owner = kind === "var" ? scope.functionScope : scope;
  bindPattern(tracer, pattern, value, scope, (name, bound) => owner.add(name, bound));
}

/** Takes a value apart into new variables, or without `declareName` into the places that the pattern names. */
export function bindPattern(
  tracer: Tracer,
  pattern: ES.Node,
  value: Value,
  scope: Locals,
  declareName?: Declare,
): void {
  const bind = (inner: ES.Node, part: Value): void => bindPattern(tracer, inner, part, scope, declareName);
  switch (pattern.type) {
    case "TSParameterProperty":
      return bind(pattern.parameter, value);
    case "RestElement":
      return bind(pattern.argument, value);
    case "AssignmentPattern":
      tracer.touch(value);
      return bind(pattern.left, union(value, evaluate(tracer, pattern.right, scope)));
    case "ArrayPattern":
      return pattern.elements.forEach((element, index) => {
        if (!element) return;
        const isRest = element.type === "RestElement";
        // A pair keeps its members apart. Anything else is gone through.
        const parts = value.map((possible) =>
          possible.kind === "object" && !isRest ? tracer.field(possible, `${index}`) : tracer.items([possible]),
        );
        bind(element, isRest ? arrayOf(union(...parts)) : union(...parts));
      });
    case "ObjectPattern":
      tracer.touch(value);
      return pattern.properties.forEach((property) => {
        if (property.type === "RestElement") return bind(property, value);
        const key = keyName(property);
        if (key === undefined) tracer.escape(evaluate(tracer, property.key, scope));
        bind(property.value, key === undefined ? tracer.anyField(value) : tracer.member(value, key));
      });
    default:
      return declareName && pattern.type === "Identifier"
        ? declareName(pattern.name, value)
        : assign(tracer, pattern, value, scope);
  }
}
