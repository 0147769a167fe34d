const namesOf = (value: unknown): unknown[] => {
  if (Array.isArray(value)) return value.flatMap(namesOf);
  if (typeof value != "object" || !value) return value || value === 0 ? [value] : [];
  return Object.keys(value).filter((name) => (value as Record<string, unknown>)[name]);
};

/** The `class` attribute for a string, an object of name to condition, or an array of those, after the static names. */
export const classNames = (value: unknown, fixed?: string): string | undefined =>
  value == null ? fixed : namesOf([fixed, value]).join(" ");
