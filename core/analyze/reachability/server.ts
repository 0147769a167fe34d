import type * as ES from "@oxc-project/types";
import { isPage } from "../decorators.js";
import { isUnmistakableGlobal } from "../globals.js";
import { declaredBy, keyName, walk } from "../syntax.js";
import { namesOfTransport } from "../transports.js";
import { Reachable, isImported, namesUsedBy, type ComponentCode, type Part } from "./reachable.js";
import { isTypeOnly, sideWithout, type ScriptSide } from "./side.js";

/** The script less what only the browser needs, which may touch the DOM, or import something that does. */
export function serverSide(code: ComponentCode, browser: ScriptSide): ScriptSide {
  const { script, summary } = code;
  const { layout, endpoint, actions } = summary.decorators;
  const reachable = new Reachable(code, { followsBareThis: true });
  reachable.useView(false);
  if (isPage(summary.decorators) || layout || endpoint) reachable.useMember("load");
  for (const { name } of actions) reachable.useMember(name);
  // Nothing may be left to neither side.
  for (const part of reachable.allParts) if (browser.omitted.has(part)) reachable.keep(part);

  let skipped: ES.Node[] = [];
  for (let size = -1; size !== reachable.parts.size + reachable.members.size;) {
    size = reachable.parts.size + reachable.members.size;
    keepSetUp(reachable, code);
    skipped = keepConstructor(reachable, code);
  }
  // Types, and imports that may be of types, cost nothing: what is unused of them is erased.
  const isUnused = (part: Part): boolean => !reachable.parts.has(part) && !isImported(part) && !isTypeOnly(part);
  const members = (script.node?.body.body ?? []).filter((member) => !reachable.members.has(member));
  return sideWithout(script, new Set([...reachable.allParts.filter(isUnused), ...members, ...skipped]));
}

/** A top-level statement that acts on something that is kept, such as `dayjs.extend(plugin)`, or calls `transport`, unless it needs a browser. */
function keepSetUp(reachable: Reachable, { script, summary }: ComponentCode): void {
  const transports = namesOfTransport(summary.module);
  for (const part of reachable.allParts) {
    if (reachable.parts.has(part) || !part.type.endsWith("Statement")) continue;
    const names = namesUsedBy(part);
    const needsBrowser = names.some(
      (name) => name === summary.className || (!script.bindings.has(name) && isUnmistakableGlobal(name)),
    );
    if (!needsBrowser && names.some((name) => reachable.names.has(name) || transports.includes(name)))
      reachable.keep(part);
  }
}

/** Keeps it only for the fields that it sets and that are used. Gives its other statements. */
function keepConstructor(reachable: Reachable, { script }: ComponentCode): ES.Node[] {
  const constructor = script.members.get("constructor")?.find(({ value }) => value?.type === "FunctionExpression");
  const statements = (constructor?.value as ES.Function | undefined)?.body?.body ?? [];
  const setters = statements.filter((statement) => setsField(statement, reachable.memberNames));
  if (!constructor || !setters.length) return [];
  reachable.members.add(constructor);
  const kept = new Set<ES.Node>(statements.filter(callsSuper));
  const used = new Set<string>();
  for (const statement of statements.toReversed()) {
    if (!setters.includes(statement) && !declaredBy(statement).some((name) => used.has(name))) continue;
    kept.add(statement);
    for (const name of namesUsedBy(statement)) used.add(name);
    reachable.useInClass(statement);
  }
  return statements.filter((statement) => !kept.has(statement));
}

function setsField(statement: ES.Node, fields: Set<string>): boolean {
  let sets = false;
  walk(statement, (node) => {
    if (
      node.type !== "AssignmentExpression" ||
      node.left.type !== "MemberExpression" ||
      node.left.object.type !== "ThisExpression"
    )
      return;
    const name = keyName(node.left) ?? "";
    sets ||= name !== "data" && fields.has(name);
  });
  return sets;
}

function callsSuper(statement: ES.Node): boolean {
  return (
    statement.type === "ExpressionStatement" &&
    statement.expression.type === "CallExpression" &&
    statement.expression.callee.type === "Super"
  );
}
