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
