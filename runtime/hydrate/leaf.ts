import { VIEW, setData, type Component } from "../element/component.js";
import { bindLeaf } from "../element/leaf.js";
import { isFromServer } from "./start.js";

/** Set when the full runtime's `wake` is loaded. Until then nothing can own a leaf. */
let wakeWithOwners: ((node: Node) => void) | undefined;
export const enableOwners = (wake: typeof wakeWithOwners): unknown => (wakeWithOwners = wake);

export const wakeLeaf = (element: Component): void => {
  if (wakeWithOwners) wakeWithOwners(element);
  else if (isFromServer(element)) {
    const data = element[VIEW]._carried!(element);
    bindLeaf(element, data);
    setData(element, data);
  }
};
