import { escape } from "../escape.js";

export interface Links {
  scripts?: string[];
  styles?: string[];
  /** Scripts that the others are going to import. */
  preloads?: string[];
}

/** The URLs that a page's head links to. A client build writes them to `prism-assets.json`. */
export interface Assets extends Links {
  /** The scripts are not ES modules. */
  classic?: boolean;
  /** What each page needs besides, by its tag. */
  pages?: Record<string, Links>;
  /** All that a component needs, for each that is an entry or a dynamic import. Pages make no use of it. */
  components?: Record<string, Links>;
}

export function assetTags(assets: Assets | undefined, tag?: string, nonce?: string): string {
  if (!assets) return "";
  const own = tag === undefined ? undefined : assets.pages?.[tag];
  const end = nonce ? `" nonce="${escape(`${nonce}`)}">` : '">';
  const tags = (kind: keyof Links, opening: string, closing = ""): string => {
    const urls = new Set([...urlsOf(assets, kind), ...urlsOf(own, kind)]);
    return [...urls].map((url) => opening + escape(url) + end + closing).join("");
  };
  return (
    tags("styles", '<link rel="stylesheet" href="') +
    tags("scripts", assets.classic ? '<script defer src="' : '<script type="module" src="', "</script>") +
    tags("preloads", assets.classic ? '<link rel="preload" as="script" href="' : '<link rel="modulepreload" href="')
  );
}

function urlsOf(links: Links | undefined, kind: keyof Links): string[] {
  const urls = links?.[kind] ?? [];
  if (Array.isArray(urls) && urls.every((url) => typeof url === "string")) return urls;
  throw new TypeError(
    `context.assets.${kind} must be an array of URLs. Pass the content of prism-assets.json as the assets.`,
  );
}
