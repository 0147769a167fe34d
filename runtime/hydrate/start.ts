// What every server-rendered element needs when it is connected.

export const isFromServer = (element: Element): boolean => element.hasAttribute("ssr");

/** A classic script in the head connects an element before its children are parsed. */
export const whenParsed = (action: () => void): void =>
  document.readyState == "loading" ? addEventListener("DOMContentLoaded", action) : action();

/** Removes the `disabled` that the server added, which it marks with the tag. */
export const enableControls = (host: ParentNode, tag: string): void =>
  host.querySelectorAll(`[disabled="${tag}"]`).forEach((control) => control.removeAttribute("disabled"));

/** Until one component has woken, an owner has no child to catch up with. */
export let hasWoken: boolean | undefined;
export const noteWaking = (): void => {
  hasWoken = true;
};
