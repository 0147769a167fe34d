import { current, run, stale, unsubscribe, type Scope } from "./effects.js";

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

/**
 * To be called before a scope is given another item or other data, which its effects do not track. Only a bundle with
 * rows that sleep has it.
 */
export let announceChange: ((scope: Scope) => void) | undefined;
export const enableAnnouncements = (): void => {
  announceChange ??= (scope) => {
    scope._beforeChange?.();
    scope._children?.forEach(announceChange!);
  };
};

const scheduled: Scope[] = [];

/**
 * Gives the scheduled effects their first run. Waking ends with it, because code that has opened a batch may go on to
 * write, and a first run must see the data that the server had. Only a bundle with rows that sleep has it.
 */
export let startScheduled: (() => void) | undefined;

/** Has a scope's effects run once the effect that is running has finished. */
export const schedule = (scope: Scope): void => {
  startScheduled ??= () => {
    // What is being built or run has yet to give them all that they need.
    if (current) return;
    for (const waiting of scheduled) if (stale.has(waiting)) run(waiting);
    scheduled.length = 0;
  };
  if (scheduled.push(scope) == 1) stale.add({ _update: () => (scheduled.length = 0) });
  stale.add(scope);
  scope._children?.forEach(schedule);
};
