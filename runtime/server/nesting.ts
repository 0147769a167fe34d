/**
 * HTML parsers stop nesting at 512 elements, and put whatever is deeper beside its parent, where it would be read as
 * other data. The difference is left for the document around a component and for the innermost template.
 */
export const MAX_DEPTH = 400;

/** Gives the depth of a component's element, if it is allowed. */
export const withinDepth = (depth: number, tag: string): number => {
  if (depth <= MAX_DEPTH) return depth;
  throw new RangeError(
    `<${tag}> would be nested more than ${MAX_DEPTH} elements deep, near where browsers stop parsing a page as it is written. ` +
      "Render fewer levels of the data, and link to the rest.",
  );
};
