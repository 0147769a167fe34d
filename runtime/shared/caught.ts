// What `#catch` is given. The server shows the very error that the browser will read back, so the two always agree.

import { builtIns } from "./built-ins.js";

/** The error's class among the built-in ones, and those of its members that travel. */
export type SentError = [position: number, members: { name: string; message?: string }];

/** Anything can be thrown, and a fallback that reads `error.message` must not fail for that. */
export const asError = (thrown: unknown): Error =>
  typeof (thrown as Error | undefined)?.message == "string"
    ? (thrown as Error)
    : Error(typeof thrown == "object" ? "" : String(thrown), { cause: thrown });

export const receiveError = ([position, members]: SentError): Error => {
  const error = new (builtIns()[position])("") as Error;
  // Defined, as the class may have a getter of the same name.
  for (const [key, value] of Object.entries({ ...members, stack: "" }))
    Object.defineProperty(error, key, { value, writable: true, configurable: true });
  return error;
};
