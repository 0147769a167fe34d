import type { CustomAtRules, Image, Visitor } from "lightningcss";

/** Rewrites every URL of a stylesheet. `Url` alone misses those in `image-set()`. */
export function urlVisitor(rewrite: (url: string) => string): Visitor<CustomAtRules> {
  const rewriteImage = (image: Image): Image =>
    image.type === "url" ? { ...image, value: { ...image.value, url: rewrite(image.value.url) } } : image;
  return {
    Url: (node) => ({ ...node, url: rewrite(node.url) }),
    Image(image) {
      if (image.type !== "image-set") return undefined;
      const options = image.value.options.map((option) => ({ ...option, image: rewriteImage(option.image) }));
      return { ...image, value: { ...image.value, options } };
    },
  };
}

/** Whether a URL names a file of the project: it has no scheme, and is neither root-relative nor a bare fragment. */
export const isLocalUrl = (url: string): boolean => !/^([a-z][a-z\d+.-]*:|[/#?]|$)/i.test(url);

/** `my%20font.eot?#iefix` is the file `my font.eot`, and a suffix to keep. */
export function splitUrl(url: string): { path: string; suffix: string } {
  const end = url.search(/[?#]|$/);
  return { path: decode(url.slice(0, end)), suffix: url.slice(end) };
}

export const encodePath = (path: string): string => path.split("/").map(encodeURIComponent).join("/");

function decode(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    // A lone `%` stands for itself.
    return path;
  }
}
