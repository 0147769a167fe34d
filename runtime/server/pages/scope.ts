import { SCOPES, type RequestScope } from "../../request.js";

/** The part of `AsyncLocalStorage` that is used. */
interface Scopes {
  getStore(): RequestScope | undefined;
  run<Result>(scope: RequestScope, work: () => Result): Result;
}

interface Platform {
  process?: { getBuiltinModule?(name: string): { AsyncLocalStorage: new () => Scopes } | undefined };
  [key: symbol]: Scopes | undefined;
}

/** For a platform with no `AsyncLocalStorage`. A scope then ends at the first `await`, which is enough for rendering. */
class SynchronousScopes implements Scopes {
  #current?: RequestScope;

  getStore(): RequestScope | undefined {
    return this.#current;
  }

  run<Result>(scope: RequestScope, work: () => Result): Result {
    const outer = this.#current;
    this.#current = scope;
    try {
      return work();
    } finally {
      this.#current = outer;
    }
  }
}

/** Runs `work`, and all that it starts, with `currentRequest()` giving this address. */
export function withinRequest<Result>(url: URL | string | undefined, work: () => Result): Result {
  if (url === undefined) return work();
  const platform = globalThis as unknown as Platform;
  // Not imported, so that a bundler needs no setting for it and other platforms can do without.
  const scopes = (platform[Symbol.for(SCOPES)] ??= new (
    platform.process?.getBuiltinModule?.("node:async_hooks")?.AsyncLocalStorage ?? SynchronousScopes
  )());
  return scopes.run({ url: typeof url === "string" ? new URL(url, "http://localhost") : url }, work);
}
