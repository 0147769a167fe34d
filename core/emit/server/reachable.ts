import type * as ES from "@oxc-project/types";
import { freeNames } from "../../analyze/free-names.js";
import { isUnmistakableGlobal } from "../../analyze/globals.js";
import type { Analysis } from "../../analyze/model.js";
import { declaredBy, keyName, unwrap, walk } from "../../analyze/syntax.js";
import { namesUsedByTemplate } from "../script.js";

/** The parts of the script that a server needs. The rest may touch the DOM, or import something that does. */
export class Reachable {
  readonly statements = new Set<ES.Node>();
  readonly members = new Set<ES.ClassElement>();
  /** The statements of a kept constructor that only the browser needs. */
  readonly dropped: ES.Node[] = [];
  readonly names = new Set<string>();
  readonly #memberNames = new Set<string>();

  /** @param entries Members that the server calls, besides those that the template uses. */
  constructor(
    private readonly analysis: Analysis,
    entries: string[],
  ) {
    const { script, references, decorators } = analysis;
    for (const name of namesUsedByTemplate(analysis, false)) this.#useName(name);
    for (const name of entries) this.#useMember(name);
    for (const { node, meaning, isInHandler } of references) {
      if (isInHandler) continue;
      if (meaning.kind === "member") this.#useMember((node as ES.IdentifierReference).name);
      if (meaning.kind === "this")
        this.#useThis(/^this\s*\??\.\s*([\w$]+)/.exec(analysis.source.slice(node.start, node.start + 200))?.[1]);
    }
    if (decorators.defaults) this.#use(decorators.defaults);
    for (const node of script.statements)
      if (node !== script.statement && node.type.startsWith("Export")) this.#keep(node);
    for (let size = -1; size !== (size = this.statements.size + this.members.size);) {
      this.#keepSetUp();
      this.#keepConstructor();
    }
  }

  #keep(statement: ES.Node): void {
    if (this.statements.has(statement)) return;
    this.statements.add(statement);
    for (const name of declaredBy(statement)) this.names.add(name);
    if (statement.type !== "ImportDeclaration" && !("source" in statement && statement.source)) this.#use(statement);
  }

  #use(code: ES.Node): void {
    const { className } = this.analysis.summary;
    for (const { node } of freeNames([code])) if (node.type === "Identifier") this.#useName(node.name);
    walk(code, (node) => {
      const object = node.type === "MemberExpression" && unwrap(node.object);
      if (object && object.type === "Identifier" && object.name === className) this.#useThis(keyName(node));
    });
  }

  #useName(name: string): void {
    const { script } = this.analysis;
    if (!script.bindings.has(name)) return;
    this.names.add(name);
    for (const node of script.statements)
      if (node !== script.statement && declaredBy(node).includes(name)) this.#keep(node);
  }

  /** With no name, any member may be used. A field's initialiser would run unasked, so fields need to be named. */
  #useThis(name: string | undefined): void {
    if (name !== undefined) return this.#useMember(name);
    for (const [other, members] of this.analysis.script.members) {
      if (other !== "constructor" && members.some(({ type }) => type === "MethodDefinition")) this.#useMember(other);
    }
  }

  #useMember(name: string): void {
    if (this.#memberNames.has(name)) return;
    this.#memberNames.add(name);
    for (const member of this.analysis.script.node?.body.body ?? []) {
      if (!("key" in member) || keyName(member) !== name || name === "data") continue;
      this.members.add(member);
      if (member.value) this.#useInClass(member.value);
    }
  }

  #useInClass(code: ES.Node): void {
    this.#use(code);
    walk(code, (node) => {
      if (node.type === "MemberExpression" && unwrap(node.object).type === "ThisExpression")
        this.#useThis(keyName(node));
      else if (
        node.type === "VariableDeclarator" &&
        node.init?.type === "ThisExpression" &&
        node.id.type === "ObjectPattern"
      ) {
        for (const property of node.id.properties)
          this.#useThis(property.type === "Property" ? keyName(property) : undefined);
      } else return node.type === "ThisExpression" ? this.#useThis(undefined) : undefined;
      return false;
    });
  }

  /** A top-level statement that acts on something that is kept, such as `dayjs.extend(plugin)`, unless it needs a browser. */
  #keepSetUp(): void {
    const { script, summary } = this.analysis;
    for (const node of script.statements) {
      if (this.statements.has(node) || node.type.endsWith("Declaration") || node.type === "TSDeclareFunction") continue;
      const names = freeNames([node]).flatMap((free) => (free.node.type === "Identifier" ? free.node.name : []));
      const needsBrowser = names.some(
        (name) => name === summary.className || (!script.bindings.has(name) && isUnmistakableGlobal(name)),
      );
      if (!needsBrowser && names.some((name) => this.names.has(name))) this.#keep(node);
    }
  }

  /** Only for the fields that it sets and that are used. */
  #keepConstructor(): void {
    const constructor = this.analysis.script.members
      .get("constructor")
      ?.find(({ value }) => value?.type === "FunctionExpression");
    const statements = (constructor?.value as ES.Function | undefined)?.body?.body ?? [];
    const setters = statements.filter((statement) => this.#setsUsedField(statement));
    if (!constructor || !setters.length) return;
    this.members.add(constructor);
    const kept = new Set<ES.Node>(statements.filter(callsSuper));
    const used = new Set<string>();
    for (const statement of statements.toReversed()) {
      if (!setters.includes(statement) && !declaredBy(statement).some((name) => used.has(name))) continue;
      kept.add(statement);
      for (const { node } of freeNames([statement])) if (node.type === "Identifier") used.add(node.name);
      this.#useInClass(statement);
    }
    this.dropped.splice(0, Infinity, ...statements.filter((statement) => !kept.has(statement)));
  }

  #setsUsedField(statement: ES.Node): boolean {
    let sets = false;
    walk(statement, (node) => {
      if (
        node.type !== "AssignmentExpression" ||
        node.left.type !== "MemberExpression" ||
        node.left.object.type !== "ThisExpression"
      )
        return;
      const name = keyName(node.left) ?? "";
      sets ||= name !== "data" && this.#memberNames.has(name);
    });
    return sets;
  }
}

function callsSuper(statement: ES.Node): boolean {
  return (
    statement.type === "ExpressionStatement" &&
    statement.expression.type === "CallExpression" &&
    statement.expression.callee.type === "Super"
  );
}
