import type { Fields } from "./observer.js";

/** Owns effects: a component, a branch or a row. */
export interface Scope {
  _owner?: Scope;
  _children?: Scope[];
  /** Present on a live effect. */
  _update?: () => void;
  /** Holds `_update` while the effect is paused. */
  _paused?: () => void;
  /** The last of the rings that this effect has joined, so that it can leave them. */
  _joined?: Reader;
  _handle?: WeakRef<Scope>;
  _cleanUp?: () => void;
  /** Called at once when something that the effect has read is about to change. */
  _beforeChange?: () => void;
  /** An effect outside this scope that runs after each update inside it. */
  _follower?: Scope;
  /** Marks the root of a child component. */
  _isComponent?: boolean;
}

/** A link in the ring of the effects that have read one key. Joining and leaving a ring cost far less than a set. */
export interface Reader {
  _previous: Reader;
  _next: Reader;
  /** Weak, so that long-lived data does not keep a removed element alive. The ring's own first link has none. */
  _handle?: WeakRef<Scope>;
  /** The same effect's link in the ring that it joined before this one. */
  _joined?: Reader;
}

/** The scope that is being built, or the effect that is running. */
export let current: Scope | undefined;
export let batchDepth = 0;
export const stale = new Set<Scope>();

/** Set when the observers are loaded. In a bundle of leaves they never are, and the code that this guards is dropped. */
export let observeTracked: ((data: Fields) => Fields) | undefined;
export const enableTracking = (observe: typeof observeTracked): void => {
  observeTracked = observe;
};

let onIdle: (() => void) | undefined;
export const setIdleListener = (listener: () => void): void => {
  onIdle = listener;
};

/** Set by the first `#try`. In a bundle that has none, the code that this guards is dropped. */
export let errorHandler: ((thrown: unknown, scope?: Scope) => void) | undefined;
export const setErrorHandler = (handler: typeof errorHandler): void => {
  errorHandler = handler;
};

/** Calls `action` with `scope` as the current one. An exception is reported, so that it stops no other update. */
export const within = (scope: Scope | undefined, action: () => void): void => {
  const previous = current;
  current = scope;
  try {
    action();
  } catch (error) {
    if (errorHandler) errorHandler(error, scope ?? previous);
    else reportError(error);
  }
  current = previous;
};

/**
 * Adds an effect to the current scope without running it. Building and running are separate steps because hydration
 * must have read all of its data before the first expression is evaluated.
 */
export const effect = (update: () => void): Scope => {
  // With room for what it will be given, which is quicker than to grow.
  const created: Scope = {
    _owner: current,
    _update: update,
    _joined: undefined,
    _handle: undefined,
    _paused: undefined,
  };
  current!._children!.push(created);
  return created;
};

/** Takes a link out of its ring. It keeps its own neighbours, so a walk that stands on it can go on. */
export const leave = ({ _previous, _next }: Reader): void => {
  _previous._next = _next;
  _next._previous = _previous;
};

export const unsubscribe = (scope: Scope): void => {
  while (scope._joined) {
    leave(scope._joined);
    scope._joined = scope._joined._joined;
  }
};

export const run = (scope: Scope): void => {
  if (stale.size) stale.delete(scope);
  unsubscribe(scope);
  if (scope._update) within(scope, scope._update);
};

/** Runs every effect in a scope, owners first. */
export const runAll = (scope: Scope): void => {
  // Copied, because a block runs whatever it adds by itself.
  const children = scope._children?.slice();
  if (scope._update) run(scope);
  children?.forEach(runAll);
};

/** Owners go first, because a block may remove the effects inside it. */
const runIfStale = (scope?: Scope): void => {
  if (scope) {
    runIfStale(scope._owner);
    if (scope._follower) stale.add(scope._follower);
    if (stale.has(scope)) run(scope);
  }
};

/** An effect that writes makes others stale, which run in the next round. */
const MAX_ROUNDS = 1000;

const runStale = (): void => {
  for (let roundsLeft = MAX_ROUNDS; stale.size && roundsLeft; roundsLeft--) [...stale].map(runIfStale);
  if (stale.size) reportError(Error("Infinite update loop"));
  stale.clear();
};

/** The updates of leaves neither write nor remove each other, so one round does. */
const runLeaf = (leaf: Scope): void => {
  stale.delete(leaf);
  leaf._update!();
};

/** Makes all of the writes in `action` one update. */
export const batch = <Result>(action: () => Result): Result => {
  batchDepth++;
  try {
    return action();
  } finally {
    // The batch is still open while effects run, so that their own writes join it.
    if (observeTracked && batchDepth == 1) runStale();
    if (!--batchDepth) {
      if (!observeTracked) stale.forEach(runLeaf);
      onIdle?.();
    }
  }
};
