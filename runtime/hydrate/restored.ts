/** After a reload or Back, Firefox gives controls the `disabled` that a script last gave them. */
export const mayHaveRestoredControls = (): boolean =>
  "mozInnerScreenX" in window &&
  (performance.getEntriesByType("navigation") as PerformanceNavigationTiming[])[0]?.type != "navigate";
