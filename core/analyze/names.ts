import type * as ES from "@oxc-project/types";
import * as problems from "../diagnostics/analyze.js";
import { assignedInCatch } from "../diagnostics/boundaries.js";
import type { Report } from "../diagnostics/diagnostic.js";
import { closest } from "../diagnostics/suggest.js";
import { addTo } from "../groups.js";
import type { DataType } from "../project/data-type.js";
import type { Decorators, Named } from "./decorators.js";
import { freeNames } from "./free-names.js";
import { browserGlobals, isUnmistakableGlobal, standardGlobals } from "./globals.js";
import type { CaughtVariable, LoopVariable, Meaning, Path, Reference } from "./model.js";
import type { ScriptInfo } from "./script.js";
import { keyName, literalFields, unwrap } from "./syntax.js";
import { UNKNOWN, declaredFields, fieldType, isClosed } from "./types.js";

/** The variables of the blocks around a place, innermost first. */
export type Variables = (LoopVariable | CaughtVariable)[];

/** Decides what each name in the template means, and remembers it. */
export class Names {
  readonly #references = new Map<ES.Node, Reference>();
  readonly #caught = new Map<CaughtVariable, ES.Node[]>();
  readonly #fields: Set<string>;
  /** The names that have been taken for fields. One that the markup shows is a field in handlers too, which are resolved last. */
  readonly #shown = new Set<string>();

  constructor(
    private readonly script: ScriptInfo,
    private readonly decorators: Decorators,
    private readonly dataType: DataType,
    private readonly refs: Set<string>,
    private readonly report: Report,
  ) {
    this.#fields = new Set([...declaredFields(dataType), ...literalFields(decorators.defaults).keys()]);
  }

  get references(): Reference[] {
    return [...this.#references.values()].sort((left, right) => left.node.start - right.node.start);
  }

  /** Resolves the free names of an expression, a pattern's defaults, or a handler's statements. */
  resolve(nodes: ES.Node | ES.Node[], variables: Variables = [], isInHandler = false, declared: string[] = []): void {
    for (const { node, isShorthand, isAssigned } of freeNames(Array.isArray(nodes) ? nodes : [nodes], declared)) {
      const meaning: Meaning =
        node.type === "ThisExpression" ? { kind: "this" } : this.#lookUp(node, variables, isInHandler);
      this.#references.set(node, { node, isShorthand, isInHandler, meaning });
      if (meaning.kind === "data" && node.type === "Identifier") this.#shown.add(node.name);
      if (isAssigned && meaning.kind === "caught") this.report(assignedInCatch(meaning.name), node);
      if (isAssigned && meaning.kind === "variable" && !isField(meaning.variable)) {
        this.report(problems.assignedLoopVariable(meaning.variable.name), node);
      }
    }
  }

  /** In the order of the file. */
  usesOf(variable: CaughtVariable): ES.Node[] {
    return (this.#caught.get(variable) ?? []).toSorted((left, right) => left.start - right.start);
  }

  meaningOf(node: ES.Node): Meaning | undefined {
    return this.#references.get(node)?.meaning;
  }

  /** Whether a name would mean something of the component's. Where the data has no type, any name may be a field. */
  isInScope(name: string, variables: Variables, mayBeField: boolean): boolean {
    const { members, bindings } = this.script;
    if (name === "this" || variables.some((variable) => variable.name === name)) return true;
    if ([this.#fields, members, bindings, this.refs].some((names) => names.has(name))) return true;
    return isClosed(this.dataType) ? name === "data" : mayBeField || this.#shown.has(name);
  }

  /** Reports a decorator's argument that is no field of the data. */
  checkField(field: Named): void {
    if (!isClosed(this.dataType) || this.#fields.has(field.name)) return;
    this.report(problems.unknownField(field.name, closest(field.name, this.#fields)), field);
  }

  /** The place in the data that an expression names, if it does no more than that. */
  pathOf(expression: ES.Expression): Path | undefined {
    const node = unwrap(expression);
    if (node.type === "MemberExpression") {
      const key = keyName(node);
      if (key === "data" && this.meaningOf(unwrap(node.object))?.kind === "this") return { keys: [] };
      const base = this.pathOf(node.object);
      return base && key !== undefined ? { ...base, keys: [...base.keys, key] } : undefined;
    }
    const meaning = this.meaningOf(node);
    if (meaning?.kind === "data") return { keys: [(node as ES.IdentifierReference).name] };
    if (meaning?.kind !== "variable" || !Array.isArray(meaning.variable.access)) return undefined;
    return { loop: meaning.variable.loop, keys: meaning.variable.access };
  }

  typeOf(expression: ES.Expression): DataType {
    const path = this.pathOf(expression);
    return path ? path.keys.reduce(fieldType, path.loop?.itemType ?? this.dataType) : UNKNOWN;
  }

  #lookUp(node: ES.IdentifierReference, variables: Variables, isInHandler: boolean): Meaning {
    const { name } = node;
    const { script, decorators } = this;
    const variable = variables.find((candidate) => candidate.name === name);
    if (variable && !("boundary" in variable)) return { kind: "variable", variable };
    if (variable) {
      addTo(this.#caught, variable, node);
      return { kind: "caught", ...variable };
    }
    if (decorators.clientGlobals.some((global) => global.name === name)) return { kind: "clientGlobal" };
    if (decorators.globals.some((global) => global.name === name))
      return { kind: script.bindings.has(name) ? "module" : "global" };
    if (this.#fields.has(name)) return { kind: "data" };
    const isTyped = isClosed(this.dataType);
    if (script.members.has(name) || this.refs.has(name) || (name === "data" && isTyped)) return { kind: "member" };
    if (script.bindings.has(name) || name === "Router") return { kind: "module" };
    if (standardGlobals.has(name)) return { kind: "global" };
    if (isInHandler && (name === "event" || name === "$event")) return { kind: "event" };
    if (isInHandler && (isTyped ? browserGlobals.has(name) : isUnmistakableGlobal(name) && !this.#shown.has(name)))
      return { kind: "global" };
    if (isTyped) {
      const known = [
        ...variables.map((other) => other.name),
        ...this.#fields,
        ...script.members.keys(),
        ...script.bindings,
      ];
      const suggestion = closest(name, known);
      this.report(
        !suggestion && isUnmistakableGlobal(name)
          ? problems.browserGlobal(name)
          : problems.unknownName(name, suggestion),
        node,
      );
    }
    return { kind: "data" };
  }
}

/** Whether a variable stands for a field of its item, so that assigning to it writes to the data. */
export function isField({ access }: LoopVariable): boolean {
  return Array.isArray(access) && access.length > 0;
}
