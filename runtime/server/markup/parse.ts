import type { DefaultTreeAdapterMap, DefaultTreeAdapterTypes as Dom, ParserOptions, Token } from "parse5";
import {
  MAX_ATTRIBUTES,
  MAX_DEPTH,
  MAX_ELEMENTS,
  TOO_COMPLEX,
  toTree,
  type Describe,
  type Parse,
} from "../../markup/tree.js";
import { Parser, Tokenizer, defaultTreeAdapter } from "./parser.library.js";

/** parse5 compares each attribute with all those before it. */
class BoundedTokenizer extends Tokenizer {
  protected override _leaveAttrName(): void {
    if ((this.currentToken as Token.TagToken).attrs.length < MAX_ATTRIBUTES) super._leaveAttrName();
  }
}

function parseBody(html: string, options: ParserOptions<DefaultTreeAdapterMap>): Dom.Element {
  const parser = new Parser(options);
  parser.tokenizer = new BoundedTokenizer(parser.options, parser);
  parser.tokenizer.write(html, true);
  const childNamed = (parent: Dom.ParentNode, name: string): Dom.Element =>
    parent.childNodes.find((node) => "tagName" in node && node.tagName === name) as Dom.Element;
  return childNamed(childNamed(parser.document, "html"), "body");
}

const describe: Describe<Dom.ChildNode> = (node) => {
  if ("tagName" in node) return { name: node.tagName, attributes: node.attrs, children: node.childNodes };
  return "value" in node ? node.value : undefined;
};

/** Parses as the browser's `DOMParser` does. It gives up once the tree is well past the limits that `toTree` sets. */
export const parse: Parse = (html) => {
  let depth = 0;
  let count = 0;
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPush(): void {
      if (++depth > 2 * MAX_DEPTH || ++count > 2 * MAX_ELEMENTS) throw TOO_COMPLEX;
    },
    onItemPop: () => void depth--,
  };
  return toTree(parseBody(html, { treeAdapter, scriptingEnabled: false }).childNodes, describe);
};

export const VOID_ELEMENT = /^(?:area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** Whether a browser would end every element of this HTML at that element's own end tag. */
export function parsesAsWritten(html: string): boolean {
  const pending = [...parseBody(`<!doctype html><body>${html}`, { sourceCodeLocationInfo: true }).childNodes];
  for (const node of pending) {
    if (!("tagName" in node)) continue;
    if (!node.sourceCodeLocation?.endTag && !VOID_ELEMENT.test(node.tagName)) return false;
    for (const child of ("content" in node ? node.content : node).childNodes) pending.push(child);
  }
  return true;
}
