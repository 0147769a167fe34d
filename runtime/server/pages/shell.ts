export const DEFAULT_SHELL =
  '<!doctype html><html lang="en"><head><meta charset="utf-8">' +
  '<meta name="viewport" content="width=device-width, initial-scale=1">' +
  '<slot for="meta"></slot></head><body><slot for="content"></slot></body></html>';

/** An HTML shell, cut at its two slots. */
export interface Shell {
  beforeMeta: string;
  beforeContent: string;
  afterContent: string;
  /** The content of the `<title>` that was taken out of it, as HTML that is also fit for an attribute. */
  title: string;
}

// Comments and raw text are matched too, so that nothing inside them is.
const TOKEN =
  /<!--[^]*?-->|<(script|style)[\s>][^]*?<\/\1\s*>|<title(?:\s[^>]*)?>([^]*?)<\/title\s*>|<slot\s+for\s*=\s*["']?([\w-]+)["']?\s*\/?>(?:\s*<\/slot\s*>)?/gi;
const SLOTS = ["meta", "content"];

export function parseShell(source: string): Shell {
  if (typeof source !== "string")
    throw new TypeError('context.shell must be the text of an HTML file. Read the file as "utf8".');
  const html = source.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
  const parts = [""];
  const slots: string[] = [];
  let title: string | undefined;
  let copied = 0;
  for (const { 0: token, 2: titleText, 3: slot, index } of html.matchAll(TOKEN)) {
    // One in the body belongs to an SVG image.
    const isTitle = titleText !== undefined && title === undefined && !/<(?:body|svg)[\s>]/i.test(html.slice(0, index));
    if (!isTitle && !slot) continue;
    parts[slots.length] += html.slice(copied, index);
    copied = index + token.length;
    if (isTitle) title = titleText.trim().replaceAll('"', "&quot;");
    else parts[slots.push(slot)] = "";
  }
  checkSlots(slots);
  return {
    beforeMeta: parts[0],
    beforeContent: parts[1],
    afterContent: parts[2] + html.slice(copied),
    title: title ?? "",
  };
}

function checkSlots(found: string[]): void {
  if (found.join() === SLOTS.join()) return;
  const missing = SLOTS.find((name) => !found.includes(name));
  const cause = missing
    ? `has no <slot for="${missing}">`
    : `has the slots ${found.map((name) => `"${name}"`).join(", ")}`;
  throw new Error(
    `The HTML shell ${cause}. It needs one <slot for="meta"></slot> in its head, then one <slot for="content"></slot> in its body.`,
  );
}
