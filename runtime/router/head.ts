const FILES = "head>script[src],head>link[rel=stylesheet]";
const METADATA = "head>meta[name],head>meta[property]";

const fileOf = (tag: Element): string | null => tag.getAttribute("src") ?? tag.getAttribute("href");
const metadataOf = (root: Document): Map<string, Element> =>
  new Map([...root.querySelectorAll(METADATA)].map((tag) => [tag.outerHTML, tag]));

let firstFiles: (string | null)[];
let metadata: Map<string, Element>;

/** Call it before the app's scripts change the head, to tell their tags from the server's. */
export const noteHead = (): void => {
  firstFiles ??= [...document.querySelectorAll(FILES)].map(fileOf);
  metadata ??= metadataOf(document);
};

/** Whether a fetched document links a file that this one lacks, as one from a later build does. */
export const linksOtherFiles = (fetched: Document, selector = FILES): boolean => {
  const known = [...firstFiles, ...[...document.querySelectorAll(FILES)].map(fileOf)];
  return [...fetched.querySelectorAll(selector)].some((tag) => !known.includes(fileOf(tag)));
};

/** Takes the title and the metadata of a fetched document. A tag that both have is left as it is now. */
export const takeHead = (fetched: Document): void => {
  const wanted = metadataOf(fetched);
  for (const [html, tag] of metadata) if (!wanted.has(html)) tag.remove();
  for (const [html, tag] of wanted) wanted.set(html, metadata.get(html) ?? document.head.appendChild(tag));
  metadata = wanted;
  document.title = fetched.title;
};
