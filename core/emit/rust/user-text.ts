import type * as ES from "@oxc-project/types";
import type { RustStatement } from "../../parse/ast.js";
import type { Declarations } from "../../project/scope.js";
import { BOOLEAN, NUMBER, STRING, type Type } from "./types/type.js";

/** As much of a Rust function as can be seen in the text that supplies it. A `use` shows only the name. */
export interface Signature {
  name: string;
  parameters?: string[];
  result?: string;
}

/** A module's `@useRustStatement`s, less those that annotate a type or its members. */
export function itemsOf({ module, componentClass }: Declarations): RustStatement[] {
  const types = (module.script?.program.body ?? []).filter((statement) => {
    const node = ("declaration" in statement ? statement.declaration : statement) as ES.Node | null;
    return (
      !!node && node !== componentClass && /^(TS(Interface|TypeAlias|Enum|Module)|Class)Declaration$/.test(node.type)
    );
  });
  return (module.script?.rustStatements ?? []).filter(
    ({ target }) => !types.some(({ start, end }) => start <= target && target < end),
  );
}

/** The text with its comments and strings blanked. */
function codeOf(text: string): string {
  return text.replace(/\/\/.*|\/\*[^]*?\*\/|r(#+)"[^]*?"\1|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\.)'/g, (skipped) =>
    " ".repeat(skipped.length),
  );
}

/** The same, with all that lies between braces blanked too. */
function outline(text: string): string {
  let depth = 0;
  return codeOf(text).replace(/[^]/g, (character) => {
    if (character === "}") depth--;
    const shown = depth > 0 ? " " : character;
    if (character === "{") depth++;
    return shown;
  });
}

/** The first of `names` that the text defines or imports. Where `orAny`, a function of another name will do. */
export function findSignature(text: string, names: string[], orAny: boolean): Signature | undefined {
  const code = outline(text);
  const defined = [...code.matchAll(/\bfn\s+((?:r#)?[\p{L}\w]+)\s*(?:<[^(]*>)?\s*\(([^{]*)\{/gu)].map(
    ([, name, rest]): Signature => {
      const [parameters, end] = splitList(rest);
      const result = /^\s*->([^]*?)(?:\bwhere\b|$)/.exec(rest.slice(end + 1))?.[1].trim();
      return { name, parameters: parameters.map((parameter) => parameter.replace(/^[^:]*:\s*/, "")), result };
    },
  );
  const imported = [...codeOf(text).matchAll(/\buse\s[^;]*/g)]
    .filter(({ index }) => code.startsWith("use", index))
    .flatMap(([path]) =>
      [...path.matchAll(/((?:r#)?[\p{L}\w]+)\s*(?=[,}]|$)/gu)].map(([, name]): Signature => ({ name })),
    );
  const all = [...defined, ...imported];
  return (
    all.find(({ name }) => names.includes(name)) ?? (orAny ? all.find(({ name }) => !/^\p{Lu}/u.test(name)) : undefined)
  );
}

/** The comma-separated items up to the parenthesis that closes the list, and where that is. */
function splitList(text: string): [items: string[], end: number] {
  const items = [""];
  let [depth, end] = [0, 0];
  for (; end < text.length && (depth > 0 || text[end] !== ")"); end++) {
    if ("(<[".includes(text[end])) depth++;
    else if (")>]".includes(text[end]) && text[end - 1] !== "-") depth--;
    if (text[end] === "," && !depth) items.push("");
    else items[items.length - 1] += text[end];
  }
  return [items.map((item) => item.trim()).filter(Boolean), end];
}

/** What a simple Rust return type is to the template. */
export function typeOfResult(rust: string): Type | undefined {
  const [, wrapper, inner] = /^(Option|Vec)\s*<(.*)>$/.exec(rust) ?? [];
  const element = inner && !/^([iu](\d+|size)|f32)$/.test(inner.trim()) ? typeOfResult(inner.trim()) : undefined;
  if (element)
    return wrapper === "Vec"
      ? { kind: "list", element, isStored: true }
      : { kind: "optional", inner: element, absent: "undefined" };
  if (rust === "String") return STRING;
  return rust === "bool" ? BOOLEAN : /^([iuf]\d+|[iu]size)$/.test(rust) ? NUMBER : undefined;
}

/** Lets the other generated modules call the text's functions, and ends a `use` that has no semicolon. */
export function asItem(text: string): string {
  const trimmed = text.trim();
  const code = outline(trimmed);
  const opened = trimmed.replace(/\b(?:fn|use)\b/g, (keyword, index: number) =>
    code.startsWith(keyword, index) && /(^|[;}\]])\s*$/.test(code.slice(0, index)) ? `pub(super) ${keyword}` : keyword,
  );
  return /\buse\s[^;]*$/.test(code) ? `${opened};` : opened;
}
