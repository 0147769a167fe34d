import { bindContent, branch, type Content } from "../blocks/branch.js";
import { claim, type FindContent } from "../blocks/own-nodes.js";
import type { Fields } from "../reactive/observer.js";
import { isSeparator, type Match } from "./outline.js";
import { childrenOf } from "./siblings.js";

/** The server labels a block's first marker with the index of what it rendered, or a list's with its length. Any other label gives `NaN`. */
export const labelOf = (start: Node): number => parseInt((start as Comment).data.slice(1));

export const hydrateBranch = (
  start: ChildNode,
  unread: Fields | undefined,
  choose: () => number,
  contents: Content[],
  findContent: FindContent,
): void => {
  const shown = labelOf(start);
  const block = branch(start, choose, contents, findContent, shown);
  if (!contents[shown]) return;
  const siblings = childrenOf(start);
  bindContent(block, contents[shown], siblings, unread);
  // A text that has no match is in other code's wrapper, and one that is empty will have a node of its own.
  const nodeOf = (match?: Match): ChildNode => (match && !isSeparator(match[1]) ? match[1] : new Text());
  claim(start, siblings._matches?.map(nodeOf));
};
