import type { Use } from "../../../runtime/server/carry/need.js";
import type { DataType } from "../../project/data-type.js";
import { keepsRecords } from "../reads/instance-types.js";
import type { Need } from "../reads/need.js";
import { declaresNothing, mayBe, presentMembersOf, typesIn } from "../types.js";

// Which values may be instances of classes, so that the decoders for those stay out of the bundles that meet none.

/** A `Decimal` that is declared to be a number has these too, as has an `ObjectId` that is declared to be a string. */
const LIKE_A_PRIMITIVE = /^(?:to(?:String|LocaleString|Fixed|Precision|ISOString|JSON)|valueOf)$/;

/** What code does with a value that would matter if it were an instance. */
export function useOf(need: Need): Use {
  const { type, parent, isWhole, isScalar, isConverted, escapes, testsClass, calls } = need;
  const isLookedInto = !!parent && (escapes || calls.size > 0 || need.below.some(({ isUsed }) => isUsed));
  const types = isWhole ? [...typesIn(type)] : isLookedInto ? presentMembersOf(type) : [];
  const expectsBuiltIn = types.some(mayBeBuiltIn);
  // A type may be wrong, and a `URL` passes for a string until it meets code that can tell.
  const revivesBuiltIns = expectsBuiltIn || (need.isLost && types.some(({ kind }) => kind === "string"));
  const isCalled = [...calls.values()].some(({ name }) => !isScalar || LIKE_A_PRIMITIVE.test(name));
  const mayBeOfClass = [...typesIn(type)].some(({ kind }) => kind === "object");
  const revivesShown = expectsBuiltIn || isCalled || (isConverted && mayBeOfClass);
  return {
    escapes,
    converted: isConverted && !isScalar,
    takenApart: need.isTakenApart && !isScalar,
    testsClass,
    revivesShown,
    revivesBuiltIns,
    keepsRecords: presentMembersOf(type).some(keepsRecords),
  };
}

/** `Error & { status: number }` is an object whose other fields are unknown. */
const mayBeBuiltIn = (type: DataType): boolean =>
  type.kind === "object"
    ? declaresNothing(type) || type.rest?.kind === "unknown" || type.fields.has("stack")
    : type.kind === "unknown";

/** Whether code could tell one date in two places from two equal dates. A date is otherwise sent as a mere value. */
export function tellsDatesApart(root: Need): boolean {
  const dates = root.all().filter((need) => need.isUsed && mayBeDate(need));
  const mayRepeat = dates.length > 1 || dates.some(({ steps }) => steps.includes(null));
  return mayRepeat && dates.some(({ isCompared, escapes }) => isCompared || escapes);
}

export const mayBeDate = ({ type, parent }: Need): boolean => !!parent && mayBe(type, "date", "unknown");
