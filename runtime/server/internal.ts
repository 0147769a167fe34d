// What generated server code imports. None of it is public, and it may change in any release.

export { batch } from "../reactive/effects.js";
export { snapshot } from "../reactive/snapshot.js";
export { store } from "../reactive/store.js";
export * from "../shared/attribute-values.js";
export { isChosen, isTicked, optionText } from "../shared/choices.js";
export { classNames } from "../shared/class-names.js";
export { valuesOf } from "../shared/entries.js";
export { JoinedFingerprint } from "../shared/fingerprint.js";
export { declaration, styleText } from "../shared/style-text.js";
export { toText } from "../shared/text.js";
export { safeRefresh, safeUrl, safeUrlList } from "../shared/url.js";
export { carry, fingerprintOf, withinTypes } from "./carry/index.js";
export { travelsAsFields } from "./carry/classes.js";
export { isArray, isPlainRecord } from "./carry/kinds.js";
export { needsWithin } from "./carry/bounds.js";
export { ANY, SCALAR, needsAt, needsWithout } from "./carry/need.js";
export { inUrl, isAny, isBigInt, isBoolean, isDate, isHtml, isNumber, isString, orAbsent } from "./carry/shown.js";
export { checkAssumed, warnOfRepeats } from "./distinct.js";
export { tieRows, withTies } from "./carry/ties.js";
export {
  COMPONENT,
  renderElement,
  NOTHING_COMPUTED,
  allNeedsOf,
  isBlank,
  itemsOf,
  slotOf,
  withAttributes,
  withDefaults,
} from "./component.js";
export {
  alterations,
  attribute,
  escape,
  flattened,
  interpolated,
  optionalText,
  rawHtml,
  repeated,
  text,
  urlAttribute,
} from "./escape.js";
export { attempt } from "./boundary.js";
export { CONTEXT, Component, instanceOf } from "./instance.js";
export { withinDepth } from "./nesting.js";
export { transport } from "../transport.js";
