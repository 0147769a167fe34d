import { current, unsubscribe, type Scope } from "./effects.js";

/** Stops every effect in a scope, for good. */
export const dispose = (scope: Scope): void => {
  scope._children?.forEach(dispose);
  scope._cleanUp?.();
  unsubscribe(scope);
  scope._cleanUp &&= undefined;
  scope._update &&= undefined;
  scope._owner = undefined;
};

export const onDispose = (cleanUp: () => void): unknown => current!._children!.push({ _cleanUp: cleanUp });
