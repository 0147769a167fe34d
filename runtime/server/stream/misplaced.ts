import { forEachMember, isThenable, mayHoldPromises } from "./members.js";

interface Sources {
  layout?: unknown;
  layouts?: Record<string, unknown>;
  globals?: unknown;
}

/**
 * Makes a string render say where the promise is, if its data holds one. Only the top level is looked at beforehand.
 * Further down, a promise takes the render off its fast path and fails there, so other data costs nothing.
 *
 * @param caller The function's public name.
 * @param streaming The function that takes promises, where the component has one.
 */
export const withoutPromises =
  <Data, Context extends Sources | undefined>(
    caller: string,
    streaming: string | undefined,
    render: (data: Data, context: Context) => string,
  ) =>
  (data: Data, context: Context): string => {
    let cause: unknown;
    try {
      if (!showsPromise(data) && !(context && contextShowsPromise(context))) return render(data, context);
    } catch (error) {
      cause = error;
    }
    const path = findPromise({
      data,
      "context.layout": context?.layout,
      "context.layouts": context?.layouts,
      "context.globals": context?.globals,
    });
    if (!path) throw cause;
    const other = streaming ? `call ${streaming}` : "show the component in a page and call that page's stream function";
    const message = `${caller} cannot wait for data, and ${path} is a promise. Await it first, or ${other}, which takes promises.`;
    throw new TypeError(message, cause === undefined ? undefined : { cause });
  };

/** For the slow paths, which would otherwise write `[object Promise]` or an empty object. */
export const refusePromise = <Value>(value: Value): Value => {
  if (isThenable(value))
    throw new TypeError("A promise cannot be rendered. Await it, or put it in the data of a page's stream function.");
  return value;
};

const showsPromise = (data: unknown): boolean => {
  if (!mayHoldPromises(data)) return false;
  let found = isThenable(data);
  forEachMember(data, (member) => (found ||= isThenable(member)));
  return found;
};

const contextShowsPromise = ({ layout, layouts, globals }: Sources): boolean =>
  showsPromise(layout) || showsPromise(globals) || (!!layouts && Object.values(layouts).some(showsPromise));

/** The path of the promise nearest to the top. */
const findPromise = (roots: Record<string, unknown>): string | undefined => {
  const paths = new Map(Object.entries(roots).map(([path, value]) => [value, path]));
  for (const [value, path] of paths) {
    if (isThenable(value)) return path;
    if (!mayHoldPromises(value)) continue;
    forEachMember(
      value,
      (member, key) => mayHoldPromises(member) && !paths.has(member) && paths.set(member, path + pathStep(key)),
    );
  }
};

const pathStep = (key: unknown): string => {
  if (typeof key === "string") return /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  return typeof key === "number" ? `[${key}]` : "[…]";
};
