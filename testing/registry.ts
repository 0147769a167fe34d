import type { Component } from "../runtime/element/component.js";

export type ComponentClass<Instance extends Component = Component> = new () => Instance;

/** What the transformer records of each client module. */
export interface Registration {
  className: string;
  tag: string;
  loadServer(): Promise<Record<string, unknown>>;
}

export const COMPONENTS_KEY = "prism-sfc.testing.components";

/** Kept on the window, because the set-up file and a test may load this module in different formats. */
function shared<Value>(key: string, initial: Value): Value {
  return ((globalThis as Record<symbol, unknown>)[Symbol.for(key)] ??= initial) as Value;
}

export const components = shared(COMPONENTS_KEY, new Map<ComponentClass, Registration>());

/** An `unmount` for everything that is rendered. */
export const mounted = shared("prism-sfc.testing.mounted", new Set<() => void>());

/** Unmounts everything that `render` and `hydrate` made. The preset calls it after each test. */
export function cleanup(): void {
  for (const unmount of [...mounted].reverse()) unmount();
}
