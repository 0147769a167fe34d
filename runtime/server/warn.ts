const warned = new Set<string>();

export const hasWarnedOf = (place: string): boolean => warned.has(place);

/** Once for each place, as every request would otherwise say it again. */
export const warn = (place: string, message: string): void => {
  if (!warned.has(place)) console.warn(`[prism] ${message}`);
  warned.add(place);
};
