import { ROOT, type Component } from "../element/component.js";
import { effect } from "../reactive/effects.js";

const REFS = Symbol();

type WithRefs = Component & { [REFS]?: Map<string, Element> };

export const ref = (owner: WithRefs, name: string, element: Element): void => {
  const refs = (owner[REFS] ??= new Map());
  let isSet = true;
  refs.set(name, element);
  // An effect, so that a row that leaves its list and returns sets it again.
  const scope = effect(() => {
    if (!isSet) refs.set(name, element);
    isSet = true;
  });
  scope._cleanUp = () => {
    if (refs.get(name) == element) refs.delete(name);
    isSet = false;
  };
};

export const getRef = (owner: WithRefs, name: string, wake?: (node: Node) => void): Element | undefined => {
  if (!owner[ROOT]) wake?.(owner);
  return owner[REFS]?.get(name);
};
