import type { Fingerprint } from "../../shared/fingerprint.js";
import type { Computed, Data } from "../component.js";
import { Coverage, Site } from "./coverage.js";
import { Encoder } from "./encoder.js";
import { travelsAsFields } from "./classes.js";
import { JointNeed, everything } from "./joint-need.js";
import { findModuleObjects } from "./module-objects.js";
import { Narrowing } from "./narrowing.js";
import type { Need } from "./need.js";
import { findSharedObjects } from "./shared-objects.js";
import type { Shown, Marks } from "./shown.js";

/** A component's hydration plan, as the server needs it. */
export interface Plan {
  tag: string;
  fingerprint: Fingerprint;
  need: Need;
  shown: Shown;
  /** The data has no structure, so its decoder knows nothing of shared objects. */
  isFlat?: true;
  /** Fields whose default the browser can make again, and of which the markup shows nothing. */
  constants?: string[];
  /** Fields that `@onGet` supplies. */
  supplied?: string[];
  /** The defaults that may hold objects of a module. */
  getDefaults?(): Data;
  hasModuleObjects?: boolean;
  fingerprintText?: string;
  joint?: JointNeed | null;
  site?: Site;
  visible?: JointNeed;
}

/**
 * The JSON of what the browser reads and cannot get from the markup, or an empty string.
 *
 * @param given The data before its defaults were added.
 * @param exact The fields of which the render has found that the markup holds every value, or `true` for all. That leaves
 * only their identities to check.
 */
export const carry = (
  plan: Plan,
  data: Data,
  given: Data | undefined,
  marks: Marks,
  exact: boolean | (string | false)[],
  computed?: Computed,
): string => {
  if (plan.joint === undefined) plan.joint = JointNeed.of([plan.need]) ?? null;
  if (!plan.joint) return "";
  // An owner has looked at all of its children's data.
  const shared = plan.isFlat || computed ? undefined : findSharedObjects(data, plan.joint);
  const findInDefaults = findModuleObjects(plan, plan.joint, computed && given);
  const settled = !shared && !findInDefaults && exact;
  if (settled === true) return "";

  const omits = (field: string, error?: unknown): boolean => {
    // An owner sends an instance itself, methods and all.
    if (error) return computed === true || (!!computed && (computed.includes(field) || !travelsAsFields(given ?? {})));
    if ((settled && settled.includes(field)) || plan.supplied?.includes(field)) return true;
    return !!plan.constants?.includes(field) && given?.[field] === undefined;
  };
  const encoder = new Encoder(plan.tag, shared, findInDefaults, omits);
  return encoder.encodeRoot(data, plan.joint, new Coverage().add((plan.site ??= new Site(plan.shown)), marks));
};

/** The data for a render that takes records whole. `visible` is what their types declare, and what code names. */
export const withinTypes = (data: Data, visible: Need, plan: Plan): Data => {
  const narrowing = new Narrowing();
  // The browser has a module's objects too, and they must stay the very same.
  narrowing.of(plan.getDefaults?.(), everything());
  return narrowing.of(data, (plan.visible ??= JointNeed.of([visible])!));
};

export const fingerprintOf = (plan: Plan): string => (plan.fingerprintText ??= `${plan.fingerprint}`);
