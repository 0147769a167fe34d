import type * as ES from "@oxc-project/types";
import type { Definition, Module } from "../../project/index.js";
import { declaredBy, isFunction, staticString, unwrap, walk } from "../syntax.js";
import { evaluate } from "./expressions.js";
import { Locals, type TopLevel } from "./locals.js";
import { execute } from "./statements.js";
import type { Tracer } from "./tracer.js";
import { Made, OPAQUE, PRIMITIVE, UNDEFINED, deferred, globalNamed, literal, type Cell, type Value } from "./values.js";

const OWN_PACKAGE = /^prism-sfc(?:\/runtime)?$/;

/**
 * What the names at the top of a module mean. The component's own script is followed in full. Of the project's other
 * modules only functions and constants are, because any number of components may share their variables.
 */
export class Modules {
  readonly own: Locals;
  readonly #scopes = new Map<Module, Locals>();
  /** Where the script's own statements run. */
  readonly #script: Locals;
  #variables?: Set<string>;
  #ranIn = -1;

  constructor(private readonly tracer: Tracer) {
    this.own = this.#scopeOf(tracer.code.module);
    this.#script = this.own.inner();
  }

  #scopeOf(module: Module): Locals {
    if (!this.#scopes.has(module)) {
      const topLevel: TopLevel = {
        module,
        lookUp: (name) => this.#lookUp(module, name),
        cellOf: (name) => this.#cellOf(module, name),
      };
      this.#scopes.set(module, Locals.of(topLevel, this.tracer.rounds));
    }
    return this.#scopes.get(module)!;
  }

  #lookUp(module: Module, name: string): Value {
    const { project } = this.tracer.code;
    const found = project.topLevelName(module, name);
    if (!found) return name === "undefined" ? UNDEFINED : globalNamed(name);
    if (!("specifier" in found)) return this.#declared(module, name, found);
    if (OWN_PACKAGE.test(found.specifier)) return globalNamed(found.name ? `prism.${found.name}` : "prism");
    const scope = this.#scopeOf(module);
    return [scope.once([found], () => deferred(() => this.#defined(project.definitionOf(module, found))))];
  }

  #defined(found: Definition | undefined): Value {
    if (!found) return OPAQUE;
    const { module } = found;
    if ("nodes" in found) return this.#declared(module, found.name, found.nodes);
    return this.#scopeOf(module).once(["namespace"], () => {
      const namespace = new Made("object", this.tracer.rounds);
      for (const [name, find] of found.exports) namespace.written(name).add([deferred(() => this.#defined(find()))]);
      return [namespace];
    });
  }

  #declared(module: Module, name: string, nodes: ES.Node[]): Value {
    const { tracer } = this;
    const scope = this.#scopeOf(module);
    if (nodes.length === 1 && nodes[0].type === "TSEnumDeclaration") return this.#enum(nodes[0], scope);
    const constants = scope.once(["constants"], () => constantsOf(module));
    const initial = nodes.map((node) => initialOf(node, constants)).find((node) => node);
    const node = initial && unwrap(initial);
    if (node?.type === "FunctionDeclaration" && tracer.isReassigned?.(name))
      return [...evaluate(tracer, node, scope), ...OPAQUE];
    if (node && isFunction(node)) return evaluate(tracer, node, scope);
    const cell = this.#cellOf(module, name);
    if (cell || !initial) return cell?.get() ?? OPAQUE;

    const constant = scope.once([initial, "constant"], () => ({
      cell: tracer.cell({ node: initial, scope }, "value"),
      ranIn: -1,
    }));
    if (constant.ranIn !== tracer.rounds.current) {
      constant.ranIn = tracer.rounds.current;
      tracer.hold(constant.cell, evaluate(tracer, initial, scope));
      // Other code can reach it, to change it or to read what is put in it.
      if (!isReadOnly(initial) && !tracer.isLeftAlone?.(name, initial)) tracer.lend(constant.cell.get());
    }
    return constant.cell.get();
  }

  /** Its members can be keys. */
  #enum(node: ES.TSEnumDeclaration, scope: Locals): Value {
    const members = this.tracer.make({ node, scope }, "object");
    for (const { id, initializer } of node.body.members) {
      const text = initializer ? staticString(initializer) : undefined;
      const name = id.type === "Identifier" ? id.name : staticString(id)!;
      members.written(name).add(text === undefined ? PRIMITIVE : literal(text));
      // A number leads back to its name.
      if (text === undefined) members.others.add(PRIMITIVE);
    }
    return [members];
  }

  #cellOf(module: Module, name: string): Cell | undefined {
    const { tracer } = this;
    const { script, module: own } = tracer.code;
    if (module !== own || tracer.isPartial) return undefined;
    this.#variables ??= new Set(
      script.statements
        .filter((statement) => declarationIn(statement)?.type === "VariableDeclaration")
        .flatMap(declaredBy),
    );
    if (!this.#variables.has(name)) return undefined;
    if (this.#ranIn !== tracer.rounds.current) this.#runScript();
    return this.#script.declare(name).cell;
  }

  #runScript(): void {
    const { tracer } = this;
    const { script, decorators, module } = tracer.code;
    const { occasion } = tracer;
    this.#ranIn = tracer.rounds.current;
    Object.assign(tracer, { reason: "the script reads it", isRendering: false });
    const others = script.statements.filter((statement) => statement !== script.statement);
    const code = others.flatMap((statement) => declarationIn(statement) ?? []);
    execute(
      tracer,
      code.filter(({ type }) => type !== "FunctionDeclaration"),
      this.#script,
    );

    // Other code can reach what is exported, and what the class holds outside its instances.
    for (const name of others.flatMap(exportedBy)) tracer.escape(this.#lookUp(module, name));
    const statics = (script.node?.body.body ?? []).filter((member) => !("static" in member) || member.static);
    for (const member of statics) {
      if (member.type === "StaticBlock")
        execute(
          tracer,
          member.body,
          this.own.once([member], () => this.own.inner()),
        );
      else if ("value" in member && member.value) tracer.escape(evaluate(tracer, member.value, this.own));
    }
    if (decorators.defaults) tracer.escape(evaluate(tracer, decorators.defaults, this.own));
    Object.assign(tracer, occasion);
  }
}

export function constantsOf({ script }: Module): Set<ES.Node> {
  const declarations = (script?.program.body ?? []).map((statement) => declarationIn(statement as ES.Statement));
  return new Set(
    declarations.flatMap((node) =>
      node?.type === "VariableDeclaration" && node.kind === "const" ? node.declarations : [],
    ),
  );
}

/** What a function's or a constant's name stands for, from first to last. */
function initialOf(node: ES.Node, constants: Set<ES.Node>): ES.Expression | undefined {
  if (node.type === "FunctionDeclaration") return node.body ? node : undefined;
  if (node.type !== "VariableDeclarator") return /Expression$/.test(node.type) ? (node as ES.Expression) : undefined;
  return (constants.has(node) && node.id.type === "Identifier" && node.init) || undefined;
}

/** Whether it is written `as const`, which does not hold for an instance in it, or for a part with a type of its own. */
function isReadOnly(value: ES.Expression): boolean {
  if (value.type === "TSSatisfiesExpression") return isReadOnly(value.expression);
  let isSo = isAsConst(value);
  walk(value, (node) => {
    isSo &&= node.type !== "NewExpression" && (node.type !== "TSAsExpression" || isAsConst(node));
    return isSo && !isFunction(node);
  });
  return isSo;
}

function isAsConst(node: ES.Expression): boolean {
  const type = node.type === "TSAsExpression" ? node.typeAnnotation : undefined;
  return type?.type === "TSTypeReference" && type.typeName.type === "Identifier" && type.typeName.name === "const";
}

/** The code in a top-level statement. */
function declarationIn(statement: ES.Statement): ES.Node | undefined {
  if (statement.type === "ExportNamedDeclaration") return statement.declaration ?? undefined;
  return /^(?:Import|Export)/.test(statement.type) ? undefined : statement;
}

function exportedBy(statement: ES.Statement): string[] {
  if (statement.type !== "ExportNamedDeclaration" || statement.source) return [];
  const listed = statement.specifiers.flatMap(({ local }) => (local.type === "Identifier" ? local.name : []));
  return [...declaredBy(statement), ...listed];
}
