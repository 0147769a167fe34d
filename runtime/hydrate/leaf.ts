import { setData, type Component } from "../element/component.js";
import { bindLeaf } from "../element/leaf.js";
import { carriedValues } from "./carried.js";
import { isFromServer } from "./start.js";

/** Set when the full runtime's `wake` is loaded. Until then nothing can own a leaf. */
let wakeWithOwners: ((node: Node) => void) | undefined;
export const enableOwners = (wake: typeof wakeWithOwners): unknown => (wakeWithOwners = wake);

const wakeLeaf = (element: Component): void => {
  if (wakeWithOwners) wakeWithOwners(element);
  else if (isFromServer(element)) {
    const data = carriedValues(element);
    bindLeaf(element, data);
    setData(element, data);
  }
};

export const leafHydration = { _wake: wakeLeaf, _carried: carriedValues };
