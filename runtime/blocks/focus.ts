/** The element that has the focus, however deep in shadow roots. */
export const focusedElement = (): HTMLElement | null => {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element == document.body ? null : (element as HTMLElement | null);
};

/** Gives the focus back to an element that has lost it by being moved. */
export const refocus = (element?: HTMLElement | null): void => {
  if (!focusedElement()) element?.focus({ preventScroll: true });
};
