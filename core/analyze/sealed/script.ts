import type * as ES from "@oxc-project/types";
import { freeNames, type FreeName } from "../free-names.js";
import { isUnmistakableGlobal } from "../globals.js";
import { Reachable, isImported, namesDeclaredBy, type ComponentCode } from "../reachability/reachable.js";
import { isTypeOnly, sideWithout, type ScriptSide } from "../reachability/side.js";
import { isFunction, keyName, namesIn, walk } from "../syntax.js";

/** The members that the browser calls without any code naming them. */
const LIFECYCLE = /^(?:constructor|connected|disconnected|formAssociated|observedAttributes|\w+Callback)$/;

/** The members that make an element do something by merely being there. */
export function lifecycleOf({ script, summary, source }: ComponentCode): ES.ClassElement[] {
  const { onSet, onGet } = summary.decorators;
  const hooks = [...onSet, ...onGet].map(({ method }) => method);
  return (script.node?.body.body ?? []).filter((member) => {
    if (member.type === "StaticBlock") return true;
    if (member.type === "TSIndexSignature") return false;
    const name = keyName(member) ?? "";
    if (LIFECYCLE.test(name) || hooks.includes(name)) return true;
    return !!member.value && acts(member.value, namedIn(source)(name));
  });
}

/**
 * Whether working out a value is more than that. One that nothing uses is there for what it calls. Any other acts if it
 * calls something with the component, or with what only a browser has.
 */
function acts(value: ES.Node, isUsed: boolean): boolean {
  const isOfPage = ({ node }: FreeName): boolean =>
    node.type === "ThisExpression" || node.name === "globalThis" || isUnmistakableGlobal(node.name);
  let found = false;
  walk(value, (node) => {
    if (node.type !== "CallExpression" && node.type !== "NewExpression") return !isFunction(node);
    found ||= !isUsed || freeNames([node]).some(isOfPage);
    return false;
  });
  return found;
}

/** Tells whether a name is written more than once in a file, and so is more than declared. */
export const namedIn =
  (source: string) =>
  (name: string): boolean =>
    source.split(/[^#$\p{ID_Continue}]+/u).filter((word) => word === name).length > 1;

/** Whether a part of a module's top level does more than declare something. */
export function hasEffect(node: ES.Node, isNamed: (name: string) => boolean): boolean {
  if (isTypeOnly(node) || node.type === "EmptyStatement") return false;
  if (node.type.endsWith("Statement")) return true;
  if (node.type === "ExportNamedDeclaration") return !!node.declaration && hasEffect(node.declaration, () => true);
  if (node.type === "ClassDeclaration")
    return node.decorators.length > 0 || node.body.body.some(({ type }) => type === "StaticBlock");
  if (node.type === "ExportDefaultDeclaration")
    return hasEffect(node.declaration, isNamed) || (!isTypeOnly(node.declaration) && acts(node.declaration, true));
  if (node.type === "VariableDeclaration") return node.declarations.some((variable) => hasEffect(variable, isNamed));
  return node.type === "VariableDeclarator" && !!node.init && acts(node.init, namesIn(node.id).some(isNamed));
}

/** The browser's side of a script, less what only static markup needs. `left` is the code that remains. */
export function pruneScript(side: ScriptSide, left: ComponentCode): ScriptSide {
  const code = { ...left, script: side };
  const live = new Reachable(code, { followsBareThis: true });
  live.useView(true);
  for (const part of live.allParts)
    if (hasEffect(part, namedIn(left.source)) && !side.omitted.has(part)) live.keep(part);
  for (const member of lifecycleOf(code)) live.keepMember(member);
  // Imports that nothing names are erased with the types.
  const dead = live.allParts.filter(
    (part) => !live.parts.has(part) && !isImported(part) && !isTypeOnly(part) && namesDeclaredBy(part).length > 0,
  );
  const members = (side.node?.body.body ?? []).filter((member) => !live.members.has(member));
  return sideWithout(side, new Set([...side.omitted, ...dead, ...members]));
}
