import type { Schema } from "hast-util-sanitize";

/** The tag of each component that `@Markup` lists, with the attributes that it observes. */
export type AllowedComponents = Record<string, string[]>;

const names = (list: string): string[] => list.split(" ");

const INLINE = names(
  "a abbr b bdi bdo br cite code del dfn em i img ins kbd mark q rp rt ruby s samp small span strong sub sup time u var wbr",
);

const BLOCKS = names(
  "blockquote caption dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre summary table tbody td tfoot th thead tr ul",
);

export const ELEMENTS = [...INLINE, ...BLOCKS];

/** What a project may add. The parser treats none of them in a way of its own. */
export const OPTIONAL_INLINE = /* @__PURE__ */ names("audio data input meter progress source track video");
export const OPTIONAL_BLOCKS = names("address article aside footer header hgroup nav section");

export const isBlock = (name: string): boolean => BLOCKS.includes(name) || OPTIONAL_BLOCKS.includes(name);

/** These go with their content, which is not prose. Any other unlisted element leaves its content behind. */
const REMOVED = names(
  "iframe math noembed noframes noscript object plaintext script select style svg template textarea title xmp",
);

const ATTRIBUTES: Record<string, string[]> = {
  "*": names("dir lang title"),
  a: names("href"),
  details: names("open"),
  img: names("alt height src width"),
  ol: names("reversed start type"),
  td: names("colspan rowspan"),
  th: names("colspan rowspan scope"),
  time: names("datetime"),
};

/** The sanitiser compares schemes exactly, and phones capitalise what is typed. */
const schemes = (list: string): string[] =>
  names(list).flatMap((scheme) => [scheme, scheme.toUpperCase(), scheme[0].toUpperCase() + scheme.slice(1)]);

const PROTOCOLS = { href: schemes("http https mailto tel"), src: schemes("http https") };

/** Names every setting, so that nothing comes from the library's own default list. */
export const allowList = (components?: AllowedComponents): Required<Schema> => ({
  tagNames: [...ELEMENTS, ...Object.keys(components ?? {})],
  attributes: components ? { ...components, ...ATTRIBUTES, "*": [...ATTRIBUTES["*"], "slot"] } : ATTRIBUTES,
  protocols: PROTOCOLS,
  strip: REMOVED,
  allowComments: false,
  allowDoctypes: false,
  ancestors: {},
  clobber: [],
  clobberPrefix: "",
  required: {},
});
