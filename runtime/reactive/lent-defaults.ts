import { DATA, ROOT, VIEW, type Component } from "../element/component.js";
import { OBSERVER, observe, type DeepObserver, type MaybeObserved } from "./deep.js";
import { batchDepth, current, effect, runAll, within, type Scope } from "./effects.js";
import type { Fields } from "./observer.js";
import { snapshot } from "./snapshot.js";

// A server renders a child with its defaults and leaves the owner's object as it is. In the browser the two share that
// object, so a default is only lent to it: nothing that renders outside the child sees it until something writes to it.
// Code that is not rendering has no scope to tell by, so it is taken for the child's if it came by the child's `data`.

interface Loan {
  /** The first child's default. The object holds it too, unless that is closed. */
  _first: unknown;
  /** What the field is to each child that has a default for it. */
  _values: WeakMap<Scope, unknown>;
  _watcher: Scope;
}

type Loans = Map<PropertyKey, Loan> & {
  /** The last child through whose `data` code has reached the object. */
  _child?: Scope;
  /** Whether no code has reached it in another way since. */
  _isThroughChild?: boolean;
};

const loansByObserver = new WeakMap<DeepObserver, Loans>();

/** The child whose default a scope sees. */
const lenderOf = (loan: Loan, scope?: Scope): Scope | undefined =>
  !scope || loan._values.has(scope) ? scope : lenderOf(loan, scope._owner);

/** Changes how one object is observed, so that no other pays for it. */
const startLoans = (observer: DeepObserver): Loans => {
  const loans: Loans = new Map();
  const usual: DeepObserver = Object.getPrototypeOf(observer);
  const isHidden = (key: PropertyKey): boolean =>
    loans.has(key) &&
    Object.isExtensible(observer._raw) &&
    !lenderOf(loans.get(key)!, current ?? (loans._isThroughChild ? loans._child : undefined));
  const proxy = observer._proxy;
  const reached = {
    get _proxy() {
      if (!current && !batchDepth) loans._isThroughChild = false;
      return proxy;
    },
  };
  Object.defineProperties(observer, Object.getOwnPropertyDescriptors(reached));
  observer.get = (target, key) => {
    const isThroughChild = loans._isThroughChild;
    const value = usual.get.call(observer, target, key);
    loans._isThroughChild = isThroughChild;
    const loan = loans.get(key);
    const lender = loan && lenderOf(loan, current ?? loans._child);
    // A child's code may hold on to the object, so outside rendering a field that is named is always there.
    return loan ? observe(current || lender ? loan._values.get(lender!) : loan._first) : value;
  };
  observer.set = (target, key, value) => {
    if (loans.delete(key)) delete target[key];
    return usual.set.call(observer, target, key, value);
  };
  observer.deleteProperty = (target, key) => {
    loans.delete(key);
    return usual.deleteProperty.call(observer, target, key);
  };
  observer.has = (target, key) => usual.has.call(observer, target, key) && !isHidden(key);
  observer.ownKeys = (target) => usual.ownKeys.call(observer, target).filter((key) => !isHidden(key));
  // A proxy can hide nothing of a closed object.
  (observer as ProxyHandler<Fields>).preventExtensions = (target) => {
    for (const key of loans.keys()) delete target[key];
    return Reflect.preventExtensions(target);
  };
  loansByObserver.set(observer, loans);
  return loans;
};

/** A change within a default is a write to its field. Gives a scope that must be kept, as data holds its readers weakly. */
const keepOnChange = (data: Fields, name: string, value: unknown, loans: Loans): Scope => {
  const scope: Scope = { _children: [] };
  let hasRun = false;
  within(scope, () =>
    effect(() => {
      if (!hasRun) snapshot(observe(value));
      else if (loans.has(name)) data[name] = value;
      hasRun = true;
    }),
  );
  runAll(scope);
  return scope;
};

/** Notes when code reaches a shared object through this child. */
const watchData = (child: Component): void => {
  let data = child[DATA];
  Object.defineProperty(child, DATA, {
    configurable: true,
    get() {
      const loans = !current && loansByObserver.get((data as MaybeObserved)?.[OBSERVER] as DeepObserver);
      if (loans) {
        loans._child = child[ROOT];
        loans._isThroughChild = true;
      }
      return data;
    },
    set: (value) => (data = value),
  });
};

export const lendDefaults = (child: Component, data: Fields): void => {
  const root = child[ROOT]!;
  const observer = (data as MaybeObserved)![OBSERVER] as DeepObserver;
  const raw = observer._raw as Fields;
  for (const [name, value] of Object.entries(child[VIEW]._defaults?.() ?? {})) {
    if (raw[name] === undefined && !loansByObserver.get(observer)?.has(name)) {
      const loans = loansByObserver.get(observer) ?? startLoans(observer);
      if (Reflect.set(raw, name, value)) observer._stored?.set(name, value);
      loans.set(name, { _first: value, _values: new WeakMap(), _watcher: keepOnChange(data, name, value, loans) });
    }
    const loan = loansByObserver.get(observer)?.get(name);
    // A child's child is given the default like any other value. An object is the same for all, so that they share its changes.
    if (loan && !lenderOf(loan, root)) loan._values.set(root, typeof value == "object" ? loan._first : value);
  }
  if (loansByObserver.has(observer)) watchData(child);
};
