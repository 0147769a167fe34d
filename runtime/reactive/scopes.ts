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

/** Stops every effect in a scope for now. An effect's clean-up runs, as its next run undoes it. `onDispose` waits. */
export const pause = (scope: Scope): void => {
  scope._children?.forEach(pause);
  if (!scope._update) return;
  scope._cleanUp?.();
  unsubscribe(scope);
  scope._paused = scope._update;
  scope._update = undefined;
};

/** The effects are out of date until they have run again. */
export const resume = (scope: Scope): void => {
  scope._children?.forEach(resume);
  scope._update ??= scope._paused;
};

export const onDispose = (cleanUp: () => void): unknown => current!._children!.push({ _cleanUp: cleanUp });
