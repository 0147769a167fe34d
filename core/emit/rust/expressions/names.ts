import type * as ES from "@oxc-project/types";
import type { LoopVariable } from "../../../analyze/model.js";
import { isFunction, keyName, unwrap } from "../../../analyze/syntax.js";
import * as problems from "../../../diagnostics/rust.js";
import type { Binding } from "../../../project/names.js";
import { enumMembers } from "../../../project/types/values.js";
import { literalOf } from "../../../project/types/union.js";
import { isChanged, isSetByConstructor } from "./changes.js";
import { enter, inlined, type Callable } from "./functions.js";
import { globalConstant } from "./globals.js";
import { translate } from "./index.js";
import { member } from "./members.js";
import { after, destructure } from "./patterns.js";
import { refuse, type Expression, type Surroundings } from "./scope.js";
import { userFunction } from "./user-functions.js";
import { UNDEFINED, constant } from "./values.js";

/** What a name, or a name with members such as `this.total` or `Math.PI`, stands for. */
type Named =
  | { kind: "value"; value(): Expression }
  | { kind: "member" | "global"; name: string }
  | { kind: "this" }
  | { kind: "module"; path: string[] };

function classify(expression: ES.Expression, scope: Surroundings): Named | undefined {
  const node = unwrap(expression);
  const { instance, crate } = scope;
  if (node.type === "ThisExpression") return instance && { kind: "this" };
  if (node.type === "MemberExpression") {
    const [owner, name] = [classify(node.object, scope), keyName(node)];
    if (!owner || name === undefined) return undefined;
    if (owner.kind === "this") return { kind: "member", name };
    if (owner.kind === "global") return { kind: "global", name: `${owner.name}.${name}` };
    return owner.kind === "module" && isNamespace(owner.path, scope)
      ? { kind: "module", path: [...owner.path, name] }
      : undefined;
  }
  if (node.type !== "Identifier") return undefined;
  const { name } = node;
  const local = scope.locals.get(name);
  if (local) return { kind: "value", value: () => local };
  const resolved = instance?.meanings.get(node);
  if (resolved?.kind === "variable")
    return { kind: "value", value: () => loopVariable(resolved.variable, node, scope) };
  const meaning = resolved?.kind;
  if (meaning === "data") return { kind: "value", value: () => member(instance!.data, name, node, scope) };
  if (meaning === "member") return { kind: "member", name };
  const isDeclared = !!crate.names.find(scope.module, name, "value");
  const isClientGlobal = instance?.analysis.decorators.clientGlobals.some((global) => global.name === name);
  if (meaning === "clientGlobal" || isClientGlobal)
    return { kind: "value", value: () => crate.globals.read(name, node, scope) };
  return isDeclared ? { kind: "module", path: [name] } : { kind: "global", name };
}

function loopVariable({ name, loop, access }: LoopVariable, at: ES.Node, scope: Surroundings): Expression {
  const { item, key } = scope.instance!.rows.get(loop)!;
  if (access === "index") return key;
  if (access !== "pattern") return access.reduce((owner, field) => member(owner, field, at, scope), item);
  const statements: string[] = [];
  return after(statements, destructure(loop.itemPattern!, item, classScope(scope), statements).locals.get(name)!);
}

function bindingAt([first, ...path]: string[], { crate: { names }, module }: Surroundings) {
  return names.findMember(names.find(module, first, "value")!, path);
}

function isNamespace(path: string[], scope: Surroundings): boolean {
  const target = bindingAt(path, scope);
  return (
    target.kind === "namespace" ||
    (target.kind === "binding" && target.declarations[0].node.type === "TSEnumDeclaration")
  );
}

/** The dotted name of one of JavaScript's own globals. */
export function globalName(node: ES.Expression, scope: Surroundings): string | undefined {
  const named = classify(node, scope);
  return named?.kind === "global" ? named.name : undefined;
}

function homeOf(binding: Binding, { crate, temporaries }: Surroundings): Surroundings {
  return { crate, temporaries, module: binding.scope, locals: new Map(), inlining: [] };
}

function classScope(scope: Surroundings): Surroundings {
  return { ...scope, locals: new Map() };
}

/** Nothing for a member of an ordinary value. */
export function namedValue(
  node: ES.IdentifierReference | ES.MemberExpression,
  scope: Surroundings,
): Expression | undefined {
  const named = classify(node, scope);
  if (!named || named.kind === "this") return undefined;
  if (named.kind === "value") return named.value();
  const value =
    named.kind === "module"
      ? moduleValue(named.path, node, scope)
      : named.kind === "global"
        ? globalConstant(named.name)
        : classValue(named.name, node, scope);
  return (
    value ?? refuse(scope, node, problems.noRustMeaning(`\`${"path" in named ? named.path.join(".") : named.name}\``))
  );
}

function moduleValue(path: string[], at: ES.Node, scope: Surroundings): Expression | undefined {
  const owner = path.length > 1 ? bindingAt(path.slice(0, -1), scope) : undefined;
  if (owner?.kind === "binding") {
    const type = enumMembers(scope.crate.resolver, owner).get(path.at(-1)!);
    const value = type && literalOf(type);
    return value === undefined ? undefined : constant(value);
  }
  const binding = bindingAt(path, scope);
  if (binding.kind !== "binding") return undefined;
  const [{ node, statement }] = binding.declarations;
  const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  const isConstant = declaration?.type === "VariableDeclaration" && declaration.kind === "const";
  if (!isConstant || node.type !== "VariableDeclarator" || node.id.type !== "Identifier" || !node.init)
    return undefined;
  if (isChanged(binding)) refuse(scope, at, problems.noRustMeaning(`\`${binding.name}\`, which its module changes,`));
  return translate(node.init, enter(node, homeOf(binding, scope), scope, at));
}

function classValue(name: string, at: ES.Node, scope: Surroundings): Expression | undefined {
  const { analysis, data } = scope.instance!;
  if (name === "data") return data;
  const members = analysis.script.members.get(name) ?? [];
  const getter = members.find((each) => each.type === "MethodDefinition" && each.kind === "get");
  if (getter) return classFunction(name, getter, getter.value, at, scope)?.([], scope);
  const [field] = members;
  if (!field || field.type === "MethodDefinition" || isSetByConstructor(analysis, name)) return undefined;
  return field.value ? translate(field.value, enter(field, classScope(scope), scope, at)) : UNDEFINED;
}

function classFunction(
  name: string,
  holder: ES.Node,
  node: ES.Node | null,
  at: ES.Node,
  scope: Surroundings,
): Callable | undefined {
  if (!node || !isFunction(node)) return undefined;
  return (
    userFunction({ name, node, holder, module: scope.module, isMethod: true }, at, scope) ??
    inlined(node, classScope(scope), at)
  );
}

/** The function of the script, or the method of the class, that a callee names. */
export function findCallable(callee: ES.Expression, scope: Surroundings): Callable | undefined {
  const named = classify(callee, scope);
  if (named?.kind === "member") {
    const method = scope.instance!.analysis.script.members.get(named.name)?.at(-1);
    const isAccessor = method?.type === "MethodDefinition" && method.kind !== "method";
    return method && !isAccessor ? classFunction(named.name, method, method.value, callee, scope) : undefined;
  }
  if (named?.kind !== "module" && named?.kind !== "global") return undefined;
  const path = named.kind === "module" ? named.path : [named.name];
  const binding = named.kind === "module" ? bindingAt(path, scope) : undefined;
  const declared = binding?.kind === "binding" ? binding.declarations.at(-1) : undefined;
  const value =
    declared?.node.type === "VariableDeclarator" && declared.node.init ? unwrap(declared.node.init) : declared?.node;
  const node = value?.type === "TSDeclareFunction" || (value && isFunction(value)) ? (value as ES.Function) : undefined;
  const name = path.at(-1)!;
  if (binding?.kind === "binding") {
    const own = userFunction(
      { name: binding.name, node, holder: declared!.statement, module: binding.scope },
      callee,
      scope,
    );
    if (own) return own;
  }
  // A package's function is replaced from the module that uses it.
  const signature = binding?.kind === "binding" ? { node, typesIn: binding.scope } : {};
  return (
    userFunction({ name, ...signature, module: scope.module }, callee, scope) ??
    (node && binding?.kind === "binding" ? inlined(node, homeOf(binding, scope), callee) : undefined)
  );
}
