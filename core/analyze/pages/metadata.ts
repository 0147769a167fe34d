const PLAIN = "name";
const OPEN_GRAPH = "property";

/** The keys that stand for several tags, or for one with another name. */
const KNOWN = new Map<string, string[]>([
  ["title", ["og:title", "twitter:title"]],
  ["description", ["description", "og:description", "twitter:description"]],
  ["image", ["og:image", "twitter:image"]],
  ["imageAlt", ["og:image:alt", "twitter:image:alt"]],
  ["url", ["og:url"]],
  ["website", ["og:url"]],
  ["type", ["og:type"]],
  ["siteName", ["og:site_name"]],
  ["locale", ["og:locale"]],
  ["card", ["twitter:card"]],
]);

export interface MetaTag {
  attribute: typeof PLAIN | typeof OPEN_GRAPH;
  name: string;
}

export function metaTagsFor(key: string): MetaTag[] {
  return (KNOWN.get(key) ?? [key]).map((name) => ({
    attribute: /^(?:og|fb|article|book|music|profile|video):/.test(name) ? OPEN_GRAPH : PLAIN,
    name,
  }));
}

/** Each tag for a key of `@Metadata`, up to the quote before its value. */
export function metadataTags(key: string): string[] {
  const escape = (name: string): string => name.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  return metaTagsFor(key).map(({ attribute, name }) => `<meta ${attribute}="${escape(name)}" content="`);
}
