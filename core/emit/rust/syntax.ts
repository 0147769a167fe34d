const KEYWORDS = new Set(
  `abstract as async await become box break const continue do dyn else enum extern false final fn for gen if impl in let
  loop macro match mod move mut override priv pub ref return static struct trait true try type typeof unsafe unsized use
  virtual where while yield`.split(/\s+/),
);

/** Keywords that `r#` does not rescue. */
const UNUSABLE = new Set(["self", "Self", "super", "crate", "_"]);

const ESCAPES: Record<string, string> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t" };

/** Half a surrogate pair becomes U+FFFD, as it does when JavaScript's HTML is encoded. */
export function stringLiteral(text: string): string {
  const escape = (special: string): string => ESCAPES[special] ?? `\\u{${special.codePointAt(0)!.toString(16)}}`;
  return `"${text.replace(/\p{Surrogate}/gu, "\ufffd").replace(/["\\\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escape)}"`;
}

export function numberLiteral(value: number): string {
  if (Number.isNaN(value)) return "f64::NAN";
  if (value < 0 || Object.is(value, -0)) return `(-${numberLiteral(-value)})`;
  return value === Infinity ? "f64::INFINITY" : `${value}_f64`;
}

/** The name as it is, wherever Rust allows that. */
export function identifier(name: string): string {
  const word = name
    .normalize("NFKC")
    .replace(/[^\p{L}\d_]/gu, "_")
    .replace(/^(?=\d|$)/, "_");
  return KEYWORDS.has(word) ? `r#${word}` : UNUSABLE.has(word) ? `${word}_` : word;
}

function wordsOf(name: string): string[] {
  const boundary = /[^\p{L}\d]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u;
  return name.normalize("NFKC").split(boundary).filter(Boolean);
}

export function snakeCase(name: string): string {
  return wordsOf(name).join("_").toLowerCase();
}

export function pascalCase(name: string): string {
  return wordsOf(name.toUpperCase() === name ? name.toLowerCase() : name)
    .map((word) => word.replace(/^./u, (initial) => initial.toUpperCase()))
    .join("");
}

/** Takes the first of `name`, `name2`, `name3`… that is free. */
export function claim(taken: Set<string>, name: string): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = name + count;
  taken.add(free);
  return free;
}

/** A reference to an item of a generated module. NUL marks it, as no literal holds one unescaped. */
export function itemPath(module: string, name: string): string {
  return `\0${module}\0${name}`;
}

export function resolvePaths(code: string, from: string): string {
  return code.replace(/\0(.*?)\0(\w*)/g, (_, module: string, name: string) => {
    // A function needs `self::`, because a local variable could have its name.
    return (module !== from ? `super::${module}::` : /^[A-Z]/.test(name) ? "" : "self::") + name;
  });
}

export function indent(lines: string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

export function block(head: string, lines: string[], tail = ""): string[] {
  return [`${head} {`.trimStart(), ...indent(lines), `}${tail}`];
}
