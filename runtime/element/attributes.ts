import type { Fields } from "../reactive/observer.js";
import type { FromAttribute } from "../shared/attribute-values.js";
import { VIEW, type Component } from "./component.js";

/** Writes an observed attribute to its field. Removing the attribute brings back the default. */
export const applyAttribute = (element: Component, field: string, text: string | null, parse: FromAttribute): void => {
  const value = parse(text);
  (element.data as Fields)[field] = value === undefined ? element[VIEW]._defaults?.()[field] : value;
};
