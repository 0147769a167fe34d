import { noteFocus } from "./focus.js";
import { navigate } from "./navigate.js";
import { listeners, pending, type Manner } from "./navigation.js";

/** Shows the current page again with fresh data. It waits for a navigation under way, which it would otherwise cancel. */
export const refresh = async (manner?: Manner): Promise<void> => {
  while (pending) {
    await new Promise<void>((resolve) => {
      const listener = (): void => {
        listeners.delete(listener);
        resolve();
      };
      listeners.add(listener);
    });
  }
  await navigate(new URL(location.href), {
    ...manner,
    replace: true,
    keepScroll: true,
    _isFresh: true,
    _noteFocus: noteFocus,
  });
};
