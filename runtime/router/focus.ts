type Control = HTMLElement &
  Partial<Pick<HTMLInputElement, "form" | "selectionStart" | "selectionEnd" | "setSelectionRange">>;
type Root = Document | ShadowRoot;

/** What two renders of one control have in common. A form's address has the page's query before the action's name. */
const describe = (control: Control): string =>
  [control.id, control.getAttribute("name"), control.form?.getAttribute("action")?.split("/").pop()].join();

/** Gives a function that finds the focused control of `root` again, in what has taken the place of `root`. */
const locate = (root: Root): ((root: Root) => Control | undefined) => {
  const focused = root.activeElement as Control;
  const description = describe(focused);
  const alikeIn = (place: Root): Control[] =>
    [...place.querySelectorAll<Control>("*")].filter(
      (other) => other.localName == focused.localName && describe(other) == description,
    );
  const index = alikeIn(root).indexOf(focused);
  const findInside = focused.shadowRoot?.activeElement && locate(focused.shadowRoot);
  return (place) => {
    const alike = alikeIn(place);
    // The last row of a list may have gone with its own button.
    const found = alike.includes(focused) ? focused : (alike[index] ?? alike.at(-1));
    return findInside && found?.shadowRoot ? findInside(found.shadowRoot) : found;
  };
};

/** Call it before the page is replaced. What it gives moves the focus and the selection to the same control of the new one. */
export const noteFocus = (): (() => void) => {
  let focused = document.activeElement as Control | null;
  if (!focused || focused == document.body) return () => {};
  const find = locate(document);
  while (focused.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement as Control;
  const { selectionStart, selectionEnd } = focused;
  return () => {
    const control = find(document);
    control?.focus({ preventScroll: true });
    if (selectionStart != null && control?.selectionStart != null)
      control.setSelectionRange!(selectionStart, selectionEnd!);
  };
};
