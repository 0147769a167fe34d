/** Turns the text of an observed attribute into a field's value. `null` is an absent attribute. */
export type FromAttribute = (text: string | null) => unknown;

export const stringFromAttribute: FromAttribute = (text) => text ?? undefined;
export const numberFromAttribute: FromAttribute = (text) => (text?.trim() ? +text : undefined);
export const booleanFromAttribute: FromAttribute = (text) => text != null && text != "false";
export const bigintFromAttribute: FromAttribute = (text) => (text ? BigInt(text) : undefined);
export const dateFromAttribute: FromAttribute = (text) => (text ? new Date(text) : undefined);
export const jsonFromAttribute: FromAttribute = (text) => (text ? JSON.parse(text) : undefined);
