import type * as ES from "@oxc-project/types";
import type {
  Analysis,
  AttributeBinding,
  Boundary,
  DataPart,
  Loop,
  LoopVariable,
  Reference,
  Text,
  Value,
} from "../analyze/model.js";
import { referencesWithin } from "../analyze/view/traverse.js";
import { call, edited, member, origin, propertyKey, quote, type Edit } from "./code.js";
import type { SharedHelper } from "./helpers.js";
import { printLink } from "./links.js";
import type { Output } from "./output.js";

const NEEDS_NO_PARENTHESES = /^(?:Identifier|ThisExpression|(?:Member|Call|Array)Expression|(?:Template)?Literal)$/;

/** Prints the template's expressions. Each side says how it reaches the data and a loop's row. */
export abstract class Printer<Helper extends string = never> {
  /** The component's instance. */
  readonly self: string;

  constructor(
    readonly analysis: Analysis,
    readonly output: Output<Helper | SharedHelper>,
  ) {
    this.self = output.name("self");
  }

  abstract get data(): string;
  abstract itemOf(loop: Loop): string;
  abstract indexOf(loop: Loop): string;
  abstract clientGlobal(name: string): string;

  /** The first member of a pair of `entries()`. */
  keyOf(loop: Loop): string {
    return this.indexOf(loop);
  }

  /** The variable that holds the `error` and the `retry` of a `#catch`. */
  boundaryOf({ id }: Boundary): string {
    return this.output.name(`boundary${id}`);
  }

  /** Fit to be an operand of any operator. */
  expression(node: ES.Expression): string {
    return NEEDS_NO_PARENTHESES.test(node.type) ? this.code(node) : `(${this.code(node)})`;
  }

  code(node: ES.Node): string {
    const edits = referencesWithin(this.analysis.served.references, node).map((reference) => {
      const name = reference.node.type === "Identifier" ? reference.node.name : "this";
      const key = reference.isShorthand && reference.node !== node ? `${name}: ` : "";
      return { start: reference.node.start, end: reference.node.end, text: key + this.#reference(reference, name) };
    });
    // An identifier that the parser made up has no text of its own.
    return node.type === "Identifier" && !edits.length
      ? origin(node) + node.name
      : edited(node, [...edits, ...this.editsIn(node)]);
  }

  /** What one side changes in the user's code besides its names. */
  protected editsIn(_node: ES.Node): Edit[] {
    return [];
  }

  /** A text as a string, not yet escaped. */
  text({ parts }: Text): string {
    const printed = parts.map((part) =>
      typeof part === "string" ? quote(part) : call(this.output.helper("toText", "text"), this.expression(part)),
    );
    return printed.join(" + ") || '""';
  }

  /** The object literal in `$data`. */
  literal(parts: DataPart[]): string {
    return `{ ${parts.map(({ name, value }) => (name === undefined ? "..." : `${propertyKey(name)}: `) + this.expression(value)).join(", ")} }`;
  }

  /** What an attribute is set to. */
  attributeValue({ value, guard }: AttributeBinding): string {
    return guard ? call(this.output.helper(guard, "a URL from data"), this.value(value)) : this.value(value);
  }

  value(value: Value): string {
    const { output } = this;
    switch (value.kind) {
      case "expression":
        return this.expression(value.expression);
      case "text":
        return `(${this.text(value)})`;
      case "route":
      case "based":
      case "action":
        return printLink(this, value);
      case "optionText":
        return call(output.helper("optionText", "a select's value"), this.text(value.text));
      case "class":
        return call(
          output.helper("classNames", "$class"),
          this.expression(value.expression),
          value.fixed && quote(value.fixed),
        );
      case "style":
        return call(
          output.helper("styleText", "$style"),
          this.expression(value.expression),
          value.fixed && quote(value.fixed),
        );
      case "declarations": {
        const each = value.declarations.map((one) =>
          call(output.helper("declaration", "$style"), quote(one.property), this.expression(one.value)),
        );
        return value.fixed ? `(${[quote(value.fixed), ...each].join(" + ")})` : `(${each.join(" + ")} || undefined)`;
      }
      case "isChosen":
      case "isTicked":
        return call(output.helper(value.kind, "#bind"), this.expression(value.chosen), this.value(value.value));
    }
  }

  #reference({ meaning }: Reference, name: string): string {
    switch (meaning.kind) {
      case "data":
        return member(this.data, name);
      case "member":
        return member(this.self, name);
      case "this":
        return this.self;
      case "variable":
        return this.#variable(meaning.variable);
      case "caught":
        return `${this.boundaryOf(meaning.boundary)}.${meaning.member}`;
      case "event":
        return this.output.name("event");
      case "clientGlobal":
        return this.clientGlobal(name);
      case "module":
      case "global":
        return name;
    }
  }

  #variable({ name, loop, access }: LoopVariable): string {
    if (access === "index") return this.keyOf(loop);
    if (access === "pattern") return `((${this.code(loop.itemPattern!)}) => ${name})(${this.itemOf(loop)})`;
    return access.reduce((object, key) => member(object, key), this.itemOf(loop));
  }
}
