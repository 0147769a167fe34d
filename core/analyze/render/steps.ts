import type {
  AttributeBinding,
  Branch,
  ChildNode,
  ElementNode,
  Fragment,
  Input,
  Loop,
  SlotNode,
  ViewNode,
} from "../model.js";
import { servedBindingsOf } from "../view/traverse.js";
import { rowIsExact } from "./exact.js";
import {
  AFTER_LABEL,
  BEFORE_LABEL,
  BLOCK_END,
  PINNED_SEPARATOR,
  SEPARATOR,
  blockStart,
  endTag,
  leadingBreak,
} from "./html.js";
import type { Child, PlannedInput, Rows, Slot, Step } from "./model.js";
import type { NeedPlanner } from "./needs.js";
import { attributePieces, contentPieces, html, textPieces } from "./pieces.js";

/** What the server writes for a view, in order. `depth` counts the elements between it and the component's own. */
export function planSteps(view: Fragment, tag: string, needs: NeedPlanner, depth: number): Step[] {
  return new StepPlanner(tag, needs, depth).fragment(view);
}

class StepPlanner {
  constructor(
    private readonly tag: string,
    private readonly needs: NeedPlanner,
    private readonly depth: number,
    /** The browser looks for nothing here, so nothing is marked. */
    private readonly isStatic = false,
  ) {}

  #at(depth: number, isStatic = this.isStatic): StepPlanner {
    return new StepPlanner(this.tag, this.needs, depth, isStatic);
  }

  #marker(text: string): string {
    return this.isStatic ? "" : text;
  }

  fragment({ nodes, region, mark }: Fragment): Step[] {
    const steps = this.#nodes(nodes);
    return mark === undefined ? steps : [{ kind: "mark", mark: { region, index: mark } }, ...steps];
  }

  #nodes(nodes: ViewNode[]): Step[] {
    return nodes.flatMap((node) => this.#node(node));
  }

  #node(node: ViewNode): Step[] {
    switch (node.type) {
      case "text":
        return textPieces(node.text, !this.isStatic);
      case "separator":
        return [html(node.isPinned ? PINNED_SEPARATOR : SEPARATOR)];
      case "static":
        return this.#at(this.depth, true).#nodes(node.nodes);
      case "element":
        return this.#element(node);
      case "child":
        return [this.#child(node)];
      case "branch":
        if (node.portal) return this.#portal(node.cases[0].content);
        return this.#branch(node);
      case "loop":
        return [html(this.#marker(BEFORE_LABEL)), this.#rows(node), html(this.#marker(BLOCK_END))];
      case "slot":
        return [this.#slot(node), html(this.#marker(BLOCK_END))];
    }
  }

  #element(node: ElementNode): Step[] {
    return [
      html(`<${node.name}`),
      ...attributePieces(
        node,
        node.isDisabledEarly ? { kind: "disabledEarly", html: ` disabled="${this.tag}"` } : undefined,
      ),
      html(`>${leadingBreak(node, true)}`),
      ...this.#contentOf(node),
      html(endTag(node)),
    ];
  }

  #contentOf(node: ElementNode): Step[] {
    const bound = servedBindingsOf(node).flatMap((binding) => contentPieces(node, binding, this.depth + 1));
    if (bound.length) return bound;
    if (node.text) return textPieces(node.text, false);
    if (node.content !== "raw") return this.#at(this.depth + 1).#nodes(node.children);
    return node.children.map((child) => html(child.type === "text" ? child.text.parts.join("") : ""));
  }

  #child(node: ChildNode): Child {
    const { children } = node;
    const { data, projections } = node.served ?? node;
    const inSlot = this.#at(0);
    // A shadow host's light children are one piece, which the browser shares out.
    const slots = children.length
      ? [{ name: projections[0]?.name ?? "", steps: inSlot.#nodes(children) }]
      : projections.map(({ name, content }) => ({ name, steps: inSlot.fragment(content) }));
    const attributes = attributePieces(node);
    return {
      kind: "child",
      node,
      data,
      depth: this.depth + 1,
      isInWorkingForm: !!node.isInWorkingForm,
      attributes,
      observed: observedAttributes(node),
      slots,
      computed: computedFields(node),
      ties: node.ties && { inputs: this.#inputs(node.ties.inputs), fields: node.ties.fields },
    };
  }

  #slot({ name, fallback, isInWorkingForm = false }: SlotNode): Slot {
    return {
      kind: "slot",
      name,
      depth: this.depth,
      isInWorkingForm,
      filled: this.#marker(blockStart(1)),
      unfilled: this.#marker(blockStart(0)),
      fallback: this.fragment(fallback),
      blank: fallback.nodes.length ? [this.#marker(blockStart(2) + blockStart()), this.#marker(BLOCK_END)] : undefined,
    };
  }

  #inputs(inputs: Input[]): PlannedInput[] {
    return inputs.map(({ need, loop }) => ({
      root: loop ?? "data",
      need: this.needs.ofNeed(need),
    }));
  }

  /** The outer block is labelled with the tag, by which the browser finds it on load. */
  #portal(content: Fragment): Step[] {
    const home = `${BEFORE_LABEL}.${this.tag}${AFTER_LABEL}`;
    return [html(home + blockStart(0)), ...this.fragment(content), html(BLOCK_END + BLOCK_END)];
  }

  #branch({ cases, servedTests, isUnmarked, boundary }: Branch): Step[] {
    if (boundary) {
      const [steps, fallback] = cases.map(({ content }) => this.fragment(content));
      return [{ kind: "attempt", boundary, steps, fallback }, html(BLOCK_END)];
    }
    const marker = (text: string): Step => html(isUnmarked ? "" : this.#marker(text));
    const rendered = cases.map(({ test, content }, index) => ({
      test: test ?? servedTests?.[index],
      steps: [marker(blockStart(index)), ...this.fragment(content)],
    }));
    const all = rendered.at(-1)!.test ? [...rendered, { steps: [marker(blockStart())] }] : rendered;
    return [{ kind: "choice", cases: all }, marker(BLOCK_END)];
  }

  #rows(loop: Loop): Rows {
    const { content, source, isWrapped } = loop;
    const row = this.fragment(content);
    return {
      kind: "rows",
      loop,
      // Rows that read nothing of their items are all alike, and a tie would give away what nothing reads.
      ties: loop.ties?.item.isUsed
        ? { inputs: this.#inputs(loop.ties.inputs), item: this.needs.ofCopy(loop.ties.item) }
        : undefined,
      afterCount: this.isStatic ? undefined : AFTER_LABEL,
      row: isWrapped && !this.isStatic ? [html(blockStart()), ...row, html(BLOCK_END)] : row,
      isExact: source && rowIsExact(source),
      mark: source?.mark === undefined ? undefined : { region: source.fragment.region, index: source.mark },
    };
  }
}

function observedAttributes(node: ChildNode): Child["observed"] {
  const { summary, attributes } = node;
  const bindings = servedBindingsOf(node);
  return summary.attributes.flatMap((attribute) => {
    const value =
      attributes.find(({ name }) => name === attribute.name)?.value ??
      bindings.find((other): other is AttributeBinding => other.type === "attribute" && other.name === attribute.name);
    return value === undefined ? [] : { ...attribute, value };
  });
}

function computedFields({ data }: ChildNode): Child["computed"] {
  if (data?.kind === "literal")
    return data.parts.flatMap(({ name, source }) => (name === undefined || source ? [] : name));
  return data && (data.source ? [] : true);
}
