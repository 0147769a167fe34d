import type { Component } from "../element/component.js";
import { accepted, checkFingerprints, isOwnMarkup } from "./fingerprint.js";
import { catchUp } from "./sleep.js";
import { giveUp, isInert, reader, setReader } from "./unreadable.js";

/** Calls a function that reads a component's markup, unless that is unreadable. Says whether the result is good. */
export const readFor = (element: Component, read: () => void): boolean => {
  const outer = reader;
  setReader(element);
  catchUp();
  checkFingerprints();
  try {
    if (!isInert(element) && isOwnMarkup(element)) {
      accepted.add(element);
      read();
    } else giveUp();
  } catch {
    // Carried data that is cut short or missing.
    giveUp();
  }
  setReader(outer);
  return !isInert(element);
};
