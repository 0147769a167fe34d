import type { Data } from "../component.js";
import type { Plan } from "./index.js";
import type { JointNeed } from "./joint-need.js";
import { Paths } from "./paths.js";
import { needsOfObjects } from "./shared-objects.js";

/** Gives the path among the defaults of an object that is below a field of the data, if it is there too. */
export type FindInDefaults = (field: string, value: object) => string | undefined;

/**
 * An object that is both in the data and in defaults that were made anew can only be a module's, which the browser has
 * too. Nothing where the defaults are all fresh.
 *
 * @param fromOwner What an owner has given, which is that owner's to send.
 */
export const findModuleObjects = (plan: Plan, need: JointNeed, fromOwner?: Data): FindInDefaults | undefined => {
  const { getDefaults } = plan;
  if (!getDefaults || plan.hasModuleObjects === false) return undefined;
  const paths = new Paths([[getDefaults(), plan.need]]);
  plan.hasModuleObjects ??= [...needsOfObjects(getDefaults(), need).keys()].some((object) => paths.to(object));
  if (!plan.hasModuleObjects) return undefined;
  return (field, value) => (fromOwner?.[field] === undefined ? paths.to(value) : undefined);
};
