import type * as ES from "@oxc-project/types";
import type { DataType } from "../data-type.js";
import { isJavaScript } from "../modules.js";
import { declares, type Binding } from "../names.js";
import type { Declarations } from "../scope.js";
import { contextOf, rustOf, toArgument, type Argument, type Context, type Evaluator } from "./context.js";
import { EMPTY, NEVER, UNKNOWN } from "./graph.js";
import { ObjectBuilder } from "./members.js";
import { isUnresolved, literalOf, union } from "./union.js";
import { enumMembers } from "./values.js";

type TypeDeclaration = ES.TSTypeAliasDeclaration | ES.TSInterfaceDeclaration | ES.TSEnumDeclaration | ES.Class;

/** The type that an alias, enum, interface or class declares, with these arguments for its parameters. */
export function instantiate(evaluator: Evaluator, binding: Binding, given: Argument[]): DataType {
  const node = binding.declarations.map((declared) => declared.node).find(isTypeDeclaration);
  if (!node || binding.scope.module.broken) return UNKNOWN;
  if (node.type === "TSEnumDeclaration") return named(enumType(evaluator, binding), binding);
  if (node.type !== "TSTypeAliasDeclaration") return named(objectType(evaluator, binding, given), binding);
  const context = bindParameters(evaluator, node.typeParameters, given, binding.scope);
  const written = evaluator.evaluate(node.typeAnnotation, context);
  const checked =
    isUnresolved(written) && !node.typeParameters && evaluator.check?.(binding.scope.module, node.typeAnnotation);
  return named(checked || written, binding);
}

/** The given arguments, then the defaults, so that `Box` and `Box<Default>` are one type. */
export function withDefaults(evaluator: Evaluator, { declarations, scope }: Binding, given: Argument[]): Argument[] {
  const generic = declarations.map(({ node }) => node).find(isTypeDeclaration);
  if (!generic || generic.type === "TSEnumDeclaration") return [];
  return [...bindParameters(evaluator, generic.typeParameters, given, scope).parameters.values()];
}

function isTypeDeclaration(node: ES.Node): node is TypeDeclaration {
  return (
    node.type === "TSTypeAliasDeclaration" ||
    node.type === "TSInterfaceDeclaration" ||
    node.type === "TSEnumDeclaration" ||
    node.type === "ClassDeclaration"
  );
}

function bindParameters(
  evaluator: Evaluator,
  declaration: ES.TSTypeParameterDeclaration | null | undefined,
  given: Argument[],
  scope: Declarations,
): Context {
  const parameters = new Map<string, Argument>();
  declaration?.params.forEach((parameter, index) => {
    const earlier = { ...contextOf(scope), parameters: new Map(parameters) };
    const argument = given[index] ?? (parameter.default && toArgument(evaluator, parameter.default, earlier));
    parameters.set(parameter.name.name, argument ?? { type: () => UNKNOWN, key: -1, history: new Set() });
  });
  return { scope, parameters };
}

function enumType(evaluator: Evaluator, binding: Binding): DataType {
  const members = enumMembers(evaluator, binding);
  const types = [...members.values()];
  if (types.length === 0 || types.some((type) => literalOf(type) === undefined)) return union(types);
  return { kind: "union", members: types, memberNames: [...members.keys()] };
}

function objectType(evaluator: Evaluator, binding: Binding, given: Argument[]): DataType {
  const builder = new ObjectBuilder(evaluator);
  const parts = [binding, ...evaluator.names.augmentationsOf(binding)].flatMap(({ scope, declarations }) =>
    declarations.flatMap(({ node }) => {
      if (node.type !== "TSInterfaceDeclaration" && node.type !== "ClassDeclaration") return [];
      return { node, context: bindParameters(evaluator, node.typeParameters, given, scope) };
    }),
  );
  for (const { node, context } of parts) {
    for (const { expression, typeArguments } of basesOf(node)) {
      builder.inherit(evaluator.reference(expression, typeArguments, context));
    }
  }
  for (const { node, context } of parts) builder.addMembers(node.body.body, context);
  for (const { type } of given) builder.keep(type);
  // A JavaScript class makes its fields by assigning to them.
  if (isJavaScript(binding.scope.module.file)) builder.leaveOpen();
  return builder.build();
}

function basesOf(node: ES.TSInterfaceDeclaration | ES.Class) {
  if (node.type === "TSInterfaceDeclaration") return node.extends;
  return node.superClass ? [{ expression: node.superClass, typeArguments: node.superTypeArguments }] : [];
}

/** An alias of a type that has a name is that very node, unless the alias has Rust statements of its own. */
function named(type: DataType, { scope, name, declarations }: Binding): DataType {
  if ((type.kind !== "object" && type.kind !== "union") || type === EMPTY || type === NEVER) return type;
  const types = declarations.filter(({ node }) => declares(node, "type"));
  const rust = types.flatMap(({ node, statement }) => rustOf(scope, node, statement));
  if (type.declaration && rust.length === 0) return type;
  // Descriptors are copied so that a deferred `rest` stays deferred.
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(type)) as typeof type;
  copy.declaration = { name, file: scope.module.file, rust };
  return copy;
}
