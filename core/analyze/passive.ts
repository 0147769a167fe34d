import type * as ES from "@oxc-project/types";
import type { Report } from "../diagnostics/diagnostic.js";
import { passiveReadsData } from "../diagnostics/hydration.js";
import type { Analysis, Reference } from "./model.js";
import type { ScriptInfo } from "./script.js";
import { keyName, walk } from "./syntax.js";

type Written = Pick<Analysis, "script" | "nodes" | "references" | "decorators">;

/** Warns of code that would find `undefined`, because a passive component sends nothing. */
export function checkPassive({ script, nodes, references, decorators }: Written, report: Report): void {
  const isData = ({ meaning }: Reference): boolean => meaning.kind === "data" || meaning.kind === "variable";
  const inHandler = references.find((reference) => reference.isInHandler && isData(reference));
  if (inHandler) report(passiveReadsData("This handler reads data"), inHandler.node);

  for (const binding of nodes.flatMap((node) => ("bindings" in node ? node.bindings : []))) {
    if (binding.type === "bind") report(passiveReadsData("#bind needs data"), binding.target);
    if (binding.type === "property") report(passiveReadsData(`.${binding.name} is set`), binding.value);
  }
  for (const field of decorators.carry) report(passiveReadsData("@Carry is for code that reads the field"), field);

  const membersIn = (isInHandler: boolean): string[] =>
    references.flatMap(({ node, meaning, ...reference }) =>
      reference.isInHandler === isInHandler && meaning.kind === "member" && "name" in node ? node.name : [],
    );
  // What only rendering uses has run by then, and `load` runs only for a page that the browser renders.
  const rendering = reachedFrom([...membersIn(false), "load"], script);
  const others = [...script.members.keys()].filter((name) => !rendering.has(name));
  for (const name of reachedFrom([...membersIn(true), ...others], script)) {
    const read = ownMembersIn(name, script).find((use) => keyName(use) === "data");
    if (read) report(passiveReadsData(`${name} reads data`), read);
  }
}

/** Each `this.name` in a member, other than those that are only assigned. */
function ownMembersIn(name: string, { members }: ScriptInfo): ES.MemberExpression[] {
  const uses: ES.MemberExpression[] = [];
  const assigned = new Set<ES.Node>();
  for (const member of members.get(name) ?? []) {
    walk(member, (node) => {
      if (node.type === "AssignmentExpression" && node.operator === "=") assigned.add(node.left);
      if (node.type === "MemberExpression" && node.object.type === "ThisExpression" && !assigned.has(node))
        uses.push(node);
    });
  }
  return uses;
}

function reachedFrom(names: string[], script: ScriptInfo): Set<string> {
  const reached = new Set(names);
  for (const name of reached) for (const use of ownMembersIn(name, script)) reached.add(keyName(use) ?? name);
  return reached;
}
