const addNames = (names: string, value: unknown): string => {
  if (Array.isArray(value)) return value.reduce(addNames, names);
  if (typeof value != "object") return value || value === 0 ? `${names && `${names} `}${value}` : names;
  for (const name in value) if ((value as Record<string, unknown>)[name]) names = addNames(names, name);
  return names;
};

/** The `class` attribute for a string, an object of name to condition, or an array of those, after the static names. */
export const classNames = (value: unknown, fixed?: string): string | undefined =>
  value == null ? fixed : addNames(fixed ?? "", value);
