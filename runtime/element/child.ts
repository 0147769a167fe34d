import { OBSERVER, observe, onChange, type MaybeObserved } from "../reactive/deep.js";
import { current, effect, runAll, within } from "../reactive/effects.js";
import type { lendDefaults } from "../reactive/lent-defaults.js";
import type { Fields } from "../reactive/observer.js";
import { announceChange } from "../reactive/scopes.js";
import { copyOf } from "../shared/copy.js";
import { DATA, ROOT, VIEW, bind, createNodes, hostOf, setData, type Component } from "./component.js";
import { mirrorData } from "./other-bundles.js";

// A child lacks a view while an import cycle has yet to define it, or where another bundle defined its tag first.
// It then gets its data through the public property, and renders itself.

/** Makes the child's effects the current scope's, to run and to end with it. */
export const own = (child: Component): void => {
  const root = child[ROOT]!;
  root._owner = current;
  root._isComponent = true;
  current!._children!.push(root);
};

/** Builds a child's content. Call it after the effects that give the child its data, which must run first. */
export const mount = (child: Component): void => {
  if (!child[VIEW]) return;
  const host = hostOf(child);
  host.replaceChildren(createNodes(child));
  bind(child, host.firstChild);
  own(child);
};

/** Set by the first child that has defaults. It is for that child's children too, which are given those. */
let lender: typeof lendDefaults | undefined;

/** `$data="object"`: the child's data is that very object. `lend` is for a child that has defaults. */
export const share = (child: Component, getData: () => Fields | undefined, lend?: typeof lendDefaults): unknown => {
  lender ??= lend;
  let shared: Fields | undefined, hasRun: boolean, giveFields: ReturnType<typeof mirrorData>;
  return effect(() => {
    const data = observe(getData());
    if (onChange && !child[VIEW] && child.matches(":defined")) {
      (giveFields ??= mirrorData(child))(data);
    } else if (!child[VIEW]) {
      child[DATA] = data;
      child.data = { ...data };
    } else if (!hasRun || data != shared) {
      within(undefined, () => {
        // What cannot be observed cannot be shared: a missing or frozen object, or an instance of a class.
        const isShared = (data as MaybeObserved)?.[OBSERVER] && !Object.isFrozen(data);
        if (hasRun) announceChange?.(child[ROOT]!);
        if (isShared) lender?.(child, data!);
        setData(child, isShared ? data! : copyOf(data));
        if (isShared) child[DATA] = data;
        if (hasRun) runAll(child[ROOT]!);
      });
    }
    shared = data;
    hasRun = true;
  });
};

/** Part of an object literal in `$data`. A field is written when its value changes, so the child's writes stand. */
export const assign = (child: Component, getFields: () => Fields): unknown => {
  let previous: Fields = {};
  return effect(() => {
    const fields = getFields();
    within(undefined, () => {
      const data = (child.data ??= {}) as Fields;
      for (const name in { ...previous, ...fields }) {
        const value = fields[name];
        if (!Object.is(value, previous[name]))
          data[name] = value === undefined ? child[VIEW]?._defaults?.()[name] : value;
      }
    });
    previous = fields;
  });
};
