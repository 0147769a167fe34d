import { basename } from "node:path";
import type * as ES from "@oxc-project/types";
import {
  codeFrame,
  createReporter,
  declaredBy,
  decode,
  findRouteMistake,
  locate,
  parseModule,
  staticString,
  unwrap,
  type Diagnostic,
  type Span,
} from "../../core/tooling.js";
import * as problems from "../problems.js";
import type { RouteAt } from "./duplicates.js";

export const isRouteFile = (path: string): boolean => /\.route\.m?[jt]s$/.test(path);
export const isHooksFile = (path: string): boolean => /^hooks\.server\.m?[jt]s$/.test(basename(path));

export const METHODS = new Set(["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"]);
const EVERYTHING = "*";

/** The route of a `*.route.ts` file. A file that only happens to have such a name has none. */
export function readRoute(file: string, bytes: Uint8Array): { route?: RouteAt; diagnostics: Diagnostic[] } {
  const { source, problem } = decode(bytes);
  const { report, diagnostics } = createReporter(file, source);
  if (problem) report(problem.problem, problem.at);
  const { body } = parseModule(source, file, report).program;
  if (diagnostics.length > 0) return { diagnostics };

  const exported = exportsOf(body);
  const path = exported.get("path");
  const method = [...exported].find(([name]) => METHODS.has(name))?.[1];
  const hasMethod = method ?? exported.get(EVERYTHING);
  if (!path || !hasMethod) {
    if (path) report(problems.routeWithoutMethod(), path.at);
    else if (method) report(problems.routeWithoutPath(), method.at);
    return { diagnostics };
  }

  const value = path.local === undefined ? undefined : constantNamed(path.local, body);
  const pattern = value && staticString(unwrap(value));
  const at = value ?? path.at;
  const mistake = pattern === undefined ? undefined : findRouteMistake(pattern);
  if (pattern === undefined) report(problems.computedRoutePath(), at);
  else if (mistake) report(problems.invalidRoutePath(pattern, mistake), at);
  else return { route: { pattern, ...locate(source, at.start), frame: codeFrame(source, at) }, diagnostics };
  return { diagnostics };
}

type Statements = ES.Program["body"];

/** Each exported value, with the name that it has in this file where it is declared here. */
function exportsOf(body: Statements): Map<string, { local?: string; at: Span }> {
  const found = new Map<string, { local?: string; at: Span }>();
  const nameOf = (node: ES.ModuleExportName): string => (node.type === "Literal" ? node.value : node.name);
  for (const statement of body) {
    if (statement.type === "ExportAllDeclaration" && !statement.exported) found.set(EVERYTHING, { at: statement });
    if (statement.type !== "ExportNamedDeclaration" || statement.exportKind === "type") continue;
    for (const { local, exported } of statement.specifiers)
      found.set(nameOf(exported), { local: statement.source ? undefined : nameOf(local), at: exported });
    for (const name of declaredBy(statement.declaration)) found.set(name, { local: name, at: statement });
  }
  return found;
}

function constantNamed(name: string, body: Statements): ES.Expression | undefined {
  for (const statement of body) {
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (declaration?.type !== "VariableDeclaration") continue;
    const found = declaration.declarations.find(({ id }) => id.type === "Identifier" && id.name === name);
    if (found) return found.init ?? undefined;
  }
  return undefined;
}
