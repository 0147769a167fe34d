import type * as ES from "@oxc-project/types";
import type { DataType, Field } from "../data-type.js";
import type { Names, Target } from "../names.js";
import { qualifiedName, type Declarations } from "../scope.js";
import { findName, toArgument, type Argument, type Context, type Evaluator } from "./context.js";
import { instantiate, withDefaults } from "./declarations.js";
import { EMPTY, Graph, KEYWORDS, PARAMETER, UNKNOWN, type Lazy } from "./graph.js";
import { Intersections } from "./intersection.js";
import { ObjectBuilder } from "./members.js";
import { BUILT_INS, indexedAccess, keyOf } from "./operators.js";
import { keyNames, literalOf, membersOf, union } from "./union.js";
import { enumMembers, typeOfExpression, typeOfValue } from "./values.js";

type TypeArguments = ES.TSTypeParameterInstantiation | null | undefined;

/** Reads TypeScript types from their syntax. Whatever would need a type checker is `unknown`. */
export class TypeResolver implements Evaluator {
  readonly graph = new Graph();
  private readonly intersections = new Intersections(this.graph);
  private readonly instances = new Map<string, Lazy>();

  /** @param check Asked about each alias without parameters whose syntax says nothing of it. */
  constructor(
    readonly names: Names,
    readonly check?: Evaluator["check"],
  ) {}

  /** @param typeParameters The names that stand for types of somebody else's choosing. */
  resolve(scope: Declarations, node: ES.TSType, typeParameters: string[] = []): DataType {
    const open: Argument = { type: () => PARAMETER, key: this.graph.id(PARAMETER), history: new Set() };
    const parameters = new Map(typeParameters.map((name) => [name, open]));
    return this.graph.settle(() => this.evaluate(node, { scope, parameters }));
  }

  evaluate(node: ES.TSType, context: Context): DataType {
    return KEYWORDS[node.type] ?? this.graph.step(() => this.evaluateCompound(node, context));
  }

  reference(name: ES.Node, typeArguments: TypeArguments, context: Context): DataType {
    const path = qualifiedName(name);
    const parameter = context.parameters.get(path[0]);
    if (parameter) return path.length === 1 ? parameter.type() : UNKNOWN;
    const target = findName(this.names, path, context.scope);
    if (target?.kind === "unknown" && path.length > 1) return this.enumMember(path, context.scope);
    if (target) return this.instance(target, typeArguments, context);
    const [first, second] = [0, 1].map((index) => {
      const argument = typeArguments?.params[index];
      return this.graph.lazy(() => (argument ? this.evaluate(argument, context) : UNKNOWN));
    });
    return BUILT_INS.get(path.join(".").replace(/^globalThis\./, ""))?.(this.graph, first, second) ?? UNKNOWN;
  }

  private evaluateCompound(node: ES.TSType, context: Context): DataType {
    const evaluate = (child: ES.TSType): DataType => this.evaluate(child, context);
    switch (node.type) {
      case "TSTypeReference":
        return this.reference(node.typeName, node.typeArguments, context);
      case "TSImportType":
        return this.imported(node, context);
      case "TSTypeLiteral":
        return new ObjectBuilder(this).addMembers(node.members, context).build();
      case "TSMappedType":
        return this.mapped(node, context);
      case "TSArrayType":
        return this.graph.list("array", () => evaluate(node.elementType));
      case "TSTupleType":
        return this.tuple(node, context);
      case "TSUnionType":
        return union(node.types.map(evaluate));
      case "TSIntersectionType":
        return this.intersections.of(node.types.map(evaluate));
      case "TSLiteralType":
        return typeOfExpression(this, node.literal, context, true);
      case "TSParenthesizedType":
        return evaluate(node.typeAnnotation);
      case "TSTypeOperator":
        if (node.operator === "keyof") return keyOf(evaluate(node.typeAnnotation));
        return node.operator === "readonly" ? evaluate(node.typeAnnotation) : UNKNOWN;
      case "TSIndexedAccessType":
        return indexedAccess(evaluate(node.objectType), evaluate(node.indexType));
      case "TSTypeQuery":
        return typeOfValue(this, qualifiedName(node.exprName), context);
      default:
        return UNKNOWN;
    }
  }

  /** One node for each declaration and list of arguments, which is what makes a recursive type a cycle. */
  private instance(target: Target, typeArguments: TypeArguments, context: Context): DataType {
    if (target.kind !== "binding") return UNKNOWN;
    const given = (typeArguments?.params ?? []).map((node) => toArgument(this, node, context));
    if (!given.every((argument) => argument !== undefined)) return UNKNOWN;
    const all = withDefaults(this, target, given);
    const key = [this.graph.id(target.declarations), ...all.map((argument) => argument.key)].join();
    const instance = this.instances.get(key) ?? this.graph.lazy(() => instantiate(this, target, all));
    this.instances.set(key, instance);
    return instance();
  }

  private imported({ source, qualifier, typeArguments }: ES.TSImportType, context: Context): DataType {
    const module = this.names.findImport(context.scope, { specifier: source.value, typeOnly: true }, "type");
    const target = this.names.findMember(module, qualifier ? qualifiedName(qualifier) : []);
    return this.instance(target, typeArguments, context);
  }

  private enumMember(path: string[], scope: Declarations): DataType {
    const owner = findName(this.names, path.slice(0, -1), scope);
    return (owner?.kind === "binding" && enumMembers(this, owner).get(path[path.length - 1])) || UNKNOWN;
  }

  /** A tuple whose length varies is an array of any of its elements. */
  private tuple(node: ES.TSTupleType, context: Context): DataType {
    let varies = false;
    const elements = node.elementTypes.map((element): Lazy => {
      let spread = false;
      while (isTupleModifier(element)) {
        spread ||= element.type === "TSRestType";
        varies ||= element.type !== "TSNamedTupleMember" || element.optional;
        element = element.type === "TSNamedTupleMember" ? element.elementType : element.typeAnnotation;
      }
      const inner = element;
      const type = (): DataType => this.evaluate(inner, context);
      return spread ? () => indexedAccess(type(), { kind: "number" }) : type;
    });
    return varies ? this.graph.list("array", () => union(elements.map((type) => type()))) : this.graph.tuple(elements);
  }

  private mapped(node: ES.TSMappedType, context: Context): DataType {
    const { constraint, typeAnnotation } = node;
    if (node.nameType || !typeAnnotation) return UNKNOWN;
    const overKeys = constraint.type === "TSTypeOperator" && constraint.operator === "keyof";
    const source = overKeys ? this.evaluate(constraint.typeAnnotation, context) : undefined;
    // Over `keyof T` a mapped type distributes through unions and keeps arrays and primitives.
    if (source && (source.kind !== "object" || source === EMPTY)) return UNKNOWN;
    const keys = source ? keyOf(source) : this.evaluate(constraint, context);
    const valueFor = (key: DataType): Lazy => {
      const id = this.graph.id(`key ${key.kind} ${JSON.stringify(literalOf(key))}`);
      const argument: Argument = { type: () => key, key: id, history: new Set() };
      const parameters = new Map(context.parameters).set(node.key.name, argument);
      return () => this.evaluate(typeAnnotation, { ...context, parameters });
    };
    if (!keyNames(keys)) return this.graph.object(new Map(), valueFor(keys.kind === "union" ? UNKNOWN : keys));
    const fields = new Map<string, Field>();
    for (const key of membersOf(keys)) {
      const name = String(literalOf(key));
      const optional = node.optional ? node.optional !== "-" : source?.fields.get(name)?.optional === true;
      fields.set(name, this.graph.field(valueFor(key), optional));
    }
    return this.graph.object(fields);
  }
}

function isTupleModifier(node: ES.Node): node is ES.TSNamedTupleMember | ES.TSRestType | ES.TSOptionalType {
  return node.type === "TSNamedTupleMember" || node.type === "TSRestType" || node.type === "TSOptionalType";
}
