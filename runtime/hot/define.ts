import { trusted } from "../dev/sealed.js";
import { ROOT, VIEW, define, type Component, type View } from "../element/component.js";
import { accepted, isOwnMarkup } from "../hydrate/fingerprint.js";
import { rememberGiven } from "./children.js";
import type { HotInfo } from "./info.js";
import { takeApart } from "./rebuild.js";
import { lacksServerData } from "./server-data.js";
import { createStandIn, inherit, type ComponentClass } from "./stand-in.js";

interface Definition {
  StandIn: ComponentClass;
  info: HotInfo;
  elements: Set<WeakRef<Component>>;
}

const definitions = new Map<string, Definition>();

/** `define`, where a second call for a tag updates its elements. Gives the class that the tag has. */
export function hotDefine(info: HotInfo, tag: string, Class: ComponentClass, view: View): ComponentClass {
  rememberGiven(info.gives);
  const known = definitions.get(tag);
  if (customElements.get(tag)) {
    // With the tag taken, this only gives the class its view.
    define(tag, Class, view);
    if (known?.info.name !== info.name) return Class;
    trusted(() => update(known, info, Class));
    return known.StandIn;
  }
  const elements: Definition["elements"] = new Set();
  const StandIn = createStandIn(Class, (element) => elements.add(new WeakRef(element)));
  definitions.set(tag, { StandIn, info, elements });
  define(tag, StandIn, view);
  return StandIn;
}

function update(definition: Definition, info: HotInfo, Class: ComponentClass): void {
  const { StandIn, info: previous } = definition;
  definition.info = info;
  if (info.shape !== previous.shape || registeredTraits(Class) !== registeredTraits(StandIn)) return location.reload();
  // The bundler swaps the styles. If neither part has changed, something that the file imports has.
  if (info.code === previous.code && info.style !== previous.style) return;

  for (const other of definitions.values())
    for (const element of liveElements(other)) if (isOwnMarkup(element)) accepted.add(element);
  const elements = liveElements(definition);
  if (elements.some((element) => lacksServerData(element, previous, info, Class.prototype[VIEW])))
    return location.reload();
  try {
    const rebuilds = takeApart(elements);
    inherit(StandIn, Class);
    StandIn.prototype[VIEW] = Class.prototype[VIEW];
    for (const rebuild of rebuilds) rebuild(Class);
  } catch (error) {
    // Some things work once for an element, such as `attachInternals`.
    console.warn("[prism] The page is reloading, as a component could not be updated in place.", error);
    location.reload();
  }
}

/** What the browser reads of a class once, when its tag is defined. */
function registeredTraits(Class: ComponentClass): string {
  const { observedAttributes, formAssociated } = Class as { observedAttributes?: string[]; formAssociated?: boolean };
  return JSON.stringify([observedAttributes, formAssociated]);
}

function liveElements({ elements }: Definition): Component[] {
  for (const handle of elements) if (!handle.deref()) elements.delete(handle);
  return [...elements].map((handle) => handle.deref()!).filter((element) => element.isConnected || element[ROOT]);
}
