import * as problems from "../diagnostics/parse.js";
import type { Input } from "./expression.js";
import { svgElements } from "./html.js";
import type { RawElement } from "./markup.js";

/** Reports elements that cannot do what their author meant, whatever stands around them. */
export function checkElement({ source, report }: Input, element: RawElement): void {
  const { kind, name, tag, namespace, content, children } = element;
  if (name !== "This" && name.toLowerCase() === "this") report(problems.lowerCaseThis(tag.name), tag);
  if (kind !== "element" || namespace !== "html") return;
  if (name === "plaintext") report(problems.plaintext(), tag);
  if (name !== "image" && svgElements.has(name)) report(problems.svgOutsideSvg(tag.name), tag);
  else if (/^[A-Z][a-z]/.test(tag.name) && tag.selfClosing && content !== "void") {
    report(problems.capitalisedElement(tag.name), tag);
  }
  if (content !== "raw" || !children.length) return;
  const text = source.slice(children[0].start, children[0].end);
  if (name === "iframe" && text.includes("{")) report(problems.dynamicInertContent(name), children[0]);
  const comment = text.lastIndexOf("-->") + 1;
  const opened = name === "script" ? text.indexOf("<!--", comment) : -1;
  if (opened >= 0 && /<script[\s/>]/i.test(text.slice(opened))) report(problems.unsafeScriptText(), tag);
}

/** Reports everything in a `noscript` or a plain `template` that is not static. */
export function checkInert(input: Input, inert: RawElement, parent = inert): void {
  const problem = problems.dynamicInertContent(inert.name);
  for (const node of parent.children) {
    if (node.kind === "hole" || node.kind === "component") input.report(problem, node);
    if (!("tag" in node)) continue;
    // In a plain template a slot is only markup, for whoever clones it into a shadow root.
    if (node.kind === "slot") node.kind = "element";
    for (const attribute of node.tag.attributes) if (/^[$.@#]/.test(attribute.name)) input.report(problem, attribute);
    if (node.content !== "inert") checkInert(input, inert, node);
  }
}
