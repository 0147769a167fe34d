import { current, effect, run, stale, type Reader } from "./effects.js";
import { Observer } from "./observer.js";

type Comparer = Reader & { _compared?: unknown };

/**
 * For a field that every row compares with a value of its own, as in `row.id === selected`. Gives that comparison. A
 * write to the field then updates only the rows whose result it changes. An effect may call it with one value only.
 */
export const equalityWith = (getField: () => unknown): ((compared: unknown) => boolean) => {
  const comparers = new Observer();
  let field: unknown;
  const watcher = effect(() => {
    const previous = field;
    field = getField();
    for (let link: Comparer | undefined = comparers._rings[""]?._next; link?._handle; link = link._next) {
      const scope = (link._compared === previous) != (link._compared === field) && link._handle.deref();
      if (scope) stale.add(scope);
    }
  });
  return (compared) => {
    if (stale.has(watcher)) run(watcher);
    comparers._track();
    const link: Comparer | undefined = current!._joined;
    if (link) link._compared = compared;
    return compared === field;
  };
};
