/** Loads the document again, unless it came from a reload: its markup and its code will then not agree next time either. */
export const reloadOnce = (): boolean => {
  const [entry] = (performance.getEntriesByType?.("navigation") ?? []) as PerformanceNavigationTiming[];
  if (!entry || entry.type == "reload") return false;
  location.reload();
  return true;
};
