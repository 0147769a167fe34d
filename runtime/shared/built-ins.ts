/** The classes that travel with no transport, by their position here. An error's goes before those that it extends. */
export const builtIns = (): (new (first: string, second?: string) => object)[] =>
  [
    URL,
    URLSearchParams,
    RegExp,
    DOMException,
    TypeError,
    RangeError,
    SyntaxError,
    ReferenceError,
    EvalError,
    URIError,
    Error,
  ] as never;
