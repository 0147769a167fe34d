import { slotsOf } from "../runtime/blocks/slot.js";
import { ROOT, VIEW, type Component, type View } from "../runtime/element/component.js";
import { current, type Scope } from "../runtime/reactive/effects.js";
import { components } from "./registry.js";

// A tag cannot be undefined, so a stub is an instance of the real class whose view draws nothing.

const shallowRoots = new WeakSet<Node>();
const rootsInUse = new Set<WeakRef<Component>>();
const stubViews = new WeakMap<Component, View>();
const prepared = new WeakSet<object>();

/** From now on, the components that `root` holds or makes are stubs. Other renders are not affected. */
export function stubChildrenOf(root: Component): void {
  shallowRoots.add(root);
  rootsInUse.add(new WeakRef(root));
  for (const { prototype } of components.keys()) {
    if (prepared.has(prototype) || !prototype[VIEW]) continue;
    prepared.add(prototype);
    chooseViewByInstance(prototype);
  }
}

function chooseViewByInstance(prototype: Component): void {
  const view = prototype[VIEW];
  Object.defineProperty(prototype, VIEW, {
    get(this: Component): View {
      if (!stubViews.has(this) && isChildOfShallowRoot(this)) stubViews.set(this, makeStub(this, view));
      return stubViews.get(this) ?? view;
    },
  });
}

/** A template's children are bound before they are inserted, and then only the running scope tells whose they are. */
function isChildOfShallowRoot(element: Component): boolean {
  if (!(element instanceof Node) || shallowRoots.has(element) || element[ROOT]) return false;
  for (let node: Node | null = element; node; node = node instanceof ShadowRoot ? node.host : node.parentNode) {
    if (shallowRoots.has(node)) return true;
  }
  return !element.isConnected && isShallowScope(current);
}

function isShallowScope(scope: Scope | undefined): boolean {
  if (!scope) return false;
  return [...rootsInUse].some((root) => root.deref()?.[ROOT] === scope) || isShallowScope(scope._owner);
}

function makeStub(element: Component, view: View): View {
  for (const hook of ["connected", "disconnected"]) Object.defineProperty(element, hook, { value() {} });
  const slottedContent = (): DocumentFragment => {
    const content = new DocumentFragment();
    content.append(...element.childNodes, ...[...slotsOf(element).values()].map((slotted) => slotted._parked));
    return content;
  };
  return { ...view, _template: slottedContent, _bind() {}, _host: undefined };
}
