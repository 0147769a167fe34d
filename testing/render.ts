import type { Component } from "../runtime/element/component.js";
import { createStage, registrationOf, toMounted, type Mounted, type MountOptions } from "./mount.js";
import { checkOptionNames } from "./options.js";
import type { ComponentClass } from "./registry.js";
import { stubChildrenOf } from "./shallow.js";

export interface RenderOptions<Instance extends Component> extends MountOptions<Instance> {
  /** Attributes of the element itself. */
  attributes?: Record<string, string>;
  /** HTML for the component's slots. */
  children?: string;
  /** Leaves child components unrendered. Each still gets its `data` and shows its slotted content. */
  shallow?: boolean;
}

/** Renders a component as the browser does, in the document. */
export async function render<Instance extends Component>(
  Class: ComponentClass<Instance>,
  options: RenderOptions<Instance> = {},
): Promise<Mounted<Instance>> {
  registrationOf(Class, "render");
  checkOptionNames("render", options, ["data", "globals", "attributes", "children", "shallow"]);
  const stage = createStage(options.globals);
  const element = new Class();
  if (options.shallow) stubChildrenOf(element);
  for (const [name, value] of Object.entries(options.attributes ?? {})) element.setAttribute(name, value);
  if (options.children) element.innerHTML = options.children;
  if (options.data) element.data = options.data;
  stage.container.append(element);
  await Promise.resolve();
  return toMounted(element, stage);
}
