/** Writes the pieces of markup for `printMarkup`, which lays them out. Names, values and text come unescaped. */
export interface Formatter {
  /** `attributes` are what `attribute` gave. There is no `indentation` where the tag must stay on one line. */
  openTag(name: string, attributes: string[], indentation?: string): string;
  /** An empty string leaves it out. */
  attribute(name: string, value: string, tag: string): string;
  /** `tag` is the parent's, and is empty at the top. */
  text(text: string, tag: string): string;
  /** It is not called for a void element. */
  closeTag(name: string): string;
  /** What each level adds to the start of a line. With `null`, everything is on one line. */
  indent: string | null;
}

export const WIDTH = 80;
const INDENT = "  ";
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\u00a0": "&nbsp;" };

const escape = (text: string, special: RegExp): string => text.replace(special, (character) => ESCAPES[character]);

/** An element to a line, with long lists of attributes wrapped. */
export const indentedFormatter: Readonly<Formatter> = {
  openTag(name, attributes, indentation) {
    const oneLine = `<${[name, ...attributes].join(" ")}>`;
    if (indentation === undefined || attributes.length < 2 || (indentation + oneLine).length <= WIDTH) return oneLine;
    return [`<${name}`, ...attributes.map((attribute) => INDENT + attribute), ">"].join(`\n${indentation}`);
  },
  attribute: (name, value) => (value ? `${name}="${escape(value, /[&"\u00a0]/g)}"` : name),
  text: (text, tag) => (tag === "script" || tag === "style" ? text : escape(text, /[&<>\u00a0]/g)),
  closeTag: (name) => `</${name}>`,
  indent: INDENT,
};

/** One line. A space between two elements stays, since it shows. */
export const compactFormatter: Readonly<Formatter> = { ...indentedFormatter, indent: null };
