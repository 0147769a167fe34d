import { extensions } from "./navigation.js";

/** `viewTransitions`. A browser that has none changes the page at once. */
export const useViewTransitions = (): void => {
  if (!document.startViewTransition) return;
  extensions._transition = (change) => {
    const transition = document.startViewTransition(change);
    // It rejects where the animation is skipped, as in a hidden tab or for a later navigation.
    transition.ready.catch(() => {});
    return transition.updateCallbackDone;
  };
};
