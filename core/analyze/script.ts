import type * as ES from "@oxc-project/types";
import * as problems from "../diagnostics/analyze.js";
import type { Report } from "../diagnostics/diagnostic.js";
import { plainElementClass } from "../diagnostics/pages.js";
import { addTo } from "../groups.js";
import { findComponentClasses, type Module } from "../project/index.js";
import { declaredBy, keyName } from "./syntax.js";

export type Member = ES.MethodDefinition | ES.PropertyDefinition | ES.AccessorProperty;

export interface ScriptInfo {
  statements: ES.Statement[];
  /** Absent where the file declares no class. */
  node?: ES.Class;
  /** The class, or the `export` around it. */
  statement?: ES.Statement;
  /** The names of the module's own values. */
  bindings: Set<string>;
  /** The instance's members. A getter and a setter share a name. */
  members: Map<string, Member[]>;
}

const RESERVED_MEMBERS = new Map([
  ["connectedCallback", "Name it connected()."],
  ["disconnectedCallback", "Name it disconnected()."],
  ["data", "Give the type as Component<Type>, and initial values with @Default({ … })."],
]);

export function readScript({ script }: Module, className: string, report: Report): ScriptInfo {
  const statements = (script?.program.body ?? []) as ES.Statement[];
  const [found, ...others] = script ? findComponentClasses(script) : [];
  const bindings = new Set(statements.flatMap(declaredBy));
  for (const { node } of others) report(problems.severalComponents(), node.id ?? node);
  for (const statement of statements) {
    if (statement !== found?.statement) checkStatement(statement, className, !!found, report);
  }
  if (!found) checkPlainElement(statements, report);
  const members = new Map<string, Member[]>();
  for (const member of found?.node.body.body ?? []) {
    if (member.type === "StaticBlock" || member.type === "TSIndexSignature" || member.static) continue;
    const name = keyName(member);
    if (name === undefined) continue;
    const fix = RESERVED_MEMBERS.get(name);
    if (fix && member.value) report(problems.reservedMember(name, fix), member.key);
    addTo(members, name, member);
  }
  return { statements, ...found, bindings, members };
}

/** Whether a statement only does what the compiler does anyway: export the class as the default. */
export function exportsClassAsDefault(statement: ES.Statement, className: string): boolean {
  if (statement.type !== "ExportDefaultDeclaration") return false;
  return statement.declaration.type === "Identifier" && statement.declaration.name === className;
}

function checkStatement(statement: ES.Statement, className: string, hasClass: boolean, report: Report): void {
  const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
  const declaration = isExport ? statement.declaration : statement;
  if (declaration?.type === "ClassDeclaration" && (declaration.decorators.length || (!hasClass && isExport))) {
    report(problems.notAComponent(), declaration.id ?? declaration);
  } else if (statement.type === "ExportDefaultDeclaration" && !exportsClassAsDefault(statement, className)) {
    report(problems.defaultExport(), statement);
  } else if (!hasClass && declaredBy(statement).includes(className)) {
    report(problems.classNameTaken(className), statement);
  }
}

/** An exported or decorated one has an error already. */
function checkPlainElement(statements: ES.Statement[], report: Report): void {
  const [only, other] = statements.filter((statement): statement is ES.Class => statement.type === "ClassDeclaration");
  if (!only?.id || other || only.decorators.length) return;
  if (only.superClass?.type === "Identifier" && only.superClass.name === "HTMLElement")
    report(plainElementClass(only.id.name), only.superClass);
}
