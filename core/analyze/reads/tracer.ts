import type * as ES from "@oxc-project/types";
import type { Loop, LoopVariable } from "../model.js";
import type { Names } from "../names.js";
import type { ScriptInfo } from "../script.js";
import { isFunction, unwrap } from "../syntax.js";
import { evaluate } from "./expressions.js";
import type { Need } from "./need.js";
import { NeedRecorder, type Callable } from "./reads.js";
import { bindPattern, execute } from "./statements.js";
import { NOTHING, OPAQUE, Locals, THIS, arrayOf, dataAt, union, type Value } from "./values.js";

/**
 * Runs code on stand-ins for the data, to learn which parts of it the code can read. It follows aliases, callbacks
 * and the class's own members. Whatever goes anywhere else escapes.
 */
export class Tracer extends NeedRecorder {
  /** The members that the class or its template uses, as against those that only outside code could. */
  readonly usedMembers = new Set<string>();
  readonly #classScope = new Locals();
  readonly #running = new Set<ES.Node>();
  readonly #recursive = new Set<ES.Node>();
  readonly #plainResults = new Map<ES.Node, Value>();
  readonly #loopScopes = new Map<Loop, Locals>();

  constructor(
    root: Need,
    private readonly script: ScriptInfo,
    private readonly names: Names,
  ) {
    super(root);
    this.#classScope.add("this", THIS);
  }

  /** Of an expression in the template. */
  evaluate(node: ES.Node): Value {
    return evaluate(this, node, this.#classScope);
  }

  /** Of a handler's statements. */
  execute(statements: ES.Statement[]): void {
    execute(this, statements, new Locals(this.#classScope, []));
  }

  enterLoop(loop: Loop, item: Value): void {
    const scope = new Locals(this.#classScope);
    this.#loopScopes.set(loop, scope);
    if (loop.itemPattern) bindPattern(this, loop.itemPattern, item, scope, (name, value) => scope.add(name, value));
  }

  lookUp(node: ES.IdentifierReference, scope: Locals): Value {
    const meaning = this.names.meaningOf(node);
    if (meaning?.kind === "data") return this.member(dataAt(this.root), node.name);
    if (meaning?.kind === "member") return this.member(THIS, node.name);
    if (meaning?.kind === "variable") return this.variable(meaning.variable);
    return (!meaning && scope.get(node.name)) || OPAQUE;
  }

  variable({ loop, name }: LoopVariable): Value {
    return this.#loopScopes.get(loop)?.get(name) ?? NOTHING;
  }

  isPath(node: ES.Expression): boolean {
    return !!this.names.pathOf(node);
  }

  isTemplateName(node: ES.Node): boolean {
    return !!this.names.meaningOf(node);
  }

  member(value: Value, key: string): Value {
    return union(
      ...value.map((possible) => (possible.kind === "this" ? this.#classMember(key) : this.field(possible, key))),
    );
  }

  call(callee: Value, values: Value[]): Value {
    const results = (callee.length ? callee : OPAQUE).map((possible) => {
      if (possible.kind === "function") return this.#invoke(possible, values);
      this.touch([possible]);
      this.escape(values.flat());
      return OPAQUE;
    });
    return union(...results);
  }

  /** Follows every member as if outside code had called it. */
  traceClass(): void {
    const results = new Map<string, Value>();
    const usedBefore = new Set(this.usedMembers);
    for (const member of this.script.node?.body.body ?? []) {
      if (!("value" in member) || !member.value || member.static) continue;
      const name = [...this.script.members].find(([, members]) => members.includes(member))?.[0] ?? "a member";
      this.reason = `${name}() reads it`;
      const value = evaluate(this, member.value, this.#classScope);
      const isMethod = isFunction(unwrap(member.value));
      const result = isMethod ? this.call([this.#method(member.value, name)], []) : value;
      if (isMethod) results.set(name, union(results.get(name) ?? NOTHING, result));
      else this.escape(result);
    }
    this.finish();
    for (const [name, result] of results) {
      this.reason = `${name}() returns it`;
      if (!usedBefore.has(name) && !this.usedMembers.has(name)) this.escape(result);
    }
  }

  /** Follows the functions that were handed out. */
  finish(): void {
    const followed = new Map<ES.Node, Set<Locals>>();
    for (let next = this.handedOut.pop(); next; next = this.handedOut.pop()) {
      const [callable, reason] = next;
      const scopes = followed.get(callable.node) ?? new Set();
      if (scopes.has(callable.scope)) continue;
      followed.set(callable.node, scopes.add(callable.scope));
      this.reason = reason;
      this.escape(this.#invoke(callable, []));
    }
  }

  #method(node: ES.Expression, name: string): Callable {
    return { kind: "function", node: unwrap(node) as ES.Function, scope: this.#classScope, name };
  }

  #classMember(key: string): Value {
    if (key === "data") return dataAt(this.root);
    this.usedMembers.add(key);
    const values = (this.script.members.get(key) ?? []).map((member) => {
      const kind = member.type === "MethodDefinition" ? member.kind : "field";
      if (kind === "set" || !member.value || !isFunction(unwrap(member.value))) return OPAQUE;
      const method = this.#method(member.value, key);
      // A field can be given another function later.
      return kind === "get" ? this.#invoke(method, []) : kind === "field" ? [method, ...OPAQUE] : [method];
    });
    return values.length ? union(...values) : OPAQUE;
  }

  #invoke(callable: Callable, values: Value[]): Value {
    const { node, name } = callable;
    if (this.#running.has(node)) {
      this.#recursive.add(node);
      this.escape(values.flat());
      return OPAQUE;
    }
    // A member that is given no data does the same each time.
    const isPlain = name !== undefined && values.flat().every(({ kind }) => kind === "opaque");
    if (isPlain && this.#plainResults.has(node)) return this.#plainResults.get(node)!;
    const outerReason = this.reason;
    if (name !== undefined) this.reason = `${name}() reads it`;
    this.#running.add(node);
    let result = this.#run(callable, values);
    this.#running.delete(node);
    if (node.async || node.generator || this.#recursive.has(node)) {
      this.escape(result);
      result = union(result, OPAQUE);
    }
    this.reason = outerReason;
    if (isPlain) this.#plainResults.set(node, result);
    return result;
  }

  #run({ node, scope: outer, name }: Callable, values: Value[]): Value {
    const scope = new Locals(outer, []);
    if (node.type !== "ArrowFunctionExpression") {
      // Any other function may have been bound to the component, so its `this` is taken to be that too.
      if (name === undefined) scope.add("this", union(THIS, OPAQUE));
      scope.add("arguments", arrayOf(union(...values)));
    }
    node.params
      .filter((parameter) => parameter.type !== "Identifier" || parameter.name !== "this")
      .forEach((parameter, index) => {
        const value =
          parameter.type === "RestElement" ? arrayOf(union(OPAQUE, ...values.slice(index))) : (values[index] ?? OPAQUE);
        bindPattern(this, parameter, value, scope, (variable, bound) => scope.add(variable, bound));
      });
    if (node.body?.type === "BlockStatement") execute(this, node.body.body, scope);
    else if (node.body) scope.returned!.push(evaluate(this, node.body, scope));
    return union(...scope.returned!);
  }
}
