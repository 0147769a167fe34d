import type * as ES from "@oxc-project/types";
import { isFunction, walk } from "../../../analyze/syntax.js";
import * as problems from "../../../diagnostics/rust.js";
import type { Span } from "../../../parse/ast.js";
import type { Declarations } from "../../../project/scope.js";
import type { Crate } from "../crate.js";
import { identifier, itemPath, pascalCase, snakeCase } from "../syntax.js";
import { STRING, keyOf, type Type } from "../types/type.js";
import { findSignature, itemsOf, typeOfResult, type Signature } from "../user-text.js";
import { orElse } from "./cases.js";
import type { Callable, FunctionNode } from "./functions.js";
import { translate } from "./index.js";
import { refuse, type Expression, type Surroundings } from "./scope.js";
import { Mismatch, storableType, store } from "./store.js";
import { UNDEFINED, bind, load, number } from "./values.js";

export interface Candidate {
  name: string;
  /** The module whose `@useRustStatement`s are searched. */
  module: Declarations;
  /** The statement or member that one would be written on. Without it, a function of the same name is looked for. */
  holder?: ES.Node;
  node?: FunctionNode;
  /** Where `node` is, if not in `module`. */
  typesIn?: Declarations;
  isMethod?: boolean;
}

/** A call of the Rust function that replaces a TypeScript one, if the user has supplied it. */
export function userFunction(candidate: Candidate, at: Span, scope: Surroundings): Callable | undefined {
  const { name, module, holder } = candidate;
  const items = itemsOf(module).filter(({ target }) => !holder || target === holder.start);
  const names = [identifier(name), identifier(snakeCase(name))];
  const signature = findSignature(items.map(({ text }) => `${text}\n;`).join(""), names, !!holder);
  if (!signature)
    return holder && items.length ? refuse(scope, at, problems.unnamedFunction(name, names[1])) : undefined;
  const path = itemPath(scope.crate.useItemsOf(module), signature.name);
  return (values, caller) => {
    const call = `${path}(${argumentsFor(candidate, signature, values, at, caller).join(", ")})`;
    const type = resultOf(candidate, signature, at, caller);
    if (type.kind === "number") return number(`(${call} as f64)`);
    return load(type, `(*${caller.temporaries.keep(type.kind === "string" ? `String::from(${call})` : call)})`);
  };
}

/** Defines the types of all that a module's Rust text replaces, since that text names them even if nothing calls it. */
export function declareSignatures(module: Declarations, crate: Crate): void {
  const targets = new Set(itemsOf(module).map(({ target }) => target));
  const declare = (node: ES.Node): boolean => {
    if (!isFunction(node)) return true;
    const parameters = node.params.map(
      (parameter) => (parameter.type === "AssignmentPattern" ? parameter.left : parameter) as ES.BindingIdentifier,
    );
    const candidate = { name: node.id?.name ?? "function", module };
    for (const { typeAnnotation, name } of parameters)
      declaredType(candidate, typeAnnotation, pascalCase(name ?? "Argument"), crate);
    declaredType(candidate, node.returnType, "Result", crate);
    return false;
  };
  if (targets.size)
    walk(module.module.script!.program, (node) =>
      node.type !== "Program" && targets.has(node.start) ? (walk(node, declare), false) : true,
    );
}

function declaredType(
  { name, module, typesIn }: Candidate,
  annotation: unknown,
  label: string,
  crate: Crate,
): Type | undefined {
  const node = (annotation as ES.TSTypeAnnotation | null | undefined)?.typeAnnotation;
  if (node?.type === "TSTypePredicate") return { kind: "boolean" };
  const type = node && crate.typeOf(typesIn ?? module, node, pascalCase(name) + label);
  return typeof type === "object" ? type : undefined;
}

function resultOf(candidate: Candidate, { result }: Signature, at: Span, scope: Surroundings): Type {
  const declared = declaredType(candidate, candidate.node?.returnType, "Result", scope.crate);
  const written =
    result === undefined ? undefined : /^&('\w+\s+)?str$|\bCow<.*str>$/.test(result) ? STRING : typeOfResult(result);
  // Only TypeScript can say whether `None` is null, and only Rust whether a union of literals is a `String`.
  const type = written && written.kind !== "optional" ? written : (declared ?? written);
  return type ?? refuse(scope, at, problems.unknownResult(candidate.name));
}

function argumentsFor(
  candidate: Candidate,
  { parameters }: Signature,
  given: Expression[],
  at: Span,
  scope: Surroundings,
): string[] {
  const wrong = (detail: string): never => refuse(scope, at, problems.wrongArguments(candidate.name, detail));
  const declared = (candidate.node?.params ?? []) as ES.Node[];
  const count = candidate.node ? declared.length : (parameters?.length ?? given.length);
  const passed = Array.from({ length: count }, (_, index): [Expression, Type | undefined] => {
    const parameter = declared[index];
    if (parameter?.type === "RestElement") wrong("it has a rest parameter");
    const pattern = (parameter?.type === "AssignmentPattern" ? parameter.left : parameter) as
      ES.BindingIdentifier | undefined;
    const type = declaredType(candidate, pattern?.typeAnnotation, pascalCase(pattern?.name ?? "Argument"), scope.crate);
    const value = given[index] ?? UNDEFINED;
    if (parameter?.type !== "AssignmentPattern")
      return [value, type && pattern?.optional ? scope.crate.views.join([type, UNDEFINED.type]) : type];
    const home = { ...scope, module: candidate.typesIn ?? candidate.module, locals: new Map() };
    return [orElse(value, () => translate(parameter.right, home), scope, true), type];
  });
  if (candidate.isMethod && parameters?.length === count + 1) {
    passed.unshift([scope.instance!.data, scope.crate.dataTypeOf(scope.instance!.analysis)]);
  }
  if (parameters && parameters.length !== passed.length)
    wrong(`Rust has ${parameters.length} parameters and TypeScript ${count}`);
  return passed.map(([value, type], index) => {
    const rust = parameters?.[index].replace(/^&\s*('\w+\s+)?/, "&");
    if (rust && /^([iuf]\d+|[iu]size|bool|String|(Vec|Option|DateTime)<.*)$/.test(rust))
      wrong(`its parameter of type ${rust} is no reference`);
    if (rust && /^&([iu](8|16|32|64|size)|f32)$/.test(rust)) wrong(`a number is passed as &f64, not as ${rust}`);
    const target =
      (rust === "&str" ? STRING : rust?.startsWith("&") && !rust.includes("Option") && typeOfResult(rust.slice(1))) ||
      type;
    try {
      return reference(value, target ?? storableType(value.type), rust, scope);
    } catch (error) {
      if (error instanceof Mismatch) wrong(`argument ${index + 1} is not of the parameter's type`);
      throw error;
    }
  });
}

/** Copies the value only where it is not already stored as the type that the function takes. */
function reference(value: Expression, target: Type, rust: string | undefined, scope: Surroundings): string {
  if (keyOf(value.type) === keyOf(target)) {
    if (value.place) return `&${value.place}`;
    if (target.kind === "struct" || target.kind === "variants" || rust === "&str" || rust?.startsWith("&["))
      return value.code;
  }
  return `&*${scope.temporaries.keep(bind(value, scope, (bound) => ({ code: store(bound, target, scope), type: target })).code)}`;
}
