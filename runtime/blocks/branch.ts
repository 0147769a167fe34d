import type { Template } from "../element/template.js";
import type { Start } from "../hydrate/locate.js";
import { effect, runAll, within, type Scope } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { dispose } from "../reactive/scopes.js";
import { detach, outerNodesUntil } from "./markers.js";
import { claim, type FindContent } from "./own-nodes.js";

export type Content = [template: Template, bind?: (start: Start, unread?: Fields) => void];

export const bindContent = (block: Scope, [, bind]: Content, start: Start, unread?: Fields): Scope => {
  const scope: Scope = { _owner: block, _children: [] };
  block._children = [scope];
  within(scope, () => bind?.(start, unread));
  return scope;
};

/** Shows the content that `choose` gives the index of, or none. */
export const branch = (
  start: ChildNode,
  choose: () => number,
  contents: Content[],
  findContent: FindContent,
  shown?: number,
): Scope => {
  const block = effect(() => {
    const previous = shown;
    shown = choose();
    if (shown === previous) return;
    block._children?.splice(0).forEach(dispose);
    if (contents[previous!]) detach(findContent(start));
    const content = contents[shown];
    const nodes = content?.[0]();
    claim(start, outerNodesUntil(nodes?.firstChild));
    if (!content) return;
    runAll(bindContent(block, content, nodes.firstChild));
    start.after(nodes);
  });
  return block;
};
