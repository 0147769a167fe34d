import { getNodeValue, parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import { readBytes } from "../../adapter/files.js";
import { codeFrame, locate } from "../../core/tooling.js";
import { shown, UsageError } from "../errors.js";
import { textOf } from "../text.js";
import { findMistake, lookUp, nearest, SETTINGS } from "./schema.js";

export const CONFIG_NAME = "prism.config.json";

/** Checked settings by name, as a file gives them. */
export type Config = Record<string, unknown>;

const SYNTAX_FIXES: Record<string, string> = {
  CommaExpected: "Put a comma before this.",
  ColonExpected: "Put a colon between the name and its value.",
  ValueExpected: "A value is missing here.",
  PropertyNameExpected: "A name in double quotes is missing here.",
  CloseBraceExpected: "A } is missing.",
  CloseBracketExpected: "A ] is missing.",
  EndOfFileExpected: "Remove what follows the closing brace.",
  InvalidSymbol: "Put names and text in double quotes.",
  UnexpectedEndOfString: "Close the text with a double quote.",
  UnexpectedEndOfComment: "Close the comment with */.",
  InvalidEscapeCharacter: "Write a backslash as \\\\, or use / in paths.",
};

/** The settings in a config file, which may be missing. Throws a `UsageError` that lists every mistake in it. */
export function readConfig(file: string): Config {
  const bytes = readBytes(file);
  const text = bytes ? textOf(file, bytes) : "";
  const at = ({ offset, length }: { offset: number; length: number }, message: string): string => {
    const { line, column } = locate(text, offset);
    return `${shown(file)}:${line}:${column} ${message}\n\n${codeFrame(text, { start: offset, end: offset + length })}`;
  };

  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  // Any later error is usually an echo of the first.
  if (errors.length > 0) {
    const fix = SYNTAX_FIXES[printParseErrorCode(errors[0].error)] ?? "Check how this value is written.";
    throw new UsageError(at(errors[0], `This is not valid JSON. ${fix}`));
  }
  if (!tree) return {};
  if (tree.type !== "object")
    throw new UsageError(at(tree, 'The settings must be an object, such as { "minify": true }.'));

  const config: Config = {};
  const mistakes: string[] = [];
  for (const [key, node] of tree.children!.map((property) => property.children as Node[])) {
    const mistake = checkEntry(config, key.value, getNodeValue(node));
    if (mistake) mistakes.push(at(mistake.isInValue ? node : key, mistake.message));
  }
  if (mistakes.length > 0) throw new UsageError(mistakes.join("\n\n"));
  return config;
}

/** Adds a setting to `config`, or says what is wrong with it. */
export function checkEntry(
  config: Config,
  key: string,
  value: unknown,
): { message: string; isInValue?: true } | undefined {
  // Early versions of the earlier compiler had another name for it.
  const name = key === "staticSrc" ? "relativeBasePath" : key;
  const option = lookUp(SETTINGS, name);
  if (name === "$schema" || (option && (value === null || value === undefined))) return undefined;
  if (name === "plugins")
    return { message: "JSON cannot hold plugins. Put them in prism.config.js or prism.config.ts." };
  if (!option) return { message: `Unknown setting ${JSON.stringify(name)}. ${suggest(name)}` };
  if (name in config) return { message: `"${name}" is set twice. Remove one.` };
  const message = findMistake(`"${name}"`, option, value);
  if (message) return { message, isInValue: true };
  config[name] = value;
  return undefined;
}

function suggest(name: string): string {
  const meant = nearest(name, Object.keys(SETTINGS));
  return meant ? `Did you mean "${meant}"?` : '"prism help" lists the settings.';
}
