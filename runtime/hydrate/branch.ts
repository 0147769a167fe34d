import { bindContent, branch, type Content } from "../blocks/branch.js";
import type { Fields } from "../reactive/observer.js";

/** The server labels a block's first marker with the index of what it rendered. Any other label gives `NaN`. */
export const labelOf = (start: Node): number => +(start as Comment).data.slice(1);

export const hydrateBranch = (
  start: ChildNode,
  unread: Fields | undefined,
  choose: () => number,
  contents: Content[],
): void => {
  const shown = labelOf(start);
  const block = branch(start, choose, contents, shown);
  if (contents[shown]) bindContent(block, contents[shown], start.nextSibling, unread);
};
