import * as problems from "../diagnostics/analyze.js";
import type { Report } from "../diagnostics/diagnostic.js";
import type { Span } from "../parse/ast.js";
import { slotsIn } from "../parse/traverse.js";
import type { DataType } from "../project/data-type.js";
import { classNameFromFile, findComponentClass, type Module, type Project } from "../project/index.js";
import { readDecorators, type Decorators } from "./decorators.js";
import { UNKNOWN, fieldType, isOnly, mayBe } from "./types.js";

/** What others need to know of a component. It comes from its own file, and never from its children. */
export interface Summary {
  module: Module;
  className: string;
  tag: string;
  /** Where the tag is decided. */
  tagAt: Span;
  decorators: Decorators;
  slots: Set<string>;
  attributes: ObservedAttribute[];
}

export interface ObservedAttribute {
  name: string;
  field: string;
  /** The runtime helper that converts the attribute's text. */
  parser: `${"string" | "number" | "boolean" | "bigint" | "date" | "json"}FromAttribute`;
}

const VALID_TAG = /^(?=.*-)[a-z][-.\d_a-z\u00b7\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u037d\u037f-\u1fff\u3001-\ud7ff]*$/;
const RESERVED_TAG = /^(?:annotation-xml|color-profile|font-face(?:-src|-uri|-format|-name)?|missing-glyph)$/;

export function summarize(module: Module, project: Project, report: Report = () => {}): Summary {
  const node = module.script && findComponentClass(module.script)?.node;
  const className = node?.id?.name ?? classNameFromFile(module.file);
  const decorators = readDecorators(node, report);
  const words = kebabCase(className);
  const tag = decorators.tagName?.name ?? (words.includes("-") ? words : `${words}-component`);
  const tagAt = decorators.tagName ?? node?.id ?? { start: 0, end: 0 };
  if (!VALID_TAG.test(tag) || RESERVED_TAG.test(tag)) report(problems.invalidTag(tag), tagAt);
  const attributes = decorators.attributes.map(({ name }) => ({
    name: kebabCase(name),
    field: name,
    parser: parserFor(fieldType(dataTypeOf(module, project), name)),
  }));
  return {
    module,
    className,
    tag,
    tagAt,
    decorators,
    slots: new Set(slotsIn(module.component?.template ?? []).map(({ name }) => name)),
    attributes,
  };
}

export function dataTypeOf(module: Module, project: Project): DataType {
  const node = module.script && findComponentClass(module.script)?.node;
  const argument = node?.superTypeArguments?.params[0];
  const parameters = node?.typeParameters?.params.map(({ name }) => name.name);
  return argument ? project.typeOf(module, argument, parameters) : UNKNOWN;
}

export function kebabCase(name: string): string {
  return name
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, "-")
    .replace(/[_-]+/g, "-")
    .toLowerCase();
}

function parserFor(type: DataType): ObservedAttribute["parser"] {
  const kind = (["number", "boolean", "bigint", "date"] as const).find((scalar) => isOnly(type, scalar));
  return `${kind ?? (mayBe(type, "string", "unknown") ? "string" : "json")}FromAttribute`;
}
