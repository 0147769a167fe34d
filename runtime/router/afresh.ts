import { setUnreadableHandler } from "../hydrate/unreadable.js";
import { reloadOnce } from "./reload.js";

/** The elements whose content a request can bring again. */
const tags = new Set(["router-component"]);

const isInsideOne = (node?: Node | null): boolean =>
  !!node && (tags.has((node as Element).localName) || isInsideOne(node.parentNode ?? (node as ShadowRoot).host));

/** Reloads where markup in a page or a layout cannot be read, or that in the endpoint component `tag`. */
export const loadAfresh = (tag?: string): void => {
  if (tag) tags.add(tag);
  setUnreadableHandler((element) => isInsideOne(element) && reloadOnce());
};
