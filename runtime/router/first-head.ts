/** The tags that the server wrote in the head, by their HTML. */
export let firstHead: Map<string, Element>;

export const tagsIn = ({ head }: Document): typeof firstHead =>
  new Map([...head.children].map((tag) => [tag.outerHTML, tag]));

/** Call it before the app's scripts change the head, to tell their tags from the server's. */
export const noteHead = (): void => {
  firstHead ??= tagsIn(document);
};
