import type { Analysis } from "../../core/tooling.js";
import { typeOfHost } from "./attributes.js";
import { nodesOf } from "./component.js";

/** Declarations of the members that the compiler adds to the class: `#ref` elements and `@Attributes` properties. */
export function addedMembers(analysis: Analysis): string[] {
  const types = refTypes(analysis);
  for (const { field } of analysis.summary.attributes)
    types.set(field, new Set([`this["data"][${JSON.stringify(field)}]`]));
  return [...types]
    .filter(([name]) => !analysis.script.members.has(name))
    .map(
      ([name, union]) => `declare ${/^[\w$]+$/.test(name) ? name : JSON.stringify(name)}: ${[...union].join(" | ")};\n`,
    );
}

export function refTypes({ module, summary }: Analysis): Map<string, Set<string>> {
  const types = new Map<string, Set<string>>();
  for (const [node, isConditional] of nodesOf(module.component!.template)) {
    if (node.type !== "Element" && node.type !== "ComponentUse") continue;
    for (const attribute of node.attributes) {
      if (attribute.type !== "Ref") continue;
      const union = types.get(attribute.name) ?? new Set();
      types.set(attribute.name, union.add(typeOfHost(node, summary.className)));
      if (isConditional) union.add("undefined");
    }
  }
  return types;
}
