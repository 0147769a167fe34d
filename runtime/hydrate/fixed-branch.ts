import type { Content } from "../blocks/branch.js";
import type { Fields } from "../reactive/observer.js";
import { labelOf } from "./branch.js";
import { childrenOf } from "./siblings.js";

/** For a branch of a sealed build that cannot change. It binds the case that the server chose. */
export const fixedBranch = (start: ChildNode, unread: Fields | undefined, binds: Content[1][]): void =>
  binds[labelOf(start)]?.(childrenOf(start), unread);
