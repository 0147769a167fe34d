import type { Analysis, Span } from "../../core/tooling.js";
import { typeOfHost } from "./attributes.js";
import { nodesOf } from "./component.js";
import type { Writer } from "./writer.js";

/** A member that the compiler adds to the class. */
interface Added {
  types: Set<string>;
  /** The first attribute, or the decorator's argument, that names it. */
  place: Span;
}

/** Declares `#ref` elements and `@Attributes` properties. */
export function writeAddedMembers(out: Writer, analysis: Analysis): void {
  const members = refsOf(analysis);
  for (const field of analysis.decorators.attributes)
    members.set(field.name, { types: new Set([`this["data"][${JSON.stringify(field.name)}]`]), place: field });
  for (const [name, { types, place }] of members) {
    if (analysis.script.members.has(name)) continue;
    out.write("declare ");
    out.key(name, place);
    out.write(`: ${[...types].join(" | ")};\n`);
  }
}

export function refsOf({ module, summary }: Analysis): Map<string, Added> {
  const refs = new Map<string, Added>();
  for (const [node, isConditional] of nodesOf(module.component!.template)) {
    if (node.type !== "Element" && node.type !== "ComponentUse") continue;
    for (const attribute of node.attributes) {
      if (attribute.type !== "Ref") continue;
      const ref = refs.get(attribute.name) ?? { types: new Set(), place: attribute };
      refs.set(attribute.name, ref);
      ref.types.add(typeOfHost(node, summary.className));
      if (isConditional) ref.types.add("undefined");
    }
  }
  return refs;
}
