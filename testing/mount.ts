import { configure, getConfig, getQueriesForElement, type BoundFunctions, type queries } from "@testing-library/dom";
import { Component } from "../runtime/element/component.js";
import { printMarkup } from "./print.js";
import { components, mounted, type ComponentClass, type Registration } from "./registry.js";

export interface MountOptions<Instance extends Component> {
  /** Merged over the component's `@Default`. */
  data?: Partial<Instance["data"]>;
  /** The values of `@ClientGlobals`. They are on the window until the component is unmounted. */
  globals?: Record<string, unknown>;
}

/** A component in the document. The queries search its shadow root, if it has one. */
export interface Mounted<Instance extends Component> extends BoundFunctions<typeof queries> {
  element: Instance;
  unmount(): void;
  /** Logs the markup of a node, or of the whole component. */
  debug(node?: Node): void;
}

/** An empty place in the document, which `cleanup` takes away again. */
export interface Stage {
  container: HTMLElement;
  unmount(): void;
}

export function registrationOf(Class: ComponentClass, caller: string): Registration {
  const registration = components.get(Class);
  if (!registration) {
    throw new Error(
      `${caller}() needs a component class, but got ${typeof Class === "function" ? Class.name : typeof Class}. ` +
        `Import the class from its .prism file, without "/server", and set preset: "prism-sfc" in jest's configuration, ` +
        `or add the plugin of prism-sfc/vitest to Vitest's.`,
    );
  }
  if (!(Class.prototype instanceof Component)) {
    throw new Error(
      `${registration.className} and prism-sfc/testing use different copies of the runtime. In an ES module test, ` +
        `add ".prism" and ".ts" to jest's extensionsToTreatAsEsm. After jest.resetModules(), import both again.`,
    );
  }
  if (customElements.get(registration.tag) !== Class) {
    throw new Error(
      `<${registration.tag}> was defined by another class before ${registration.className} loaded, and a tag cannot ` +
        `be defined twice. Give one of them another @TagName, or test them in separate files.`,
    );
  }
  return registration;
}

/** @param address Where the window is meanwhile. */
export function createStage(globals: Record<string, unknown> = {}, address?: string): Stage {
  const earlierAddress = location.href;
  if (address) history.replaceState(null, "", address);
  const container = document.body.appendChild(document.createElement("div"));
  const previous = Object.keys(globals).map((name) => [name, Object.getOwnPropertyDescriptor(window, name)] as const);
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(window, name, { value, configurable: true, writable: true });
  }
  const unmount = (): void => {
    if (!mounted.delete(unmount)) return;
    container.remove();
    if (address) history.replaceState(null, "", earlierAddress);
    for (const [name, descriptor] of previous) {
      if (descriptor) Object.defineProperty(window, name, descriptor);
      else Reflect.deleteProperty(window, name);
    }
  };
  mounted.add(unmount);
  return { container, unmount };
}

export function toMounted<Instance extends Component>(element: Instance, stage: Stage): Mounted<Instance> {
  const scope = (element.shadowRoot ?? stage.container) as HTMLElement;
  const debug = (node: Node = element): void => console.log(printMarkup(node));
  return { ...getQueriesForElement(scope), element, unmount: stage.unmount, debug };
}

// Testing Library cannot print a shadow root, and would throw about that in place of the query's own failure.
const { getElementError } = getConfig();
configure({
  getElementError(message, container) {
    if (!(container instanceof ShadowRoot)) return getElementError(message, container);
    const error = new Error([message, printMarkup(container)].filter(Boolean).join("\n\n"));
    return Object.assign(error, { name: "TestingLibraryElementError" });
  },
});
