// Development checks. Only a `dev` build imports this folder, and nothing else in the runtime refers to it.

import type { GetItems } from "../blocks/list.js";
import type { GetKey } from "../blocks/matching.js";
import { DATA, ROOT, type Component, type View } from "../element/component.js";
import { isFromServer, whenParsed } from "../hydrate/start.js";
import { observe, unwrap } from "../reactive/deep.js";
import { current, effect, within } from "../reactive/effects.js";
import { watchChanges } from "./changes.js";
import { descriptions, type Description } from "./description.js";
import { checkStructure } from "./structure.js";
import { watchTypes } from "./types.js";
import { markAsFromServer } from "./unsent.js";
import { show, warn, warnOfModule } from "./warn.js";

/** From the registry, so that another bundle's copy of this module finds it. */
const DESCRIPTION = Symbol.for("prism-sfc.description");

type ComponentClass = typeof Component<object> & { [DESCRIPTION]?: Description };

function register(Class: ComponentClass, description: Description): void {
  const { tag, file, hash } = description;
  Class[DESCRIPTION] = description;
  const Defined = customElements.get(tag) as ComponentClass | undefined;
  const first = Defined?.[DESCRIPTION];
  const isHotUpdate = descriptions.get(tag)?.file == file;
  if (!Defined || isHotUpdate) descriptions.set(tag, description);
  else if (first?.hash != hash) {
    const source = first ? `other code (${first.file}:${first.line})` : `another class (${Defined.name || "unnamed"})`;
    warnOfModule(description, {
      code: "tag-redefined",
      message: `<${tag}> is already defined by ${source}, so this definition is ignored.`,
      fix: "Load one version of the component, or give one of the two another @TagName.",
    });
  }
}

const soundness = new WeakMap<Element, boolean>();

function isSound(element: Element, { outline }: Description): boolean {
  if (!soundness.has(element)) soundness.set(element, !outline || checkStructure(element, outline));
  return soundness.get(element)!;
}

/** A component sleeps until it is used, but a mismatch should show without that. */
function checkOnConnect({ prototype }: ComponentClass, description: Description): void {
  const methods = prototype as { connectedCallback?(this: Component): void };
  const { connectedCallback } = methods;
  methods.connectedCallback = function () {
    if (isFromServer(this)) whenParsed(() => this[ROOT] ?? isSound(this, description));
    connectedCallback?.call(this);
  };
}

/** Adds an effect that runs in its turn, and never again. */
function once(action: () => void): void {
  const scope = effect(() => {
    scope._update = undefined;
    within(undefined, action);
  });
}

/** Gives the component's `bind` with the checks around it. Call it before the tag is defined. */
export function withChecks(Class: ComponentClass, description: Description, bind?: View["_bind"]): View["_bind"] {
  register(Class, description);
  checkOnConnect(Class, description);
  const woken = new WeakSet<Element>();
  return (element, first, unread) => {
    const isWaking = isFromServer(element) && !woken.has(element);
    woken.add(element);
    let stopWatching: (() => void) | undefined;
    if (isWaking && isSound(element, description)) once(() => (stopWatching = watchChanges(element)));
    bind?.(element, first, unread);
    if (isWaking) {
      once(() => {
        const data = element[DATA];
        if (data) markAsFromServer(element, data, unread ?? unwrap(data), description);
        stopWatching?.();
      });
    }
    if (description.types[0].kind != "unknown") watchTypes(element, description);
  };
}

/** Whether a handler's value can be called. Warns if not. */
export function isHandler(element: Element, line: number, attribute: string, value: unknown): boolean {
  if (typeof value == "function") return true;
  const fix = "Give it a function, or write a statement such as `handler?.(event)` if it may be absent.";
  warn(element, { code: "handler-not-function", message: `The handler in ${attribute} is ${show(value)}.`, fix }, line);
  return false;
}

/** Gives `getItems`, with a look at the items' keys after each burst of changes. */
export function withKeyCheck(element: Element, line: number, getItems: GetItems, getKey: GetKey): GetItems {
  let isDue = false;
  const check = (): void => {
    isDue = false;
    const seen = new Map<unknown, number>();
    for (const [index, item] of [...(getItems() ?? [])].entries()) {
      const key = getKey({ item: observe(item), index });
      if (seen.has(key)) {
        const message = `Rows ${seen.get(key)} and ${index} have the same #key, ${show(key)}.`;
        return warn(
          element,
          { code: "duplicate-key", message, fix: "Use a key that is unique, or rows may swap their state." },
          line,
        );
      }
      seen.set(key, index);
    }
  };
  return () => {
    const list = current!;
    // The branch around the list may be gone by then, and with it what made the expression safe.
    if (!isDue) queueMicrotask(() => list._update && within(undefined, check));
    isDue = true;
    return getItems();
  };
}
