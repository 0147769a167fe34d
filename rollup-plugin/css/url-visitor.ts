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
