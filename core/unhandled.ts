/** Ends a switch that gives no value, so that `tsc` reports a kind that has no case. */
export function unhandled(value: never): never {
  throw new Error(`The compiler has no case for ${JSON.stringify(Object.values(value)[0])}.`);
}
