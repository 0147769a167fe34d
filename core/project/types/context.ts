import type * as ES from "@oxc-project/types";
import type { DataType } from "../data-type.js";
import type { Module } from "../modules.js";
import type { Names, Target } from "../names.js";
import { qualifiedName, type Declarations } from "../scope.js";
import type { Graph, Lazy } from "./graph.js";

/** What a type parameter stands for. */
export interface Argument {
  type: Lazy;
  /** Equal for arguments that are spelt alike and whose names mean the same. */
  key: number;
  /** The type expressions that it was built up by. One that recurs shows a generic that expands for ever. */
  history: ReadonlySet<ES.Node>;
}

/** Where a type expression stands. */
export interface Context {
  scope: Declarations;
  parameters: ReadonlyMap<string, Argument>;
}

/** The resolver, as its parts see it. */
export interface Evaluator {
  readonly graph: Graph;
  readonly names: Names;
  readonly check?: (module: Module, node: ES.TSType) => DataType | undefined;
  evaluate(node: ES.TSType, context: Context): DataType;
  /** The type that a name such as `Page` or `api.Page` refers to. */
  reference(name: ES.Node, typeArguments: ES.TSTypeParameterInstantiation | null | undefined, at: Context): DataType;
}

export function contextOf(scope: Declarations): Context {
  return { scope, parameters: new Map() };
}

/** Nothing for a global. */
export function findName(names: Names, [first, ...path]: string[], scope: Declarations): Target | undefined {
  const target = first === undefined ? undefined : names.find(scope, first, "type");
  return target && names.findMember(target, path);
}

/** The texts of the `@useRustStatement`s on a declaration or member. */
export function rustOf(scope: Declarations, ...nodes: ES.Node[]): string[] {
  const statements = scope.module.script?.rustStatements ?? [];
  return statements.filter(({ target }) => nodes.some(({ start }) => start === target)).map(({ text }) => text);
}

/** Identifies a type argument without evaluating it, which `type Tree = Box<Tree>` would not allow. */
export function toArgument(evaluator: Evaluator, node: ES.TSType, context: Context): Argument | undefined {
  const isBare = node.type === "TSTypeReference" && node.typeName.type === "Identifier";
  const passedOn = isBare && context.parameters.get(qualifiedName(node.typeName)[0]);
  if (passedOn) return passedOn;
  const { spelling, mentioned } = spell(evaluator, node, context);
  const history = new Set(mentioned.flatMap((argument) => [...argument.history]));
  if (history.has(node)) return undefined;
  const { graph } = evaluator;
  const type = graph.lazy(() => evaluator.evaluate(node, context));
  return { type, key: graph.id(spelling), history: mentioned.length > 0 ? history.add(node) : history };
}

function spell({ graph, names }: Evaluator, root: ES.TSType, { scope, parameters }: Context) {
  const mentioned: Argument[] = [];
  const words: unknown[] = [];
  const values: unknown[] = [root];
  for (const value of values) {
    if (typeof value !== "object" || value === null) {
      words.push(String(value));
      continue;
    }
    const node = value as ES.Node;
    if (node.type === "TSTypeReference") {
      const path = qualifiedName(node.typeName);
      const argument = parameters.get(path[0]);
      const target = argument ? undefined : findName(names, path, scope);
      if (argument) mentioned.push(argument);
      words.push(argument?.key ?? [target?.kind === "binding" ? graph.id(target.declarations) : path, target?.kind]);
      values.push(node.typeArguments);
      continue;
    }
    if (node.type === "TSTypeQuery" || node.type === "TSImportType" || ("computed" in node && node.computed)) {
      words.push(graph.id(scope));
    }
    const children = Object.entries(value).filter(([key]) => key !== "start" && key !== "end" && key !== "parent");
    words.push(children.length);
    for (const [, child] of children) values.push(child);
  }
  return { spelling: JSON.stringify(words), mentioned };
}
