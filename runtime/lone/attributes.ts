import { rememberValue } from "../hydrate/history.js";
import { PIN } from "../shared/pins.js";

/** Keeps a history of the attributes that a lone leaf binds. Gives what brings that up to date. */
export const watchAttributes = (...attributeFilter: string[]): (() => void) => {
  const note = (changes: MutationRecord[]): void => {
    for (const change of changes) if ((change.target as Element).hasAttribute(PIN)) rememberValue(change);
  };
  const observer = new MutationObserver(note);
  observer.observe(document, { subtree: true, attributeOldValue: true, attributeFilter });
  return () => note(observer.takeRecords());
};
