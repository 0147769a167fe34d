import { Draft } from "./draft.js";
import { lowerSheet, type OutputOptions } from "./lower/index.js";
import type { Node } from "./lower/nodes.js";
import type { Item } from "./rules.js";

/** The finished CSS of `items`, which were read from `draft`. It is empty where no rule is left. */
export function printSheet(items: Item[], draft: Draft, licences: string[], options: OutputOptions): Draft {
  const output = new Draft();
  const [space, lineEnd] = options.minify ? ["", ""] : [" ", "\n"];
  const printAll = (nodes: Node[], depth: number): void => {
    const indent = space.repeat(2 * depth);
    nodes.forEach((node, index) => {
      const origin = draft.originOf(node.start);
      const semicolon = options.minify && depth > 0 && index === nodes.length - 1 ? "" : ";";
      output.extend(indent);
      if (node.kind === "property")
        output.write(`${node.name}:${node.value === " " ? "" : space}${node.value}${semicolon}`, origin);
      else if (!node.body) output.write(node.head + semicolon, origin);
      else {
        output.write(`${node.head}${space}{${lineEnd}`, origin);
        printAll(node.body, depth + 1);
        output.extend(`${indent}}`);
      }
      output.extend(lineEnd);
    });
  };
  for (const licence of new Set(licences)) output.extend(`${licence}\n`);
  printAll(lowerSheet(items, options), 0);
  return output;
}
