/** How a value is shown, on the server and in the browser. */
export const toText = (value: unknown): string => `${(value instanceof Date ? value.toJSON() : value) ?? ""}`;
