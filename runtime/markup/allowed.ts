/**
 * The `allowMarkup` option: for each element, or `*` for all, its attributes. `true` allows any value, and a list only
 * those in it, where a final `*` stands for any ending.
 */
export type AllowedMarkup = Record<string, Record<string, true | string[]>>;
