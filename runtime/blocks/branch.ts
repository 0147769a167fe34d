import type { Template } from "../element/template.js";
import { effect, runAll, within, type Scope } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { dispose } from "../reactive/scopes.js";
import { detach, endOf, nodesUntil } from "./markers.js";

export type Content = [template: Template, bind?: (first: Node | null, unread?: Fields) => void];

export const bindContent = (block: Scope, [, bind]: Content, first: Node | null, unread?: Fields): Scope => {
  const scope: Scope = { _owner: block, _children: [] };
  block._children = [scope];
  within(scope, () => bind?.(first, unread));
  return scope;
};

/** Shows the content that `choose` gives the index of, or none. */
export const branch = (start: ChildNode, choose: () => number, contents: Content[], shown?: number): Scope => {
  const end = endOf(start);
  const block = effect(() => {
    if (shown === (shown = choose())) return;
    block._children?.splice(0).map(dispose);
    detach(nodesUntil(start.nextSibling, end));
    const content = contents[shown];
    if (content) {
      const nodes = content[0]();
      runAll(bindContent(block, content, nodes.firstChild));
      end.before(nodes);
    }
  });
  return block;
};
