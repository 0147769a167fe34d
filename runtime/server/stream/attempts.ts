// What a stream and `#try` know of each other. The symbols are registered, because a page's bundle and the handler may
// each have a copy of this module.

export interface Attempts {
  count: number;
  /** The number of the innermost `#try` that is rendering, or 0. One that starts later has a higher number. */
  current: number;
}

const ATTEMPTS: unique symbol = /* @__PURE__ */ Symbol.for("prism-sfc.attempts");
export const WAITING: unique symbol = /* @__PURE__ */ Symbol.for("prism-sfc.waiting");

export const attempts = (): Attempts =>
  ((globalThis as { [ATTEMPTS]?: Attempts })[ATTEMPTS] ??= { count: 0, current: 0 });

/** Whether it was thrown only because some data has yet to arrive. */
export const isWaiting = (thrown: unknown): boolean => !!(thrown as { [WAITING]?: true } | undefined)?.[WAITING];
