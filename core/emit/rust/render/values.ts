import type * as ES from "@oxc-project/types";
import type { AttributeBinding, Text, Value } from "../../../analyze/model.js";
import { escapeAttribute } from "../../../analyze/render/html.js";
import type { Piece } from "../../../analyze/render/model.js";
import * as problems from "../../../diagnostics/rust.js";
import { unhandled } from "../../../unhandled.js";
import { condition, translate } from "../expressions/index.js";
import { checkComparable, checkWritable, concatenate } from "../expressions/operators.js";
import { refuse, type Expression, type Surroundings } from "../expressions/scope.js";
import { boolean, ownedString, toValue, truthiness } from "../expressions/values.js";
import { itemPath, stringLiteral } from "../syntax.js";
import { leavesOf, partsOf } from "../types/type.js";
import { findSignature, itemsOf } from "../user-text.js";
import { linkTarget } from "./links.js";
import type { Writer } from "./writer.js";

const GUARDED = { safeUrl: "url_attribute", safeUrlList: "url_list_attribute", safeRefresh: "refresh_attribute" };

const SANITISER = ["sanitize_markup", "sanitise_markup"];

/** A start after which no value can make the URL a script. */
const SETTLED_URL = /^[^\0- j]|^j[^a\t\n\r]/i;

/** Writes what a template shows of its data: holes in text, attributes and raw HTML. */
export class Values {
  constructor(
    private readonly writer: Writer,
    private readonly scope: Surroundings,
  ) {}

  write(piece: Piece): void {
    const { writer, scope } = this;
    switch (piece.kind) {
      case "html":
        return writer.text(piece.html);
      case "text":
        return this.show(this.shown(piece.value));
      case "interpolated":
        return this.show(concatenate([translate(piece.value, scope)], piece.value, scope));
      case "optionalText": {
        const start = writer.declare("start", "html.text.len()");
        for (const hole of piece.holes) scope.crate.attempt(() => this.show(this.shown(hole)));
        return writer.statement(`html.keep_place(${start});`);
      }
      case "attribute":
        return this.attribute(piece.opening, piece.binding);
      case "disabledEarly":
        return writer.block("if !html.is_in_form", () => writer.text(piece.html));
      case "toggle": {
        const { off } = piece;
        const otherwise: [undefined, () => void][] = off ? [[undefined, () => this.write(off)]] : [];
        return writer.choose([[this.isOn(piece.value), () => writer.text(piece.on)], ...otherwise]);
      }
      case "rawHtml":
        return writer.statement(`html.raw(${this.written(piece.value)});`);
      case "markup":
        return this.markup(piece.binding.value);
      default:
        return unhandled(piece);
    }
  }

  private attribute(opening: string, { value, guard }: AttributeBinding): void {
    const { writer, scope } = this;
    if (value.kind === "class") return this.classes(opening, value.expression, value.fixed);
    if (value.kind === "style" || value.kind === "declarations") return this.style(opening, value);
    const shown = this.value(value);
    const [start] = shown.parts ?? [];
    if (guard && !(guard === "safeUrl" && typeof start === "string" && SETTLED_URL.test(start))) {
      writer.statement(`html.${GUARDED[guard]}(${stringLiteral(opening)}, ${toValue(shown, scope)});`);
    } else if (shown.parts || shown.type.kind === "string" || shown.type.kind === "number") {
      writer.text(opening);
      this.show(shown);
      writer.text('"');
    } else writer.statement(`html.attribute(${stringLiteral(opening)}, ${toValue(shown, scope)});`);
  }

  private written(node: ES.Expression): string {
    const content = translate(node, this.scope);
    checkWritable(content.type, node, this.scope);
    return toValue(content, this.scope);
  }

  private markup(value: ES.Expression): void {
    const { writer, scope } = this;
    const content = this.written(value);
    const signature = findSignature(
      itemsOf(scope.module)
        .map(({ text }) => `${text}\n;`)
        .join(""),
      SANITISER,
      false,
    );
    if (!signature) refuse(scope, value, problems.needsSanitiser());
    const sanitiser = itemPath(scope.crate.useItemsOf(scope.module), signature.name);
    writer.statement(`html.markup(&${sanitiser}(&${content}.shown()));`);
  }

  isOn(value: Value): string {
    return value.kind === "expression"
      ? condition(value.expression, this.scope)
      : truthiness(this.value(value), this.scope);
  }

  /** What an attribute is set to, for any but `class` and `style`. */
  value(value: Value, isShown = true): Expression {
    const { scope } = this;
    const list = ({ parts }: Text): string =>
      `&[${parts.map((part) => (typeof part === "string" ? `Value::from(${stringLiteral(part)})` : toValue(this.shown(part), scope))).join(", ")}]`;
    if (value.kind === "expression") return isShown ? this.shown(value.expression) : translate(value.expression, scope);
    if (value.kind === "route" || value.kind === "based" || value.kind === "action") return linkTarget(value, scope);
    if (value.kind === "text") return ownedString(`prism::html::joined_text(${list(value)})`, scope);
    if (value.kind === "optionText") return ownedString(`prism::html::option_text(${list(value.text)})`, scope);
    if (!("chosen" in value)) {
      const at = "expression" in value ? value.expression : value.declarations[0].value;
      return refuse(scope, at, problems.noRustMeaning("A class or a style as a child's data"));
    }
    const [chosen, option] = [translate(value.chosen, scope), this.value(value.value, false)];
    for (const type of leavesOf(chosen.type).flatMap((leaf) => (leaf.kind === "list" ? partsOf(leaf) : leaf))) {
      checkComparable(type, option.type, value.chosen, scope);
    }
    return boolean(
      `prism::html::${value.kind === "isChosen" ? "is_chosen" : "is_ticked"}(${toValue(chosen, scope)}, ${toValue(option, scope)})`,
    );
  }

  shown(node: ES.Expression): Expression {
    const value = translate(node, this.scope);
    checkWritable(value.type, node, this.scope, true);
    return value;
  }

  show(value: Expression): void {
    const { writer, scope } = this;
    for (const part of value.parts ?? [value]) {
      if (typeof part === "string") writer.text(escapeAttribute(part).replaceAll("\0", "\ufffd"));
      else if (part.type.kind === "string") writer.statement(`html.escape(${part.code});`);
      else writer.statement(`html.${value.parts ? "interpolate" : "show"}(${toValue(part, scope)});`);
    }
  }

  private classes(opening: string, node: ES.Expression, fixed: string | undefined): void {
    const { writer, scope } = this;
    const names = writer.declare("names", toValue(translate(node, scope), scope));
    const write = (): void => {
      writer.text(opening);
      const start = writer.declare("start", "html.text.len()");
      if (fixed) writer.text(`${escapeAttribute(fixed)} `);
      writer.statement(`html.class_names(${names});`);
      writer.statement(`html.end_class(${start});`);
    };
    if (fixed) write();
    else writer.block(`if !${names}.is_nullish()`, write);
  }

  private style(opening: string, value: Extract<Value, { fixed: string }>): void {
    const { writer, scope } = this;
    const written = (node: ES.Expression, areFieldsWritten: boolean): string => {
      const item = translate(node, scope);
      const leaves = leavesOf(item.type);
      if (areFieldsWritten && leaves.some(({ kind }) => kind === "list" || kind === "tuple"))
        refuse(scope, node, problems.noRustMeaning("An array as a style"));
      for (const type of areFieldsWritten ? leaves.flatMap((leaf) => [leaf, ...partsOf(leaf)]) : leaves)
        checkWritable(type, node, scope);
      return toValue(item, scope);
    };
    const start = writer.declare("start", "html.text.len()");
    writer.text(opening + escapeAttribute(value.fixed));
    if (value.kind === "style") writer.statement(`html.style(${written(value.expression, true)});`);
    else
      for (const one of value.declarations)
        writer.statement(`html.declaration(${stringLiteral(one.property)}, ${written(one.value, false)});`);
    writer.statement(`html.end_unless_empty(${start}, ${stringLiteral(opening)});`);
  }
}
