import type * as ES from "@oxc-project/types";

/** Offsets into `ParsedFile.source`. Script and expression nodes use the same offsets. */
export interface Span {
  start: number;
  end: number;
}

export interface ParsedFile {
  /** The decoded text: no byte-order mark, and every line ends in a line feed. */
  source: string;
  template: TemplateNode[];
  script?: Script;
  style?: StyleBlock;
}

/** The content of `<script>`, or a whole `.ts` or `.js` module. */
export interface Script extends Span {
  program: ES.Program;
  rustStatements: RustStatement[];
}

/** A `@useRustStatement` decorator or comment. The span is blanked before parsing, so `program` has no node for it. */
export interface RustStatement extends Span {
  text: string;
  /** Where the annotated declaration or member starts (its `export` keyword, if it has one). */
  target: number;
}

/** The content of `<style>`. */
export interface StyleBlock extends Span {
  isolated: boolean;
  language: "css" | "scss";
}

export type TemplateNode = Text | Element | ComponentUse | Slot | IfBlock | ForBlock;

/**
 * A run of text and `{expressions}`. Strings are decoded, their whitespace is final, and they are never empty or
 * adjacent. Two `Text` nodes are never adjacent either: comments in a template are dropped.
 */
export interface Text extends Span {
  type: "Text";
  parts: (string | ES.Expression)[];
}

export type Namespace = "html" | "svg" | "math";

export interface Element extends Span {
  type: "Element";
  /** In the case that the HTML parser gives it: `div`, `linearGradient`. */
  name: string;
  namespace: Namespace;
  attributes: Attribute[];
  /**
   * How the HTML parser reads the content. `raw` (`script`, `style`) is one literal string that is printed unescaped.
   * `text` (`textarea`, `title`) is at most one `Text`. `inert` (`noscript`, a plain `template`) is static markup.
   */
  content: "normal" | "void" | "raw" | "text" | "inert";
  children: TemplateNode[];
}

/** `<Child>` or `<This>`. */
export interface ComponentUse extends Span {
  type: "ComponentUse";
  /** The imported binding, or `This`. */
  name: string;
  attributes: Attribute[];
  /** `$data="…"`. */
  data?: ES.Expression;
  /** `$data-someProp="…"`, in order. They override the fields of `data`. */
  fields: { name: string; value: ES.Expression }[];
  /** Each child keeps its `slot` attribute. */
  children: TemplateNode[];
}

export interface Slot extends Span {
  type: "Slot";
  /** Empty for the default slot. */
  name: string;
  /** Static ones only, `name` excluded. */
  attributes: Attribute[];
  fallback: TemplateNode[];
}

/** An `#if` with its `#else-if` and `#else` siblings. A `<template #if>` leaves only its children. */
export interface IfBlock extends Span {
  type: "IfBlock";
  /** Only the last branch can lack a test. */
  branches: { test?: ES.Expression; children: TemplateNode[] }[];
  /** The `slot` attribute of a `<template #if>`. */
  slot?: string;
  /** Makes it a `#portal` to this target, with one branch and no test. */
  portal?: ES.Expression;
  /** Makes it a `#try`, whose second branch is the `#catch`. Neither has a test. */
  boundary?: { at: Span; error?: ES.IdentifierReference };
}

/** A `#for`. On a container it is that node's only child; a `<template #for>` leaves only the block. */
export interface ForBlock extends Span {
  type: "ForBlock";
  pattern: ES.BindingPattern;
  list: ES.Expression;
  key?: ES.Expression;
  children: TemplateNode[];
  /** The `slot` attribute of a `<template #for>`. */
  slot?: string;
}

/** Attribute names are in the case that the HTML parser gives them. Property and event names keep the author's. */
export type Attribute = Span &
  (
    | { type: "Static"; name: string; value: string }
    /** `$name`, with `$class`. The bare form gets an identifier that spans the name. */
    | { type: "Dynamic"; name: string; value: ES.Expression }
    /** `$style="color: c"`. Any other `$style` is `Dynamic`. */
    | { type: "Style"; declarations: { property: string; value: ES.Expression }[] }
    | { type: "Property"; name: string; value: ES.Expression }
    /** One expression is one `ExpressionStatement`. */
    | { type: "Event"; name: string; body: ES.Statement[] }
    | { type: "Bind"; target: ES.Expression }
    | { type: "Ref"; name: string }
    /** `#html` (trusted) and `#markup`. */
    | { type: "Html"; value: ES.Expression; trusted: boolean }
    /** `#load`, on a component. */
    | { type: "Load"; when: string }
    /** `relative`. */
    | { type: "Relative" }
    /** `#to="UserPage(name)"`. */
    | { type: "To"; page: ES.IdentifierReference; parameters: ES.Expression[] }
    /** `#action="save"`. */
    | { type: "Action"; name: string }
  );
