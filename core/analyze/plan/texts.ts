import type * as ES from "@oxc-project/types";
import type { Fragment, Text, ValueSource, ViewNode } from "../model.js";
import { fragmentsOf, holesOf } from "../view/traverse.js";

type ReadHoles = Map<ES.Expression, ValueSource>;

/** Cuts texts so that each hole that is read back is the only one in its node, and notes the text around it. */
export function splitTexts(fragment: Fragment, readHoles: ReadHoles): void {
  fragment.nodes = splitAll(fragment.nodes, readHoles);
}

function splitAll(nodes: ViewNode[], readHoles: ReadHoles): ViewNode[] {
  const result: ViewNode[] = [];
  for (const node of nodes) {
    if (node.type === "text") {
      if (holesOf(node.text).length) for (const part of asNodes(split(node.text, readHoles))) result.push(part);
      else result.push(node);
      continue;
    }
    if ("children" in node) node.children = splitAll(node.children, readHoles);
    if (node.type === "element" && node.text) {
      const texts = split(node.text, readHoles);
      node.text = texts.length === 1 ? texts[0] : undefined;
      if (!node.text) node.children = asNodes(texts);
    }
    for (const inner of fragmentsOf(node)) splitTexts(inner, readHoles);
    result.push(node);
  }
  return result;
}

function asNodes(texts: Text[]): ViewNode[] {
  return texts.flatMap((text, index): ViewNode[] => [
    ...(index ? [{ type: "separator" as const }] : []),
    { type: "text", text },
  ]);
}

function split({ parts }: Text, readHoles: ReadHoles): Text[] {
  const texts: Text[] = [{ kind: "text", parts: [] }];
  for (const part of parts) {
    const last = texts.at(-1)!;
    const source = typeof part === "string" ? undefined : readHoles.get(part);
    const startsAnother = typeof part !== "string" && (last.source || (source && holesOf(last).length));
    if (startsAnother) texts.push({ kind: "text", parts: [] });
    texts.at(-1)!.parts.push(part);
    texts.at(-1)!.source ??= source;
  }
  for (const { parts: own, source } of texts) {
    if (!source) continue;
    const at = own.findIndex((part) => typeof part !== "string");
    source.prefix = own.slice(0, at).join("") + source.prefix;
    source.suffix += own.slice(at + 1).join("");
  }
  return texts;
}
