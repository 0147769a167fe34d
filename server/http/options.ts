type Kind = "array" | "boolean" | "function" | "number" | "object" | "string";

const kindOf = (value: unknown): string => (Array.isArray(value) ? "array" : value === null ? "null" : typeof value);

const withArticle = (kind: string): string =>
  kind === "null" || kind === "undefined" ? kind : `${/^[ao]/.test(kind) ? "an" : "a"} ${kind}`;

/** Fails when the server starts, and not on some later request. */
export const checkOptions = (
  caller: string,
  options: unknown,
  required: Record<string, Kind>,
  optional: Record<string, Kind>,
): void => {
  if (kindOf(options) !== "object") {
    throw new TypeError(
      `${caller} takes an object such as { ${Object.keys(required).join(", ")} }, not ${withArticle(kindOf(options))}.`,
    );
  }
  const given = options as Record<string, unknown>;
  const kinds = { ...required, ...optional };
  for (const name of Object.keys(given)) {
    if (Object.hasOwn(kinds, name)) continue;
    throw new TypeError(`${caller} has no option "${name}". Its options are ${Object.keys(kinds).join(", ")}.`);
  }
  for (const [name, kind] of Object.entries(kinds)) {
    if (kindOf(given[name]) === kind || (given[name] === undefined && name in optional)) continue;
    throw new TypeError(`${caller}: "${name}" must be ${withArticle(kind)}, not ${withArticle(kindOf(given[name]))}.`);
  }
};
