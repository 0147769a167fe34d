import { error, warning, type Problem } from "./diagnostic.js";

// Syntax of other frameworks. An attribute of theirs is valid HTML, so it gets only a warning.

export const bracesInAttribute = (name: string, instead: string): Problem =>
  warning(
    "braces-in-attribute",
    `Braces in an attribute are not an expression, so ${name} gets them as text.`,
    `Write ${instead}. For a literal brace, write &#123;.`,
  );

export const foreignAttribute = (name: string, instead: string): Problem =>
  warning(
    "foreign-attribute",
    `${name} is another framework's syntax. Here it is a plain attribute.`,
    `Write ${instead}.`,
  );

export const bracedAttribute = (written: string, instead: string): Problem =>
  error("invalid-attribute-name", `Braces do not hold an expression in a tag, as in ${written}.`, `Write ${instead}.`);

export const foreignBlock = (opening: string, instead: string): Problem =>
  error("foreign-block", `${opening}} is another framework's syntax.`, `Write ${instead}.`);
