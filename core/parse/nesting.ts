import { type DefaultTreeAdapterTypes as Dom, defaultTreeAdapter, html, parseFragment } from "parse5";
import type { Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/parse.js";
import type { TemplateNode } from "./ast.js";
import { paragraphClosers, tableParts, voidElements } from "./html.js";
import { type Bone, buildSkeleton, type Describe } from "./skeleton.js";

const NAMESPACES = { html: html.NS.HTML, svg: html.NS.SVG, math: html.NS.MATHML };
const HOLDS_TABLE_PARTS = /^(?:colgroup|table|tbody|tfoot|thead|tr)$/;
const WRAPPERS = new Map([
  ["tr", "tbody"],
  ["td", "tr"],
  ["th", "tr"],
  ["col", "colgroup"],
]);
/** Elements that end an open one of their own group. */
const RIVALS = [/^h[1-6]$/, /^d[dt]$/, /^opt(?:ion|group)$/, /^r(?:[bpt]|tc)$/];

const INLINE = /^(?:#text|x-component|slot|a|b|br|button|code|em|i|img|input|label|small|span|strong|time)$/;
const BLOCK = /^(?:article|aside|div|footer|form|h[1-6]|header|li|main|nav|ol|p|section|table|ul)$/;
const TABLE_CHILDREN = new Map([
  ["table", /^t(?:body|foot|head)$/],
  ["tbody", /^tr$/],
  ["tfoot", /^tr$/],
  ["thead", /^tr$/],
  ["tr", /^t[dh]$/],
]);
/** Elements that cannot be inside another with the same initial. */
const UNNESTABLE = /^(?:a|button|form|h[1-6]|li|p)$/;

/** Reports markup that a browser would not build as it is written. */
export function checkNesting(nodes: TemplateNode[], report: Report, describe: Describe): void {
  const root = buildSkeleton(nodes, describe);
  if (!isOrdinary(root, "") && !survives(root)) findFaults(root, report);
}

/**
 * Whether it has only common elements, in places where no rule of the parser's applies. Most templates do.
 *
 * @param open The initials of the unnestable elements around its children.
 */
function isOrdinary(parent: Bone, open: string): boolean {
  const parts = TABLE_CHILDREN.get(parent.name);
  for (const bone of parent.children.values()) {
    const { name, namespace } = bone;
    const isKnown = parts ? parts.test(name) : INLINE.test(name) || (BLOCK.test(name) && !open.includes("p"));
    const initial = UNNESTABLE.test(name) ? name[0] : "";
    if (namespace !== "html" || !isKnown || (initial && open.includes(initial))) return false;
    if (!isOrdinary(bone, open + initial)) return false;
  }
  return true;
}

/** Whether the HTML parser, given these bones as a component's content, builds exactly them. */
function survives(root: Bone): boolean {
  const host = defaultTreeAdapter.createElement("x-component", html.NS.HTML, []);
  return matches(root, parseFragment(host, printChildren(root), { scriptingEnabled: false }));
}

function printChildren({ children }: Bone): string {
  let markup = "";
  for (const bone of children.values()) {
    const { name, namespace, attributes } = bone;
    if (name === "#text") markup += "x";
    else if (namespace === "html" && voidElements.has(name)) markup += `<${name}${attributes}>`;
    else markup += `<${name}${attributes}>${printChildren(bone)}</${name}>`;
  }
  return markup;
}

function matches({ children }: Bone, parent: Dom.ParentNode): boolean {
  const { childNodes } = "content" in parent ? parent.content : parent;
  if (childNodes.length !== children.size) return false;
  return [...children.values()].every((bone, index) => {
    const node = childNodes[index];
    if (node.nodeName !== bone.name) return false;
    return !("tagName" in node) || (node.namespaceURI === NAMESPACES[bone.namespace] && matches(bone, node));
  });
}

/** Tries each path alone, so that one fault neither hides nor causes another. */
function findFaults(parent: Bone, report: Report): void {
  for (const bone of parent.children.values()) {
    if (survives(pathTo(bone))) findFaults(bone, report);
    else reportFault(bone, report);
  }
}

/** A skeleton of nothing but this bone and its ancestors. */
function pathTo(bone: Bone): Bone {
  let path: Bone = { ...bone, children: new Map() };
  while (path.parent) path = { ...path.parent, children: new Map([["", path]]) };
  return path;
}

function reportFault(bone: Bone, report: Report): void {
  const { culprit, fix } = explain(bone);
  const outer = culprit && nameOf(culprit) + (culprit.via ? ` of ${nameOf(culprit.via)}` : "");
  for (const site of bone.sites) report(problems.invalidNesting(nameOf(bone), outer, fix), site);
  // A fault that lies wholly in another file is reported when that file is compiled.
  if (!bone.via || !culprit || culprit.via === bone.via || culprit === bone.via) return;
  const problem = problems.invalidNesting(`the ${nameOf(bone)} of ${nameOf(bone.via)}`, outer, fix);
  for (const site of bone.via.sites) report(problem, site);
}

function nameOf({ name, component, isMarkup }: Bone): string {
  if (isMarkup) return "#markup";
  return name === "#text" ? "text" : `<${component ?? name}>`;
}

/** Words the parser's verdict: which ancestor is at odds with the bone, and what to do. */
function explain(bone: Bone): { culprit?: Bone; fix: string } {
  const fixes = problems.nestingFixes;
  const { name } = bone;
  const ancestors: Bone[] = [];
  for (let outer = bone.parent; outer?.parent; outer = outer.parent) ancestors.push(outer);
  const parent = ancestors.at(0);
  const nearest = (wanted: string): Bone | undefined => ancestors.find((outer) => outer.name === wanted);

  if (bone.isMarkup) return { culprit: nearest("a"), fix: fixes.markupLink };
  if (parent && parent.namespace !== "html" && (bone.namespace !== "html" || bone.component || name === "slot")) {
    return { culprit: parent, fix: fixes.foreign(parent.namespace) };
  }
  if (/^(?:html|head|body|frame|frameset)$/.test(name)) return { culprit: parent, fix: fixes.document };
  if (name === "image") return { culprit: parent, fix: fixes.image };
  if (nearest("select")) return { culprit: parent, fix: fixes.select };
  if (tableParts.has(name)) {
    const atEdge = !parent || parent.component;
    return { culprit: parent, fix: atEdge ? fixes.tablePart : fixes.wrap(WRAPPERS.get(name) ?? "table") };
  }
  if (parent && HOLDS_TABLE_PARTS.test(parent.name)) return { culprit: parent, fix: fixes.table };
  if (paragraphClosers.has(name) && nearest("p")) return { culprit: nearest("p"), fix: fixes.paragraph };
  const group = RIVALS.find((pattern) => pattern.test(name));
  const rival = group ? ancestors.find((outer) => group.test(outer.name)) : nearest(name);
  return rival ? { culprit: rival, fix: fixes.repeated(rival.name) } : { culprit: parent, fix: fixes.other };
}
