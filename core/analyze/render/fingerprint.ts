import type * as ES from "@oxc-project/types";
import type { Span } from "../../parse/ast.js";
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
  const textOf = ({ start, end }: Span): string => source.slice(start, end).replace(/\r\n?/g, "\n");
  const describe = (key: string, value: unknown): unknown => {
    // Where a value is read from is in the plan's `shown`, and what a region holds is in its steps.
    if (key === "source" || key === "region" || key === "element" || key === "at") return undefined;
    if (!hasType(value)) return value;
    if (value.type === "loop") return [value.id, value.mode, textOf(value.pattern), value.list, value.key];
    if (value.type === "child") return [value.name, value.data, ...(value.load ? [value.load.hash] : [])];
    return isSyntax(value) ? textOf(value) : value;
  };
  // The browser makes these again, and takes them for what the server had.
  const defaults = [...literalFields(decorators.defaults)].filter(([name]) => plan.constants.includes(name));
  // What else is live may change with another file, and leave the plan as it is.
  const live = sealed ? [sealed, references.map(({ node }) => node)] : [];
  const hash = fnv1a(JSON.stringify([FORMAT, plan, defaults, rowOrigins.code, ...live], describe));
  return (LOWEST + (hash % (HIGHEST - LOWEST + 1))).toString(36);
}

const hasType = (value: unknown): value is Loop | ChildNode | ES.Node =>
  typeof value === "object" && value !== null && "type" in value;

/** The names of JavaScript's nodes have a capital, and those of the model have none. */
const isSyntax = ({ type }: { type: string }): boolean => /^[A-Z]/.test(type);

export function fnv1a(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}
