import { isPlain } from "../carry/kinds.js";
import { WAITING, attempts } from "./attempts.js";
import { forEachMember, isThenable, mayHoldPromises } from "./members.js";
import { emptyStandIn, fillStandIn } from "./stand-ins.js";

interface Arrival {
  /** Never rejects. */
  settled: Promise<unknown>;
  outcome?: { value: unknown } | { error: unknown };
  /** The latest `#try` that its rejection was thrown to. */
  caughtBy?: number;
}

/** A step's result, or when to try it again. */
export type Attempt = { value: unknown } | { retry: Promise<unknown> };

/** Made once: it is thrown often, and nobody reads its stack. */
const NOT_YET = Object.assign(new Error("This data has not arrived yet. The expression runs again when it has."), {
  [WAITING]: true,
});

/**
 * Shows data that holds promises as the plain data that it will become, so that synchronous code can render it.
 * The caller's objects are never written to: those with a promise below them get a stand-in, the rest are used as they are.
 */
export class View {
  readonly #arrivals = new Map<PromiseLike<unknown>, Arrival>();
  /** One for each object, so that what is shared in the data is shared in the view. */
  readonly #views = new Map<object, object>();
  /** What stopped the current step. Kept here because the step's own `catch` may swallow what is thrown. */
  #obstacle?: Arrival;

  /** Takes charge of every promise in the value at once, so that none can reject unhandled. */
  adopt(value: unknown): void {
    if (isThenable(value)) this.#watch(value);
    else if (mayHoldPromises(value) && !this.#views.has(value)) this.#survey(value);
  }

  /** For use inside a step. */
  readonly read = (value: unknown): unknown => {
    this.adopt(value);
    if (!isThenable(value)) return mayHoldPromises(value) ? this.#views.get(value) : value;
    const arrival = this.#arrivals.get(value)!;
    if (arrival.outcome && "value" in arrival.outcome) return this.read(arrival.outcome.value);
    if (arrival.outcome) {
      const { current } = attempts();
      // Around the `#try` that has answered for it, the value is absent, as it will be in the browser.
      if (current < (arrival.caughtBy ?? 0)) return undefined;
      arrival.caughtBy = current;
      if (current) throw arrival.outcome.error;
    }
    this.#obstacle ??= arrival;
    throw NOT_YET;
  };

  /** Runs a step. Throws what it throws, or the reason of a rejected promise that it read. */
  attempt(step: () => unknown): Attempt {
    try {
      const value = step();
      if (!this.#obstacle) return { value };
    } catch (error) {
      if (!this.#obstacle) throw error;
    }
    const { outcome, settled } = this.#obstacle;
    this.#obstacle = undefined;
    if (outcome && "error" in outcome) throw outcome.error;
    return { retry: settled };
  }

  #watch(promise: PromiseLike<unknown>): void {
    if (this.#arrivals.has(promise)) return;
    const accept = (value: unknown): void => {
      arrival.outcome = { value };
      this.adopt(value);
    };
    const refuse = (error: unknown): unknown => (arrival.outcome = { error });
    // The second `refuse` is for data that throws when it is looked at.
    const arrival: Arrival = { settled: Promise.resolve(promise).then(accept, refuse).catch(refuse) };
    this.#arrivals.set(promise, arrival);
  }

  /** Loops and does not recurse, since data can be deep and can have cycles. */
  #survey(root: object): void {
    const holdersOf = new Map<object, object[]>([[root, []]]);
    const unsettled = new Set<object>();
    for (const holder of holdersOf.keys()) {
      const hasGetter = forEachMember(holder, (member) => {
        if (!mayHoldPromises(member)) return;
        if (isThenable(member)) {
          this.#watch(member);
          unsettled.add(holder);
        } else if (this.#views.has(member)) {
          if (this.#views.get(member) !== member) unsettled.add(holder);
        } else if (holdersOf.has(member)) holdersOf.get(member)!.push(holder);
        else holdersOf.set(member, [holder]);
      });
      if (hasGetter && isPlain(holder)) unsettled.add(holder);
    }
    for (const object of unsettled) for (const holder of holdersOf.get(object)!) unsettled.add(holder);
    for (const object of holdersOf.keys())
      this.#views.set(object, unsettled.has(object) ? emptyStandIn(object) : object);
    for (const object of unsettled) fillStandIn(this.#views.get(object)!, object, this.read);
  }
}
