// What the development checks are told of a component. runtime/dev/description.ts describes the result.

import type { Analysis, ChildNode, ElementNode, ViewNode } from "../../analyze/model.js";
import { hasServerContent } from "../../analyze/plan/features.js";
import type { Need } from "../../analyze/reads/need.js";
import { createLocator } from "../../diagnostics/reporter.js";
import { typeTable } from "../type-table.js";

type LineAt = (offset: number) => number;

export function describeComponent(analysis: Analysis): object {
  const { summary, options, source, nodes } = analysis;
  const locate = createLocator(source);
  const lineAt: LineAt = (offset) => locate(offset).line;
  const uses: Record<string, number[]> = {};
  for (const node of nodes) {
    if (node.type === "child") uses[node.name] = [...new Set([...(uses[node.name] ?? []), lineAt(node.start)])];
  }
  const hasOutline = options.context !== "client" && hasServerContent(analysis);
  return {
    tag: summary.tag,
    // The name alone, so that the output does not depend on where the project is.
    file: analysis.module.file.replace(/.*[/\\]/, ""),
    line: lineAt(summary.tagAt.start),
    hash: hashOf(source),
    uses,
    outline: hasOutline ? outlineOf(analysis.view.nodes, lineAt) : undefined,
    types: typeTable(analysis),
    reads: readsOf(analysis.need),
    isSuppliedLater: isSuppliedLater(analysis) || undefined,
  };
}

function isSuppliedLater({ decorators }: Analysis): boolean {
  return decorators.noSSRData || decorators.onGet.length > 0 || !!decorators.endpoint;
}

function hashOf(text: string): string {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 65599) + text.charCodeAt(index)) >>> 0;
  return hash.toString(36);
}

function outlineOf(nodes: ViewNode[], lineAt: LineAt): object[] {
  const outline = (inner: ViewNode[]): object[] => outlineOf(inner, lineAt);
  const content = (node: ElementNode | ChildNode): object => {
    if (node.type === "element" && (node.content === "text" || node.content === "raw" || node.content === "inert"))
      return {};
    if (node.children.length) return { children: outline(node.children) };
    if (node.type === "element" || !node.projections.length) return {};
    return { slots: Object.fromEntries(node.projections.map(({ name, content }) => [name, outline(content.nodes)])) };
  };
  return nodes.map((node) => {
    switch (node.type) {
      case "text": {
        const expressions = node.text.parts.filter((part) => typeof part !== "string");
        const mayBeEmpty = expressions.length === node.text.parts.length || undefined;
        return { kind: "text", line: expressions[0] && lineAt(expressions[0].start), mayBeEmpty };
      }
      case "static":
      case "separator":
        return { kind: "separator" };
      case "branch":
        return {
          kind: "branch",
          line: lineAt((node.portal ?? node.boundary?.at ?? node.cases[0].test!).start),
          cases: node.cases.map((each) => outline(each.content.nodes)),
          isPortal: node.portal && true,
        };
      case "loop":
        return {
          kind: "loop",
          line: lineAt(node.list.start),
          row: outline(node.content.nodes),
          isWrapped: node.isWrapped,
        };
      case "slot":
        return { kind: "slot", name: node.name, fallback: outline(node.fallback.nodes) };
      case "element":
      case "child":
        return { kind: "element", name: node.name, line: lineAt(node.start), ...content(node) };
    }
  });
}

interface DescribedNeed {
  fields?: [string, DescribedNeed][];
  each?: DescribedNeed;
  isWhole?: true;
  isRead?: true;
}

function readsOf(need: Need): DescribedNeed {
  const fields = [...need.fields].map(([name, field]): [string, DescribedNeed] => [name, readsOf(field)]);
  const each = need.each && readsOf(need.each);
  const isRead = need.isRead || each?.isRead || fields.some(([, field]) => field.isRead);
  const isWhole = need.isWhole || need.movesTo.size > 0;
  return {
    fields: fields.length ? fields : undefined,
    each,
    isWhole: isWhole || undefined,
    isRead: isRead || undefined,
  };
}
