// What generated client code imports, each helper by name. None of it is public, and it may change in any release.

export { attribute, booleanAttribute, namespacedAttribute, openAttribute, property } from "./bindings/attribute.js";
export { classAttribute } from "./bindings/class.js";
export { liveFlag, liveRange, liveValue, parseNumberInput } from "./bindings/controls.js";
export { html } from "./bindings/html.js";
export { wakeUnmatchedSelects } from "./bindings/on-load.js";
export { getRef, ref } from "./bindings/refs.js";
export { liveOption, liveSelect } from "./bindings/select.js";
export { styleAttribute } from "./bindings/style.js";
export { carefulPieces, plainPieces, wholeText, withoutEmptyText } from "./bindings/text.js";
export { awaitNeighbours, placeOf, textAt, writeText } from "./bindings/text-place.js";
export { choiceValue, keepEdit, writeBack } from "./bindings/two-way.js";
export { boundary, errorAt, guardContent, retryContent } from "./blocks/boundary.js";
export { innerBlockOf, placePortals, portal } from "./blocks/portal.js";
export { standInsFor } from "./blocks/stand-ins.js";
export { wakePortals } from "./hydrate/portal.js";
export { branch } from "./blocks/branch.js";
export { list } from "./blocks/list.js";
export { endOf } from "./blocks/markers.js";
export { byKey, byPlace } from "./blocks/matching.js";
export { elementContent, mixedContent, withWrappedRows } from "./blocks/own-nodes.js";
export { awaitsChildren, project, slot, takeChildren } from "./blocks/slot.js";
export { applyAttribute } from "./element/attributes.js";
export { assign, mount, share } from "./element/child.js";
export { Component, createView, define, render, takeEarlyProperty, withHost } from "./element/component.js";
export { dom, revealDom } from "./element/dom.js";
export { readDeeply, watch } from "./element/hooks.js";
export { createLeafView, renderLeaf, showAll } from "./element/leaf.js";
export { meetOtherBundles } from "./element/other-bundles.js";
export { renderOnce } from "./element/passive.js";
export { declaredShadowOf, renderIntoShadow, shadowOf } from "./element/shadow.js";
export { styleSheet } from "./element/styles.js";
export { foreignTemplate, template } from "./element/template.js";
export { hydrateBranch, labelOf } from "./hydrate/branch.js";
export { carriedValues, nothingCarried } from "./hydrate/carried.js";
export { hydrateChild, hydrateLiteralChild, onlyFields, wakeEarlyChildren } from "./hydrate/child.js";
export {
  fill,
  fillFromText,
  fillIfShown,
  parseAny,
  parseBigInt,
  parseBoolean,
  parseDate,
  parseNumber,
} from "./hydrate/fill.js";
export { attributeOf, htmlOf, textOf } from "./hydrate/history.js";
export { withLeafHydration } from "./hydrate/leaf.js";
export { arrayAt, hydrateList, keepRows, wakeRows } from "./hydrate/list.js";
export { hydrateDormantList } from "./hydrate/list-dormant.js";
export { supply, wakeEditedControls, whenOwned } from "./hydrate/load.js";
export { checkFingerprintSoon, fingerprintOf } from "./hydrate/fingerprint.js";
export { JoinedFingerprint } from "./shared/fingerprint.js";
export { repeatImageEvents, wakeRestoredControls } from "./hydrate/missed.js";
export { fixedBranch } from "./hydrate/fixed-branch.js";
export { locate } from "./hydrate/locate.js";
export { matchLikeness } from "./hydrate/match.js";
export { matchPins } from "./hydrate/pins.js";
export { pinnedRows, rowsLike } from "./hydrate/rows.js";
export { greet } from "./hydrate/greet.js";
export { placeAt, wholeTextOf } from "./hydrate/text.js";
export { hydrateProjection, hydrateSlot, takeOwnChildren } from "./hydrate/slot.js";
export { isFromServer, noteWaking, whenParsed } from "./hydrate/start.js";
export { carriedAtEnd, carriedStructure, objectAt } from "./hydrate/structure.js";
export { tieRows } from "./hydrate/tied-rows.js";
export { reviveBuiltIns, reviveShown } from "./hydrate/instances.js";
export { wakeIfShared, withModuleObjects } from "./hydrate/module-objects.js";
export { tiedFields } from "./hydrate/ties.js";
export { isInert } from "./hydrate/unreadable.js";
export { wake, withHydration } from "./hydrate/wake.js";
export { whenLoaded } from "./late/child.js";
export { lateComponent, watchLate } from "./late/loader.js";
export { watchAttributes } from "./lone/attributes.js";
export { loneBranch, markersOf } from "./lone/branch.js";
export {
  LoneElement,
  attempt,
  carriedByPage,
  fillDefaults,
  loneData,
  noticeChangesInPlace,
  noticeDeletes,
} from "./lone/data.js";
export { enableLoneRows, pinnedIn, pinnedInLong } from "./lone/pins.js";
export { recordAt, recordObserver, reviveRecords } from "./lone/records.js";
export { reloadOrReport, reloadRoutedOrReport, reportLone } from "./lone/refuse.js";
export { wakeRestoredLeaves } from "./lone/restored.js";
export { loneRows, wakingRows } from "./lone/rows.js";
export { track, wakeOnChange } from "./lone/shared-state.js";
export { startLone } from "./lone/start.js";
export { fillNumber, loneText, numberBetween, numberIn, numberPieces, pinnedPlace, textIn } from "./lone/text.js";
export { afterUpdate } from "./reactive/after-update.js";
export { observeArrays } from "./reactive/arrays.js";
export { observeCollections } from "./reactive/collections.js";
export { observe, observeIfStored } from "./reactive/deep.js";
export { identityOf } from "./reactive/identity.js";
export { effect } from "./reactive/effects.js";
export { equalityWith } from "./reactive/equality.js";
export { lendDefaults } from "./reactive/lent-defaults.js";
export { noteStoreChange } from "./reactive/sleepers.js";
export { followSharedState, rowsFollowSharedState } from "./reactive/follow-shared.js";
export { watchLeafValues } from "./reactive/leaf-values.js";
export { observeFlat } from "./reactive/flat.js";
export { snapshot } from "./reactive/snapshot.js";
export * from "./shared/attribute-values.js";
export { isChosen, isTicked, optionText } from "./shared/choices.js";
export { classNames } from "./shared/class-names.js";
export { keyAt, valuesOf } from "./shared/entries.js";
export { declaration, styleText } from "./shared/style-text.js";
export { toText } from "./shared/text.js";
export { safeRefresh, safeUrl, safeUrlList } from "./shared/url.js";
export { transport } from "./transport.js";
