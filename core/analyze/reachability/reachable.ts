import type * as ES from "@oxc-project/types";
import type { Span } from "../../parse/ast.js";
import { byName } from "../../groups.js";
import { freeNames } from "../free-names.js";
import type { Analysis } from "../model.js";
import type { ScriptInfo } from "../script.js";
import { declaredBy, keyName, namesIn, unwrap, walk } from "../syntax.js";

/** What the search needs to know of a component. */
export type ComponentCode = Pick<Analysis, "source" | "options" | "summary" | "script" | "nodes" | "references">;

/** What is kept or left out as a whole: one name of an import, one variable of a declaration, or another statement. */
export type Part = ES.Statement | ES.VariableDeclarator | ES.ImportDeclarationSpecifier;

export function partsOf(statement: ES.Statement): Part[] {
  if (statement.type === "VariableDeclaration" && !statement.declare) return statement.declarations;
  return statement.type === "ImportDeclaration" && statement.specifiers.length ? statement.specifiers : [statement];
}

export const isImported = (part: Part): part is ES.ImportDeclarationSpecifier => part.type.endsWith("Specifier");

export function namesDeclaredBy(part: Part): string[] {
  if (isImported(part)) return [part.local.name];
  return part.type === "VariableDeclarator" ? namesIn(part.id) : declaredBy(part);
}

export function namesUsedBy(node: ES.Node): string[] {
  if (node.type.startsWith("Import") && node.type !== "ImportExpression") return [];
  if (node.type.startsWith("Export") && "source" in node && node.source) return [];
  return freeNames([node]).flatMap((free) => (free.node.type === "Identifier" ? free.node.name : []));
}

/** The names from the script that the template uses, as values or as components. */
export function namesUsedByTemplate({ references, nodes, summary }: ComponentCode, withHandlers: boolean): string[] {
  const { markup, useLayout } = summary.decorators;
  const used = references.filter(
    ({ meaning, isInHandler }) => meaning.kind === "module" && (withHandlers || !isInHandler),
  );
  return [
    ...new Set([
      ...used.map(({ node }) => (node as ES.IdentifierReference).name),
      ...nodes.flatMap((node) => (node.type === "child" ? node.className : [])),
      ...[...markup, ...(useLayout ? [useLayout] : [])].map(({ name }) => name),
    ]),
  ];
}

/** A script's parts and members by name. Many searches of one script can share it. */
export class ScriptIndex {
  /** In order. The class is none. */
  readonly parts: Part[];
  #partsByName?: Map<string, Part[]>;
  #membersByName?: Map<string, ES.ClassElement[]>;

  constructor(private readonly script: ScriptInfo) {
    this.parts = script.statements.filter((node) => node !== script.statement).flatMap(partsOf);
  }

  partsNamed(name: string): Part[] {
    return (this.#partsByName ??= byName(this.parts, namesDeclaredBy)).get(name) ?? [];
  }

  membersNamed(name: string): ES.ClassElement[] {
    return (this.#membersByName ??= byName(this.script.node?.body.body ?? [], namesOfMember)).get(name) ?? [];
  }
}

function namesOfMember(member: ES.ClassElement): string[] {
  const name = "key" in member ? keyName(member) : undefined;
  return name === undefined ? [] : [name];
}

interface Settings {
  /** Whether a `this` that is handed on, or indexed by a computed key, reaches every method. */
  followsBareThis: boolean;
  /** Members that are not followed. Each mention of one is listed in `barredUses`. */
  barred?: string[];
}

/** The parts of a script and the members of its class that some code leads to. */
export class Reachable {
  readonly parts = new Set<Part>();
  readonly members = new Set<ES.ClassElement>();
  readonly names = new Set<string>();
  readonly memberNames = new Set<string>();
  readonly barredUses: { name: string; at: Span }[] = [];

  constructor(
    private readonly code: ComponentCode,
    private readonly settings: Settings,
    private readonly index = new ScriptIndex(code.script),
  ) {}

  get allParts(): Part[] {
    return this.index.parts;
  }

  /** Adds what rendering needs: the template, the defaults, and the exports that other modules may use for theirs. */
  useView(withHandlers: boolean): void {
    const { defaults } = this.code.summary.decorators;
    this.useTemplate(withHandlers);
    if (defaults) this.#use(defaults);
    for (const part of this.allParts) if (part.type.startsWith("Export")) this.keep(part);
  }

  useTemplate(withHandlers: boolean): void {
    const { references, source, summary } = this.code;
    for (const name of namesUsedByTemplate(this.code, withHandlers)) this.#useName(name);
    for (const { node, meaning, isInHandler } of references) {
      if (isInHandler && !withHandlers) continue;
      if (meaning.kind === "member") this.useMember((node as ES.IdentifierReference).name, node);
      const isClass = meaning.kind === "module" && (node as ES.IdentifierReference).name === summary.className;
      if (meaning.kind === "this" || isClass)
        this.#useThis(/^\s*\??\.\s*([\w$]+)/.exec(source.slice(node.end, node.end + 200))?.[1], node);
    }
  }

  keep(part: Part): void {
    if (this.parts.has(part)) return;
    this.parts.add(part);
    for (const name of namesDeclaredBy(part)) this.names.add(name);
    this.#use(part);
  }

  useMember(name: string, at?: Span): void {
    if (this.settings.barred?.includes(name)) return void (at && this.barredUses.push({ name, at }));
    if (this.memberNames.has(name)) return;
    this.memberNames.add(name);
    if (name === "data") return;
    for (const member of this.index.membersNamed(name)) this.keepMember(member);
  }

  keepMember(member: ES.ClassElement): void {
    if (this.members.has(member)) return;
    this.members.add(member);
    if (member.type === "StaticBlock") this.useInClass(member);
    if ("key" in member && member.computed) this.#use(member.key);
    if ("value" in member && member.value) this.useInClass(member.value);
  }

  useInClass(code: ES.Node): void {
    this.#use(code);
    walk(code, (node) => {
      if (node.type === "MemberExpression" && unwrap(node.object).type === "ThisExpression") {
        this.#useThis(keyName(node), node);
        if (node.computed) this.useInClass(node.property);
      } else if (
        node.type === "VariableDeclarator" &&
        node.init?.type === "ThisExpression" &&
        node.id.type === "ObjectPattern"
      ) {
        for (const property of node.id.properties)
          this.#useThis(property.type === "Property" ? keyName(property) : undefined, property);
      } else return node.type === "ThisExpression" ? this.#useThis(undefined, node) : undefined;
      return false;
    });
  }

  #use(code: ES.Node): void {
    const { className } = this.code.summary;
    for (const name of namesUsedBy(code)) this.#useName(name);
    walk(code, (node) => {
      if (node.type !== "MemberExpression") return;
      const object = unwrap(node.object);
      // A private name can only be this class's, whatever the object is called.
      const isOwn =
        node.property.type === "PrivateIdentifier" || (object.type === "Identifier" && object.name === className);
      if (isOwn) this.#useThis(keyName(node), node);
    });
  }

  #useName(name: string): void {
    if (!this.code.script.bindings.has(name)) return;
    this.names.add(name);
    for (const part of this.index.partsNamed(name)) this.keep(part);
  }

  /** With no name, any member may be used. A field's initialiser would run unasked, so fields need to be named. */
  #useThis(name: string | undefined, at: Span): void {
    if (name !== undefined) return this.useMember(name, at);
    for (const [other, members] of this.settings.followsBareThis ? this.code.script.members : []) {
      if (other !== "constructor" && members.some(({ type }) => type === "MethodDefinition")) this.useMember(other);
    }
  }
}
