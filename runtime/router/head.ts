import { firstHead, tagsIn } from "./first-head.js";

const FILES = "script[src],link[rel=stylesheet]";

/** In full, as Vite writes the address of a stylesheet that it loads. */
const filesAmong = (tags: Iterable<Element>, selector: string): string[] =>
  [...tags]
    .filter((tag) => tag.matches(selector))
    .map((tag) => new URL(tag.getAttribute("src") ?? tag.getAttribute("href")!, document.baseURI).href);

/** Whether a fetched document links a file that this one lacks, as one from a later build does. */
export const linksOtherFiles = (fetched: Document, selector = FILES): boolean => {
  const known = filesAmong([...firstHead.values(), ...document.head.children], FILES);
  return filesAmong(fetched.head.children, selector).some((file) => !known.includes(file));
};

const metadataAmong = (tags: typeof firstHead): typeof firstHead =>
  new Map([...tags].filter(([, tag]) => tag.matches("meta[name],meta[property]")));

let metadata: typeof firstHead;

/** Takes the title and the metadata of a fetched document. A tag that both have is left as it is now. */
export const takeHead = (fetched: Document): void => {
  const wanted = metadataAmong(tagsIn(fetched));
  metadata ??= metadataAmong(firstHead);
  for (const [html, tag] of metadata) if (!wanted.has(html)) tag.remove();
  for (const [html, tag] of wanted) wanted.set(html, metadata.get(html) ?? document.head.appendChild(tag));
  metadata = wanted;
  document.title = fetched.title;
};
