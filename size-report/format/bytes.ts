/** Exact, because a report is read to see what a change has cost. */
export const formatBytes = (bytes: number): string => `${bytes.toLocaleString("en-US")} B`;
