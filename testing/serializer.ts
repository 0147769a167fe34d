import { printMarkup } from "./print.js";

const isMarkup = (value: unknown): boolean =>
  typeof Element !== "undefined" && (value instanceof Element || value instanceof DocumentFragment);

/** A snapshot serializer for elements, shadow roots and fragments. */
export const serializer = {
  test: isMarkup,
  serialize: (node: Node, _config: unknown, indentation: string): string => printMarkup(node, indentation).trimStart(),
};
