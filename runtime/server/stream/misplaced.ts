import { forEachMember, isThenable, mayHoldPromises } from "./members.js";

const pathStep = (key: unknown): string => {
  if (typeof key === "string") return /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  return typeof key === "number" ? `[${key}]` : "[…]";
};

/** The path of the promise nearest to the top. */
const findPromise = (roots: [string, unknown][]): string | undefined => {
  const paths = new Map(roots.map(([path, value]) => [value, path]));
  for (const [value, path] of paths) {
    if (isThenable(value)) return path;
    if (!mayHoldPromises(value)) continue;
    forEachMember(value, (member, key) => mayHoldPromises(member) && !paths.has(member) && paths.set(member, path + pathStep(key)));
  }
};

/**
 * Runs a string render, and turns what a promise in its data does to it into an error that says so. Only the top level
 * is looked at beforehand. Deeper down, the render's own slow paths throw, so data without promises costs nothing.
 *
 * @param caller The public function's name.
 * @param streaming The function that takes promises, where the component has one.
 */
export const withoutPromises = (
  caller: string,
  streaming: string | undefined,
  data: unknown,
  context: { layout?: unknown; globals?: unknown } | undefined,
  render: () => string,
): string => {
  let failure: unknown;
  try {
    if (!holdsPromise(data) && !holdsPromise(context?.layout) && !holdsPromise(context?.globals)) return render();
  } catch (error) {
    failure = error;
  }
  const path = findPromise([["data", data], ["context.layout", context?.layout], ["context.globals", context?.globals]]);
  if (!path) throw failure ?? promiseError(caller, streaming, "one of its getters gives a promise");
  throw promiseError(caller, streaming, `${path} is a promise`, failure);
};

const promiseError = (caller: string, streaming: string | undefined, what: string, cause?: unknown): TypeError => {
  const other = streaming ? `call ${streaming}` : "show the component in a page and call that page's stream function";
  const message = `${caller} cannot wait for data, and ${what}. Await it first, or ${other}, which takes promises.`;
  return new TypeError(message, cause === undefined ? undefined : { cause });
};

const holdsPromise = (data: unknown): boolean => {
  if (typeof data !== "object" || data === null) return false;
  for (const key in data) if (isThenable((data as Record<string, unknown>)[key])) return true;
  return isThenable(data);
};
