import { wake } from "./wake.js";

/** Wakes only what is around the portals that the server has rendered. It labels their homes with the component's tag. */
export const wakePortals = (host: Node, tag: string): void => {
  const comments = document.createTreeWalker(host, 128 /* NodeFilter.SHOW_COMMENT */);
  const homes = [];
  while (comments.nextNode()) if (comments.currentNode.nodeValue == `[.${tag}`) homes.push(comments.currentNode);
  for (const home of homes) wake(home);
};
