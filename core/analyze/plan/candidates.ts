import type * as ES from "@oxc-project/types";
import type { DataType } from "../../project/data-type.js";
import { isAlteredByHtml } from "../../parse/html.js";
import type { AttributeBinding, Branch, Codec, Fragment, HtmlBinding, Tag, Text, ValueSource } from "../model.js";
import { asPattern, unwrap } from "../syntax.js";
import { isOnly, mayBe, presentMembersOf } from "../types.js";
import type { Locator } from "./locator.js";

/** A place in the markup that shows one value reversibly. */
export interface Candidate {
  source: ValueSource;
  /** Lower is better: cheaper to read, and right for more values. */
  cost: number;
  accept(): void;
}

/** A person or the browser changes these, or hides them from scripts. */
const UNRELIABLE_ATTRIBUTES = new Set(["open", "style", "nonce", "disabled"]);
const COST = { whole: 0, flag: 1, split: 2, guess: 3, html: 4 };

/** Collects the candidates of one component. */
export class Candidates {
  readonly all: Candidate[] = [];
  /** The holes that are read back, which must each have a text node to themselves. */
  readonly readHoles = new Map<ES.Expression, ValueSource>();

  /** @param rendersComponents In `#markup`, where they would hide the text that they came from. */
  constructor(
    private readonly locator: Locator,
    private readonly rendersComponents: boolean,
  ) {}

  addText(text: Text, fragment: Fragment, canSplit: boolean): void {
    const holes = text.parts.filter((part) => typeof part !== "string");
    for (const hole of holes.length === 1 || canSplit ? holes : []) {
      const source = this.#shownAsText(hole, fragment);
      if (source)
        this.all.push({
          source,
          cost: holes.length > 1 ? COST.split : COST.whole,
          accept: () => this.readHoles.set(hole, source),
        });
    }
  }

  addBindings(tag: Tag, fragment: Fragment): void {
    for (const binding of tag.bindings) {
      if (binding.type === "html" && (binding.trusted || !this.rendersComponents)) this.#addHtml(binding, fragment);
      if (binding.type !== "attribute" || UNRELIABLE_ATTRIBUTES.has(binding.name)) continue;
      // On reload a browser restores the value that a script gave a hidden input, and that is its attribute.
      const isHidden = tag.attributes.some(({ name, value }) => name === "type" && value.toLowerCase() === "hidden");
      if (!isHidden || binding.name !== "value") this.#addAttribute(binding, fragment);
    }
  }

  /** For a branch's first test, or a boolean attribute. */
  addFlag(owner: Branch | AttributeBinding, test: ES.Expression, fragment: Fragment): void {
    const node = unwrap(test);
    const isNegated = node.type === "UnaryExpression" && node.operator === "!";
    const source = this.#source(isNegated ? node.argument : node, fragment, "boolean");
    if (!source || (!isOnly(source.need.type, "boolean") && source.need.type.kind !== "unknown")) return;
    source.isNegated = isNegated;
    this.#offer(owner, source, source.need.type.kind === "unknown" ? COST.guess : COST.flag);
  }

  #addAttribute(binding: AttributeBinding, fragment: Fragment): void {
    const { value, isBoolean, guard } = binding;
    if (value.kind === "expression" && isBoolean) return this.addFlag(binding, value.expression, fragment);
    if ((value.kind !== "expression" && value.kind !== "class") || (guard && guard !== "safeUrl")) return;
    const source = this.#shownAsText(value.expression, fragment);
    if (!source) return;
    if (value.kind === "class") {
      if (source.codec !== "string" && source.codec !== "any") return;
      // Other scripts add classes, so this is the last resort.
      return this.#offer(
        binding,
        {
          ...source,
          codec: "string",
          prefix: (value.fixed ? `${value.fixed} ` : "") + source.prefix,
          isTrimmed: !!value.fixed,
        },
        COST.guess,
      );
    }
    this.#offer(binding, { ...source, isUrl: !!guard }, guard ? COST.flag : COST.whole);
  }

  #addHtml(binding: HtmlBinding, fragment: Fragment): void {
    const source = this.#source(binding.value, fragment, "html");
    if (source && mayBe(source.need.type, "string", "unknown")) this.#offer(binding, source, COST.html);
  }

  #offer(owner: { source?: ValueSource }, source: ValueSource, cost: number): void {
    this.all.push({ source, cost, accept: () => (owner.source = source) });
  }

  #shownAsText(expression: ES.Expression, fragment: Fragment): ValueSource | undefined {
    const pattern = asPattern(expression);
    if (pattern && (pattern.holes.length !== 1 || isAlteredByHtml(pattern.texts.join()))) return undefined;
    const source = this.#source(pattern?.holes[0] ?? expression, fragment, "any");
    const codec = source && codecFor(source.need.type);
    // Joined to a string, a date is written without its milliseconds, and `undefined` is written out.
    if (!source || !codec || (pattern && codec === "date")) return undefined;
    const [prefix, suffix] = pattern?.texts ?? ["", ""];
    const isOptional = !pattern && source.keys.length > 0 && mayBe(source.need.type, "undefined", "unknown");
    return Object.assign(source, { codec, prefix, suffix, isOptional });
  }

  #source(expression: ES.Expression, fragment: Fragment, codec: Codec): ValueSource | undefined {
    const place = this.locator.locate(expression, fragment);
    return (
      place && {
        kind: "value",
        codec,
        isOptional: false,
        prefix: "",
        suffix: "",
        isUrl: false,
        isNegated: false,
        ...place,
      }
    );
  }
}

/** Whether it may well give back something else than the value, so that any other candidate is better. */
export function isLastResort({ cost }: Candidate): boolean {
  return cost >= COST.guess;
}

function codecFor(type: DataType): Codec | undefined {
  const exact = (["string", "number", "boolean", "bigint", "date"] as const).find((kind) => isOnly(type, kind));
  return (
    exact ??
    (presentMembersOf(type).some(({ kind }) => /^(?:string|number|boolean|unknown)$/.test(kind)) ? "any" : undefined)
  );
}
