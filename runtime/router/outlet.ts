import { findOutlet, levelsIn } from "./navigation.js";

/** How many of the layouts on show are also the first of `tags`, and so stay. */
export const countKept = (tags: string[]): number => {
  const shown = levelsIn();
  let kept = 0;
  while (shown[kept + 1] && tags[kept + 1] && shown[kept].localName == tags[kept]) kept++;
  return kept;
};

/** Holds an element's place, so that it is connected once, and not again when a layout moves it to its slot. */
export const createStandIn = (): Element => document.createElement("p");

/** Puts `element` inside the first `kept` layouts, in place of what is there. */
export const putInside = (kept: number, element: Element): void =>
  kept ? levelsIn()[kept].replaceWith(element) : findOutlet()!.replaceChildren(element);
