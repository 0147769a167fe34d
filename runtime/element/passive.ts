import { current, effect, unsubscribe, type Scope } from "../reactive/effects.js";

const stop = (scope: Scope): void => {
  unsubscribe(scope);
  scope._update = undefined;
  for (const child of scope._children ?? []) if (!child._isComponent) stop(child);
};

/** `@Passive`: the component's effects run once, or on the server's markup not at all. Its children stay live. */
export const renderOnce = (isRendered?: boolean): void => {
  const root = current!;
  if (isRendered) stop(root);
  else effect(() => stop(root));
};
