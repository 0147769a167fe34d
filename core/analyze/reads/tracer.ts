import type * as ES from "@oxc-project/types";
import type { ChildNode, Loop, LoopVariable } from "../model.js";
import type { Member } from "../script.js";
import { isFunction, unwrap } from "../syntax.js";
import { followAliases } from "./aliases.js";
import { Caller } from "./caller.js";
import { Children } from "./children.js";
import { assignTo, evaluate } from "./expressions.js";
import type { Code } from "./index.js";
import { Modules } from "./modules.js";
import type { Need } from "./need.js";
import { Locals, type Call } from "./locals.js";
import { bindPattern, execute } from "./statements.js";
import { Cell, NOTHING, OPAQUE, OUTSIDER, PRIMITIVE, THIS, dataAt, globalNamed, union, unionOf } from "./values.js";
import type { Callable, Possible, Value } from "./values.js";

/**
 * `browser` follows all of a component, and `owners` also finds what it gives back to one. `rendering` follows a part of
 * the template alone, and `row` its handlers too.
 */
export type Purpose = "browser" | "owners" | "rendering" | "row";

const EVENT = "#event";

/**
 * Runs code on stand-ins for the data, to learn which parts of it the code can read. It follows variables, objects,
 * the class's members and the project's functions. Whatever goes anywhere else escapes.
 */
export class Tracer extends Caller {
  /** The members that the class or its template uses, as against those that only outside code could. */
  readonly usedMembers = new Set<string>();
  /** The names that code has written on the component. */
  readonly assignedMembers = new Set<string>();
  /** What each loop's item can be. */
  readonly rows = new Map<Loop, Value>();
  readonly children: Children;
  /** Holds the component, once code that is not followed has it. */
  readonly lostThis = new Cell(this.rounds);
  readonly #classScope: Locals;
  readonly #renderedMembers = new Set<string>();
  readonly #loopScopes = new Map<Loop, Locals>();

  constructor(
    root: Need,
    readonly code: Code,
    readonly purpose: Purpose,
  ) {
    super(root);
    this.children = new Children(this);
    this.#classScope = new Modules(this).own.inner();
    this.#classScope.declare("this").cell.add(THIS);
  }

  /** Repeats `trace` until a round of it finds nothing new. */
  settle(trace: () => void): void {
    const { rounds } = this;
    for (;;) {
      rounds.current++;
      rounds.isStale = this.hasCalledNothing = false;
      trace();
      this.finish();
      this.children.finish();
      followAliases(this);
      this.finish();
      if (rounds.isStale) continue;
      if (this.isSettled || !this.hasCalledNothing) return;
      this.isSettled = true;
    }
  }

  /** Code that is not being followed may write, and read, the state of the class and of the script. */
  get isPartial(): boolean {
    return this.purpose === "rendering" || this.purpose === "row";
  }

  /** Code calls a method of a value in the data. It is for a tracer that notes writes, as is the next. */
  noteMethod?(receiver: Need, name: string): void;

  noteDeletion?(place: Value): void;

  /** For a tracer that knows the whole app: whether no code changes a module's constant. */
  isLeftAlone?(name: string, value: ES.Expression): boolean;

  /** For the same: whether code gives another value to a function's name. */
  isReassigned?(name: string): boolean;

  isOwn(scope: Locals): boolean {
    return scope.topLevel.module === this.code.module;
  }

  /** A call that the runtime makes, on behalf of `node`. */
  callBy(node: object, ...values: Value[]): Call {
    return { node, scope: this.#classScope, values };
  }

  /** Of an expression in the template. */
  evaluate(node: ES.Node): Value {
    return evaluate(this, node, this.#classScope);
  }

  /** A control writes to a place that the template names. */
  overwrite(target: ES.Expression): void {
    assignTo(this, target, OPAQUE, this.#classScope);
  }

  /** Of a handler's statements. */
  execute(statements: ES.Statement[], event: Value): void {
    const scope = this.#classScope.once([statements], () => this.#classScope.inner());
    scope.declare(EVENT).cell.add(event);
    execute(this, statements, scope);
  }

  enterLoop(loop: Loop, item: Value, index: Value = PRIMITIVE): void {
    const scope = this.#classScope.transient();
    this.#loopScopes.set(loop, scope);
    for (const { name, access } of loop.variables) scope.declare(name).cell.add(access === "index" ? index : NOTHING);
    if (loop.itemPattern) bindPattern(this, loop.itemPattern, item, scope, true);
  }

  lookUp(node: ES.IdentifierReference, scope: Locals): Value {
    const { name } = node;
    const meaning = this.code.names.meaningOf(node);
    switch (meaning?.kind) {
      case "data":
        return this.member(dataAt(this.root), name);
      case "member":
        return this.member(THIS, name);
      case "variable":
        return this.variable(meaning.variable);
      case "event":
        return scope.find(EVENT)?.cell.get() ?? OPAQUE;
      case "global":
        return globalNamed(name);
      case "module":
        return scope.topLevel.lookUp(name);
      case "this":
      case "caught":
      case "clientGlobal":
        return OPAQUE;
      case undefined:
        return scope.find(name)?.cell.get() ?? scope.topLevel.lookUp(name);
    }
  }

  variable({ loop, name }: LoopVariable): Value {
    return this.#loopScopes.get(loop)?.find(name)?.cell.peek() ?? NOTHING;
  }

  /** Follows every member as if outside code had called it. */
  traceClass(): void {
    const { script } = this.code;
    const names = new Map([...script.members].flatMap(([name, members]) => members.map((member) => [member, name])));
    const returned = new Map<string, Value>();
    for (const member of script.node?.body.body ?? []) {
      if (!("value" in member) || !member.value || member.static) continue;
      const name = names.get(member);
      this.reason = `${name ?? "a member"}() reads it`;
      this.isRendering = isAccessor(member, "get") || this.#renderedMembers.has(name!);
      if (!isFunction(unwrap(member.value))) {
        const value = evaluate(this, member.value, this.#classScope);
        if (name === undefined) this.escape(value);
        else this.assignOwn(name, value);
      } else if (name === undefined || !isPrivate(member) || !this.usedMembers.has(name)) {
        const result = this.invoke(this.#method(member, name ?? "a member"), {
          ...this.callBy(member),
          rest: this.usedMembers.has(name!) ? OUTSIDER : OPAQUE,
        });
        returned.set(name ?? "a member", union(returned.get(name!) ?? NOTHING, result));
      }
    }
    this.isRendering = false;
    this.finish();
    for (const [name, result] of returned) {
      this.reason = `${name}() returns it`;
      if (!this.usedMembers.has(name)) this.escape(result);
    }
  }

  /** What code has put in a field of the class. */
  #stateOf(key: string): Cell {
    return this.cell({ node: this, scope: this.#classScope }, key);
  }

  protected elementMember(element: Possible & { kind: "this" | "child" }, key: string): Value {
    if (element.kind === "child") return this.children.memberOf(element.node, key);
    if (key === "data") return dataAt(this.root);
    const { script, decorators } = this.code;
    this.usedMembers.add(key);
    if (this.isRendering) this.#renderedMembers.add(key);
    const members = script.members.get(key) ?? [];
    const values = members.map((member) => {
      if (isAccessor(member, "set") || !member.value || !isFunction(unwrap(member.value))) return NOTHING;
      const method = this.#method(member, key);
      if (isAccessor(member, "get")) return this.invoke(method, this.callBy(member));
      return isPlaceholder(member, method) ? [method, ...OPAQUE] : [method];
    });
    const isFunctions = members.length > 0 && values.some((value) => value !== NOTHING);
    // Nothing but the class writes a private field, but a trace of the template alone does not see it do so.
    const isFollowed = isFunctions || (members.some(isPrivate) && !this.isPartial && !this.lostThis.get().length);
    const field = decorators.attributes.some(({ name }) => name === key)
      ? this.member(dataAt(this.root), key)
      : NOTHING;
    return unionOf([
      ...values,
      this.#stateOf(key).get(),
      isFollowed ? NOTHING : OPAQUE,
      field,
      this.children.refs(key),
    ]);
  }

  protected assignOwn(key: string, value: Value): void {
    if (key === "data") return this.store(value, dataAt(this.root));
    const members = this.code.script.members.get(key) ?? [];
    const setter = members.find((member) => isAccessor(member, "set") && member.value);
    if (setter) return void this.invoke(this.#method(setter, key), this.callBy(setter, value));
    this.assignedMembers.add(key);
    this.hold(this.#stateOf(key), value);
    // Outside code may read any other field.
    if (!members.some(isPrivate) || this.isPartial) this.escape(value);
  }

  protected assignToChild(child: ChildNode, value: Value): void {
    this.children.lend(child, value);
    this.escape(value);
  }

  protected escapeThis(): void {
    this.lostThis.add(THIS);
    this.escape(dataAt(this.root));
  }

  #method(member: Member, name: string): Callable {
    const scope = this.#classScope;
    return scope.once([member, "method"], () => ({
      kind: "function",
      node: unwrap(member.value!) as ES.Function,
      scope,
      name,
    }));
  }
}

function isAccessor(member: Member, kind: "get" | "set"): boolean {
  return member.type === "MethodDefinition" && member.kind === kind;
}

function isPrivate({ key, accessibility }: Member): boolean {
  return key.type === "PrivateIdentifier" || accessibility === "private";
}

/** A public field with an empty function in it is there to be given another. */
function isPlaceholder(member: Member, { node: { body } }: Callable): boolean {
  return (
    member.type !== "MethodDefinition" && !isPrivate(member) && body?.type === "BlockStatement" && !body.body.length
  );
}
