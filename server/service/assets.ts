import { escape } from "../../runtime/server/escape.js";

/** What one component needs in the browser. */
export interface ComponentAssets {
  scripts?: string[];
  /** What the scripts import. */
  preloads?: string[];
  styles?: string[];
}

/** Everything that could end the address or the header is percent-encoded. Escapes that are there already stay. */
const inHeader = (url: string): string => `<${url.replace(/[^\w!#$%&()*+\-./:=?@[\]~]+/gu, encodeURIComponent)}>`;

/** @param isClassic The scripts are not ES modules. */
export const linkHeader = ({ scripts = [], preloads = [], styles = [] }: ComponentAssets, isClassic: boolean): string =>
  [
    ...styles.map((url) => `${inHeader(url)}; rel=preload; as=style`),
    ...[...new Set([...scripts, ...preloads])].map(
      (url) => `${inHeader(url)}; ${isClassic ? "rel=preload; as=script" : "rel=modulepreload"}`,
    ),
  ].join(", ");

/** The tags for a page that shows these components, each file once. */
export const headTags = (components: ComponentAssets[], isClassic: boolean): string => {
  const all = (kind: keyof ComponentAssets): string[] =>
    [...new Set(components.flatMap((assets) => assets[kind] ?? []))].map(escape);
  return [
    ...all("styles").map((url) => `<link rel="stylesheet" href="${url}">`),
    ...all("preloads").map(
      (url) => `<link ${isClassic ? 'rel="preload" as="script"' : 'rel="modulepreload"'} href="${url}">`,
    ),
    ...all("scripts").map((url) => `<script ${isClassic ? "defer" : 'type="module"'} src="${url}"></script>`),
  ].join("");
};

/**
 * A script that loads each component's files when its tag first appears, then or later. It is text and not a function's
 * source, which a bundler or a coverage tool would have rewritten.
 */
export const loaderScript = (components: Record<string, ComponentAssets>, isClassic: boolean): string => `{
const waiting = new Map(Object.entries(${JSON.stringify(components)}));
const add = (name, key, url, properties) => {
  const address = new URL(url, document.baseURI).href;
  if ([...document.getElementsByTagName(name)].some((other) => other[key] === address && other.rel === properties.rel)) return;
  document.head.append(Object.assign(document.createElement(name), properties, { [key]: address }));
};
const scan = () => {
  for (const [tag, { styles = [], preloads = [], scripts = [] }] of waiting) {
    if (!document.getElementsByTagName(tag)[0]) continue;
    waiting.delete(tag);
    for (const url of styles) add("link", "href", url, { rel: "stylesheet" });
    for (const url of preloads) add("link", "href", url, ${isClassic ? '{ rel: "preload", as: "script" }' : '{ rel: "modulepreload" }'});
    for (const url of scripts) add("script", "src", url, { type: "${isClassic ? "" : "module"}", async: false });
  }
  if (!waiting.size) observer.disconnect();
};
const observer = new MutationObserver(scan);
observer.observe(document, { childList: true, subtree: true });
scan();
}
`;
