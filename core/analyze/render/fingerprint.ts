import type * as ES from "@oxc-project/types";
import type { ChildNode, Findings, Loop } from "../model.js";
import { literalFields } from "../syntax.js";
import type { ServerPlan } from "./model.js";

/** Raise it with any change to how the same plan is written or read. */
const FORMAT = 1;

/** The numbers of four digits in base 36. */
const [LOWEST, HIGHEST] = [36 ** 3, 36 ** 4 - 1];

/** A hash of all that the browser relies on when it reads the markup: the plan, and the code that the plan refers to. */
export function fingerprintOf(plan: ServerPlan, findings: Findings): string {
  const { source, decorators, rowOrigins, sealed, references } = findings;
  // The browser makes these again, and takes them for what the server had.
  const defaults = [...literalFields(decorators.defaults)].filter(([name]) => plan.constants.includes(name));
  // What else is live may change with another file, and leave the plan as it is.
  const live = sealed ? [sealed, references.map(({ node }) => node)] : [];
  const hash = hashOf([FORMAT, plan, defaults, rowOrigins.code, ...live], source, 0);
  return (LOWEST + (hash % (HIGHEST - LOWEST + 1))).toString(36);
}

/** Continues a hash with a value. Code counts by its text, so that moving it changes nothing. */
function hashOf(value: unknown, source: string, before: number): number {
  if (typeof value !== "object" || value === null) return fnv1a(`${value}`, fnv1a(typeof value, before));
  if (hasType(value)) {
    if (value.type === "loop")
      return hashOf([value.id, value.mode, value.pattern, value.list, value.key], source, before);
    if (value.type === "child") return hashOf([value.name, value.data, value.load?.hash], source, before);
    if (isSyntax(value)) return hashOf(source.slice(value.start, value.end), source, before);
  }
  let hash = fnv1a("{", before);
  if (Array.isArray(value)) for (const item of value) hash = hashOf(item, source, hash);
  else {
    for (const key in value) {
      // Where a value is read from is in the plan's `shown`, and what a region holds is in its steps.
      if (key === "source" || key === "region" || key === "element" || key === "at") continue;
      const field: unknown = (value as Record<string, unknown>)[key];
      if (field !== undefined) hash = hashOf(field, source, fnv1a(key, hash));
    }
  }
  return fnv1a("}", hash);
}

const hasType = (value: object): value is Loop | ChildNode | ES.Node => "type" in value;

/** The names of JavaScript's nodes have a capital, and those of the model have none. */
const isSyntax = ({ type }: { type: string }): boolean => /^[A-Z]/.test(type);

export function fnv1a(text: string, before = 0x811c9dc5): number {
  let hash = before;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}
