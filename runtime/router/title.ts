import { effect } from "../reactive/effects.js";

/** `@Title`. A page that has been left may still receive data, and must not rename its successor. */
export const pageTitle = (page: Element, getTitle: () => string): unknown =>
  effect(() => {
    const title = getTitle();
    if (page.isConnected && document.title != title) document.title = title;
  });
