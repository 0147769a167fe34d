/** Strings, unquoted URLs, and then the single characters that can end or swallow a declaration. */
const TOKEN = /"(?:[^"\\\n\r\f]|\\.)*"|'(?:[^'\\\n\r\f]|\\.)*'|url\((?!\s*["'])[^"'()\\]*(\))?|\/\*|[;!{}"'\\()[\]]/gi;

/** True where CSS reads the text as one value that ends where the text does. */
const isOneValue = (text: string): boolean => {
  const closers: string[] = [];
  for (const { 0: token, 1: urlEnd, index } of text.matchAll(TOKEN)) {
    if (/^url/i.test(token)) {
      // After other name characters this is not a URL to CSS, and its content is read by other rules.
      if (!urlEnd || /[^\s,(/]/.test(text[index - 1] ?? "")) return false;
    } else if (token == "(" || token == "[") closers.push(token == "(" ? ")" : "]");
    else if (!/^["']./s.test(token) && token != closers.pop()) return false;
  }
  return !closers.length;
};

/** One declaration, or nothing where the value is empty or would reach beyond it. */
export const declaration = (property: string, value: unknown): string =>
  value == null || value === false || value === "" || !isOneValue(`${value}`) ? "" : `${property}: ${value};`;

/** The `style` attribute for a whole declaration list, or an object of property to value, after the static part. */
export const styleText = (value: unknown, fixed = ""): string | undefined => {
  if (typeof value != "object" || !value) return fixed + (value || "") || undefined;
  const declarations = Object.entries(value).map(([name, item]) => {
    const property = name.startsWith("--") ? name : name.replace(/[A-Z]/g, "-$&").toLowerCase();
    return /^[-\w]+$/.test(property) ? declaration(property, item) : "";
  });
  return fixed + declarations.join("") || undefined;
};
