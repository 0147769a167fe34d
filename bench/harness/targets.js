import { tidy } from "./statistics.js";

/** A target whose value is not a number, because a contender was left out or failed, is neither met nor missed. */
function target(relation, holds) {
  return (label, value, limit, unit = "×") => {
    const measured = Number.isFinite(value) && { value: tidy(value), met: holds(value, limit) };
    return { label, relation, limit, unit, ...measured };
  };
}

export const atMost = target("at most", (value, limit) => value <= limit);
export const atLeast = target("at least", (value, limit) => value >= limit);
export const under = target("under", (value, limit) => value < limit);
