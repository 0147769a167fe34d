/** A mistake of the client's. It gets its 4xx, is not reported, and undoes the cookies that were set on the way to it. */
export interface BadInput {
  status: number;
  message: string;
}

/** Kept apart from the error, so that code which catches a parser's exception gets it as the platform made it. */
const mistakes = new WeakMap<object, BadInput>();

export function badInput(status: number, message: string, error: unknown = new Error(message)): unknown {
  mistakes.set(Object(error), { status, message });
  return error;
}

export const asBadInput = (thrown: unknown): BadInput | undefined => mistakes.get(thrown as object);
