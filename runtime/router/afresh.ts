import { setUnreadableHandler } from "../hydrate/unreadable.js";

let isReloading = false;

/**
 * Loads the document again, and tells whether it does. Each address gets one try after a reload of any kind, since
 * markup and code that still disagree then will go on doing so.
 */
export const reloadOnce = (): boolean => {
  const [entry] = (performance.getEntriesByType?.("navigation") ?? []) as PerformanceNavigationTiming[];
  if (isReloading || !entry) return isReloading;
  const key = `prism-reloaded ${location.pathname}`;
  let isUntried: boolean;
  try {
    isUntried = !sessionStorage[key];
    sessionStorage[key] = 1;
  } catch {
    // With no storage, a document that came from a reload may have come from this one.
    isUntried = false;
  }
  isReloading = entry.type != "reload" || isUntried;
  if (isReloading) location.reload();
  return isReloading;
};

/** The elements whose content a request can bring again. */
const tags = new Set(["router-component"]);

const isInsideOne = (node?: Node | null): boolean =>
  !!node && (tags.has((node as Element).localName) || isInsideOne(node.parentNode ?? (node as ShadowRoot).host));

/** Reloads where markup in a page or a layout cannot be read, or that in the endpoint component `tag`. */
export const loadAfresh = (tag?: string): void => {
  if (tag) tags.add(tag);
  setUnreadableHandler((element) => isInsideOne(element) && reloadOnce());
};
