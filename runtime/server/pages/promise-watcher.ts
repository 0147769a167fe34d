import { forEachMember, isThenable, mayHoldPromises } from "../stream/members.js";

/** Objects that one `load` may have looked at again and again, before only new ones are. */
const REVISITS = 100_000;

/**
 * Keeps a promise that `load` puts in its data from rejecting unhandled while `load` still waits. The page meets the
 * rejection later, if it reads that field. A platform reports rejections only when its microtasks have run, so a sweep
 * in a microtask after each use of the data is in time, and the data can stay a plain object.
 */
export class PromiseWatcher<Data extends object> {
  readonly #data: Data;
  readonly #seen = new Set<unknown>();
  #revisits = REVISITS;
  #isTouched = false;

  constructor(data: Data) {
    this.#data = data;
  }

  touch(): Data {
    if (!this.#isTouched) queueMicrotask(() => this.#sweep());
    this.#isTouched = true;
    return this.#data;
  }

  #sweep(): void {
    this.#isTouched = false;
    this.#revisits -= this.#seen.size;
    if (this.#revisits > 0) this.#seen.clear();
    const holders: object[] = [this.#data];
    const visit = (member: unknown): void => {
      if (!mayHoldPromises(member) || this.#seen.has(member)) return;
      this.#seen.add(member);
      // Another library's thenable is left alone: asking a query builder for its result would run the query twice.
      if (member instanceof Promise) member.catch(() => {});
      else if (!isThenable(member)) holders.push(member);
    };
    try {
      for (const holder of holders) forEachMember(holder, visit);
    } catch {
      // Data that throws when it is looked at fails the render, which can report it.
    }
  }
}
