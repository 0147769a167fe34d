import { OBSERVER, observe, type DeepObserver, type MaybeObserved } from "./deep.js";
import { current, effect, runAll, within, type Scope } from "./effects.js";
import type { Fields } from "./observer.js";
import { snapshot } from "./snapshot.js";

// A server renders a child with its defaults and leaves the owner's object as it is. In the browser the two share that
// object, so a default is only lent to it: nothing that renders outside the child sees it until something writes to it.

interface Loan {
  /** What the field is to each child that has a default for it. */
  _values: WeakMap<Scope, unknown>;
  _watcher: Scope;
}

type Loans = Map<PropertyKey, Loan>;

const loansByObserver = new WeakMap<DeepObserver, Loans>();

/** The child whose default a scope sees. */
const lenderOf = (loan: Loan, scope?: Scope): Scope | undefined =>
  !scope || loan._values.has(scope) ? scope : lenderOf(loan, scope._owner);

/** Changes how one object is observed, so that no other pays for it. */
const startLoans = (observer: DeepObserver): Loans => {
  const loans: Loans = new Map();
  const usual: DeepObserver = Object.getPrototypeOf(observer);
  const isHidden = (key: PropertyKey): boolean => !!current && loans.has(key) && !lenderOf(loans.get(key)!, current);
  observer.get = (target, key) => {
    const value = usual.get.call(observer, target, key);
    const loan = loans.get(key);
    return current && loan ? observe(loan._values.get(lenderOf(loan, current)!)) : value;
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

/** @param child The scope of all that the child renders. */
export const lendDefaults = (data: Fields, defaults: Fields, child: Scope): void => {
  const observer = (data as MaybeObserved)![OBSERVER] as DeepObserver;
  const raw = observer._raw as Fields;
  for (const [name, value] of Object.entries(defaults)) {
    if (raw[name] === undefined) {
      const loans = loansByObserver.get(observer) ?? startLoans(observer);
      raw[name] = value;
      loans.set(name, { _values: new WeakMap(), _watcher: keepOnChange(data, name, value, loans) });
    }
    const loan = loansByObserver.get(observer)?.get(name);
    // A child's child is given the default like any other value. An object is the same for all, so that they share its changes.
    if (loan && !lenderOf(loan, child)) loan._values.set(child, typeof value == "object" ? raw[name] : value);
  }
};
