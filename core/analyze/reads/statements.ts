import type * as ES from "@oxc-project/types";
import { childrenOf, declaredBy, keyName, namesIn } from "../syntax.js";
import { returnFrom } from "./caller.js";
import { assignTo, evaluate, readKey } from "./expressions.js";
import type { Locals } from "./locals.js";
import type { Tracer } from "./tracer.js";
import { OPAQUE, PRIMITIVE, UNDEFINED, each, union, type Value } from "./values.js";

/** Runs the statements of a block, whose variables go in `scope`. */
export function execute(tracer: Tracer, statements: ES.Node[], scope: Locals): void {
  for (const node of statements) {
    const isHoisted = node.type === "VariableDeclaration" && node.kind === "var";
    for (const name of declaredBy(node)) {
      const { cell } = (isHoisted && scope.find(name)) || scope.declare(name);
      if (node.type === "FunctionDeclaration") cell.add(evaluate(tracer, node, scope));
      else if (node.type !== "VariableDeclaration" && node.type !== "TSDeclareFunction") cell.add(OPAQUE);
    }
  }
  for (const node of statements) executeOne(tracer, node, scope);
}

function executeOne(tracer: Tracer, node: ES.Node, scope: Locals): void {
  const valueOf = (child: ES.Node | null | undefined): Value => (child ? evaluate(tracer, child, scope) : UNDEFINED);
  const block = (): Locals => scope.once([node, "block"], () => scope.inner());
  switch (node.type) {
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSEnumDeclaration":
    case "BreakStatement":
    case "ContinueStatement":
      return;
    case "ExpressionStatement":
      return void valueOf(node.expression);
    case "ClassDeclaration":
      return void valueOf(node);
    case "VariableDeclaration":
      if (node.declare) return;
      return node.declarations.forEach(({ id, init }) => bindPattern(tracer, id, valueOf(init), scope, true));
    case "ReturnStatement":
      return returnFrom(tracer, scope, valueOf(node.argument));
    case "ThrowStatement":
      return tracer.escape(valueOf(node.argument));
    case "BlockStatement":
      return execute(tracer, node.body, block());
    case "LabeledStatement":
      return execute(tracer, [node.body], scope);
    case "CatchClause":
      for (const name of namesIn(node.param)) block().declare(name).cell.add(OPAQUE);
      return executeOne(tracer, node.body, block());
    case "SwitchStatement":
      tracer.compare(valueOf(node.discriminant));
      execute(
        tracer,
        node.cases.flatMap(({ consequent }) => consequent),
        block(),
      );
      return node.cases.forEach(({ test }) => test && tracer.compare(evaluate(tracer, test, block())));
    case "ForInStatement":
    case "ForOfStatement": {
      const source = valueOf(node.right);
      if (node.type === "ForInStatement") tracer.listKeys(source);
      const item = node.type === "ForInStatement" ? PRIMITIVE : tracer.items(source);
      const given = node.type === "ForOfStatement" && node.await ? tracer.awaited(item) : item;
      const { left } = node;
      if (left.type !== "VariableDeclaration") bindPattern(tracer, left, given, block());
      else {
        if (left.kind !== "var") for (const name of declaredBy(left)) block().declare(name);
        bindPattern(tracer, left.declarations[0].id, given, block(), true);
      }
      return execute(tracer, [node.body], block());
    }
    default:
      // Conditions, loops and the like: their expressions are tested, and their statements run.
      for (const child of childrenOf(node)) {
        if (/(?:Statement|Declaration|CatchClause)$/.test(child.type)) execute(tracer, [child], block());
        else tracer.touch(evaluate(tracer, child, block()));
      }
  }
}

/** Takes a value apart into the variables that the pattern declares, or else into the places that it names. */
export function bindPattern(tracer: Tracer, pattern: ES.Node, value: Value, scope: Locals, declares = false): void {
  const bind = (inner: ES.Node, part: Value): void => bindPattern(tracer, inner, part, scope, declares);
  switch (pattern.type) {
    case "TSParameterProperty":
      return bind(pattern.parameter, value);
    case "RestElement":
      return bind(pattern.argument, value);
    case "AssignmentPattern": {
      tracer.touch(value);
      const present = value.filter((possible) => possible.kind !== "literal" || possible.value !== undefined);
      return bind(pattern.left, union(present, evaluate(tracer, pattern.right, scope)));
    }
    case "ArrayPattern":
      return pattern.elements.forEach((element, index) => {
        if (element?.type === "RestElement") {
          const rest = tracer.make({ node: element, scope }, "array");
          tracer.hold(rest.others, tracer.items(value));
          return bind(element, [rest]);
        }
        // An array that code has made keeps its members apart. Anything else is gone through.
        const part = each(value, (possible) =>
          possible.kind === "made" && possible.form === "array"
            ? tracer.member([possible], `${index}`)
            : tracer.items([possible]),
        );
        if (element) bind(element, part);
      });
    case "ObjectPattern":
      tracer.touch(value);
      return pattern.properties.forEach((property) => {
        if (property.type !== "RestElement") return bind(property.value, readKey(tracer, property, value, scope));
        const rest = tracer.make({ node: property, scope }, "object");
        rest.without = pattern.properties.flatMap((other) => (other.type === "Property" && keyName(other)) || []);
        tracer.hold(rest.spreads, tracer.copy(value));
        bind(property, [rest]);
      });
    default: {
      if (!declares || pattern.type !== "Identifier") return assignTo(tracer, pattern, value, scope);
      const variable = scope.find(pattern.name) ?? scope.declare(pattern.name);
      variable.type ??= (pattern.typeAnnotation as ES.TSTypeAnnotation | null | undefined)?.typeAnnotation;
      return tracer.hold(variable.cell, value);
    }
  }
}
