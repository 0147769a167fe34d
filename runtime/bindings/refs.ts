import { ROOT, type Component } from "../element/component.js";
import { onDispose } from "../reactive/scopes.js";

const REFS = Symbol();

type WithRefs = Component & { [REFS]?: Map<string, Element> };

export const ref = (owner: WithRefs, name: string, element: Element): void => {
  const refs = (owner[REFS] ??= new Map());
  refs.set(name, element);
  onDispose(() => {
    if (refs.get(name) == element) refs.delete(name);
  });
};

export const getRef = (owner: WithRefs, name: string, wake?: (node: Node) => void): Element | undefined => {
  if (!owner[ROOT]) wake?.(owner);
  return owner[REFS]?.get(name);
};
