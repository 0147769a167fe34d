import { resolve } from "./addresses.js";
import { noteFocus } from "./focus.js";
import { navigate, takingOver } from "./navigate.js";
import { pending, type GoToOptions } from "./navigation.js";

export const goTo = async (url: string | URL, { replace, keepFocus, keepScroll }: GoToOptions): Promise<void> => {
  // The call may come from the pending navigation's `load`, and is then a redirect.
  const manner = pending ? takingOver(pending) : {};
  await navigate(resolve(url, location.href), {
    ...manner,
    replace: replace || manner.replace,
    keepScroll,
    _noteFocus: keepFocus ? noteFocus : undefined,
  });
};
