import { isEdited } from "../bindings/two-way.js";
import { ROOT, type Component } from "../element/component.js";
import { effect, within } from "../reactive/effects.js";
import type { Fields } from "../reactive/observer.js";
import { checkFingerprints } from "./fingerprint.js";
import { wakeAllRows } from "./list.js";
import { isFromServer } from "./start.js";
import { isInert, reader } from "./unreadable.js";
import { wake } from "./wake.js";

// The little that some components must do on load.

/** Passive components hand out no data, so nobody waits for them. */
const UNDEFINED = "[ssr]:not(:defined):not([passive])";

const undefinedAround = (element?: Element): Element | undefined =>
  element && (element.closest(UNDEFINED) ?? undefinedAround((element.getRootNode() as ShadowRoot).host));

/** Children are usually defined before their owners, but must not wake before them. */
export const whenOwned = (element: Element, action: () => void): void => {
  const actIfReadable = (): void => {
    checkFingerprints();
    if (!isInert(element)) action();
  };
  const owner = undefinedAround(element);
  if (owner)
    void customElements.whenDefined(owner.localName).then(() => queueMicrotask(() => whenOwned(element, action)));
  // In an import cycle, the rest are defined by the end of the current script.
  // An owner that upgrades a child while reading is about to give it its data.
  else if (reader || element.querySelector(UNDEFINED)) queueMicrotask(actIfReadable);
  else actIfReadable();
};

/** Shows what was typed before the script loaded in the rest of the component too. */
export const wakeEditedControls = (host: ParentNode): unknown =>
  setTimeout(() => {
    for (const control of host.querySelectorAll<never>("input, select, textarea")) if (isEdited(control)) wake(control);
  });

/** `@onGet`. It runs before the component's other effects, and after all of its markup has been read. */
export const supply = (element: Component, field: string, getValue: () => unknown): void => {
  let isPending = isFromServer(element);
  effect(() => {
    const data = element.data as Fields;
    if (isPending) {
      within(undefined, () => (data[field] = getValue()));
      // The value need not be the one that the server showed.
      wakeAllRows(element[ROOT]!);
    }
    isPending = false;
  });
};
