import type * as ES from "@oxc-project/types";
import type { ScriptInfo } from "../script.js";
import { namesDeclaredBy, partsOf, type Part } from "./reachable.js";

/** The script as the browser or the server gets it. Its statements, class and members are only that side's. */
export interface ScriptSide extends ScriptInfo {
  /** What the side does without: parts of the script, members of the class, and statements of its constructor. */
  omitted: Set<ES.Node>;
}

export function sideWithout(script: ScriptInfo, omitted: Set<ES.Node>): ScriptSide {
  if (!omitted.size) return { ...script, omitted };
  const isKept = (node: ES.Node): boolean => !omitted.has(node);
  const parts: Part[] = script.statements.flatMap(partsOf).filter(isKept);
  const members = [...script.members].map(([name, declarations]) => [name, declarations.filter(isKept)] as const);
  const { node } = script;
  return {
    // An import may still give types.
    statements: script.statements.filter(
      (statement) =>
        (statement.type === "ImportDeclaration" && statement.specifiers.length > 0) || partsOf(statement).some(isKept),
    ),
    node: node && { ...node, body: { ...node.body, body: node.body.body.filter(isKept) } },
    statement: script.statement,
    bindings: new Set(parts.flatMap(namesDeclaredBy).filter((name) => script.bindings.has(name))),
    members: new Map(members.filter(([, declarations]) => declarations.length)),
    omitted,
  };
}

/** Whether a statement declares only types. */
export function isTypeOnly(node: ES.Node): boolean {
  if (node.type === "ImportDeclaration") return node.importKind === "type";
  if (node.type === "ExportNamedDeclaration" && node.declaration) return isTypeOnly(node.declaration);
  return (
    node.type === "TSInterfaceDeclaration" ||
    node.type === "TSTypeAliasDeclaration" ||
    ("declare" in node && !!node.declare)
  );
}
