// `#try` is a branch of two cases, which turns to the second when an effect in the first throws.

import { batch, current, effect, runAll, setErrorHandler, stale, type Scope } from "../reactive/effects.js";
import { isHttpError, isRedirect } from "../router/outcomes.js";
import { asError, receiveError } from "../shared/caught.js";
import type { Content } from "./branch.js";
import { blockScopes, holderOf } from "./holders.js";
import { slotsOf } from "./slot.js";

/** Generated code uses these names. */
export interface Boundary {
  error?: Error;
  retry(): void;
  choose(): number;
}

/** Gives true where it has dealt with the error, or else the scope to go on from, if that is not the next one out. */
type Catcher = (thrown: unknown) => boolean | Scope;

const catchers = /* @__PURE__ */ new WeakMap<Scope, Catcher>();

const handleError = (thrown: unknown, scope?: Scope): void => {
  // These are answers and not failures, as on the server.
  while (scope && !isRedirect(thrown) && !isHttpError(thrown)) {
    const result = catchers.get(scope)?.(thrown);
    if (result === true) return;
    scope = result || holderOf(scope);
  }
  reportError(thrown);
};

/** @param error What the server caught. */
export const boundary = (start: Node, error?: Error): Boundary => {
  let block: Scope;
  let hasFailed = !!error;
  let showsFallback = hasFailed;
  const turn = (toFallback: boolean): void => {
    hasFailed = toFallback;
    batch(() => stale.add(block));
  };
  const catcher: Catcher = (thrown) => {
    if (showsFallback) return false;
    // Other effects may throw before the block has had its turn. The first error is the cause.
    if (!hasFailed) {
      self.error = asError(thrown);
      turn(true);
    }
    return true;
  };
  const self: Boundary = {
    error,
    retry: () => turn(false),
    choose() {
      block = current!;
      catchers.set(block, catcher);
      blockScopes.set(start, block);
      showsFallback = hasFailed;
      return +hasFailed;
    },
  };
  setErrorHandler(handleError);
  return self;
};

/** The error in the first marker of a `#try` that failed on the server. */
export const errorAt = ({ data }: Comment): Error | undefined =>
  data[1] == "1" ? receiveError(JSON.parse(data.slice(2))) : undefined;

/** By what fills a slot, its scope, where that has thrown since it was last put in the slot. */
const failed = /* @__PURE__ */ new WeakMap<object, Scope>();

/** For what fills a slot that stands in a `#try`. Its errors go to that, and wait while the slot is not shown. */
export const guardContent = (child: Element, name: string, [template, bind]: Content): Content => [
  template,
  (start, unread) => {
    const scope = current!;
    catchers.set(scope, () => {
      const slotted = slotsOf(child).get(name)!;
      failed.set(slotted, scope);
      return slotted._check?._update ? slotted._check : true;
    });
    setErrorHandler(handleError);
    bind?.(start, unread);
  },
];

/** For such a slot. Content that has thrown gets another run, in which it either recovers or throws again. */
export const retryContent = (owner: Element, name: string): unknown =>
  effect(() => {
    const slotted = slotsOf(owner).get(name)!;
    const scope = failed.get(slotted);
    failed.delete(slotted);
    if (scope) runAll(scope);
  });
