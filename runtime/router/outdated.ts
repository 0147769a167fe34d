import { readDocument, requestPage } from "./fetch-html.js";
import { noteHead } from "./first-head.js";
import { linksOtherFiles } from "./head.js";
import { extensions } from "./navigation.js";

/** Lets the router tell a chunk that a deploy has removed from one that failed to load. */
export const useDeployCheck = (): void => {
  noteHead();
  extensions._isOutdated = async (url) =>
    linksOtherFiles(
      await requestPage(url)
        .then(readDocument)
        .catch(() => document),
      "head>script[src]",
    );
};
