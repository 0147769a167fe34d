import type {
  Analysis,
  Branch,
  ChildNode,
  ElementNode,
  Fragment,
  Loop,
  Region,
  SlotNode,
  ViewNode,
} from "../../../analyze/model.js";
import { BLOCK_END, SEPARATOR, blockStart, endTag, leadingBreak, staticAttributes } from "../../html.js";
import { cases, orElse } from "../expressions/cases.js";
import { condition, translate } from "../expressions/index.js";
import { EMPTY_LIST, asList, elementOf, entriesOf, itemAt } from "../expressions/lists.js";
import { member } from "../expressions/members.js";
import type { Expression, Surroundings } from "../expressions/scope.js";
import { isCheap, number, toValue } from "../expressions/values.js";
import { marksOf, rowIsExact, rowsAreExact } from "../plan/exact.js";
import { stringLiteral } from "../syntax.js";
import { leavesOf } from "../types/type.js";
import { childData, endpointParameters } from "./data.js";
import { Values } from "./values.js";
import type { Writer } from "./writer.js";

export type Projection = [slot: string, write: () => void];

/** Gives the path of the function that renders a component's content from data of this type. */
export type FindRenderer = (analysis: Analysis, data: Expression, at?: ChildNode) => string;

export const takesSlots = ({ summary, decorators }: Analysis): boolean => summary.slots.size > 0 || decorators.shadow;

/** Writes the statements that render a template's nodes. */
export class Content {
  readonly values: Values;

  constructor(
    private readonly writer: Writer,
    private readonly scope: Surroundings,
    private readonly rendererFor: FindRenderer,
  ) {
    this.values = new Values(writer, scope);
  }

  /** The variables in which a render of the region notes what it rendered. */
  declareRecord(region: Region): void {
    this.writer.statement(`let mut ${marksOf(region)} = [prism::UNMARKED; ${region.takenLength}];`);
    for (const source of region.sources)
      if (source.kind === "list") this.writer.statement(`let mut ${rowsAreExact(source.loop)} = true;`);
  }

  fragment({ nodes, region, flag }: Fragment): void {
    if (flag !== undefined) this.writer.statement(`${marksOf(region)}[${flag}].is_rendered = true;`);
    this.nodes(nodes);
  }

  /** A component's element. Its renderer adds the value of `ssr`, if there is anything to carry. */
  component(
    analysis: Analysis,
    data: Expression,
    writeAttributes: () => void,
    projections: Projection[],
    at?: ChildNode,
  ): void {
    const { tag } = analysis.summary;
    this.writer.text(`<${tag}`);
    writeAttributes();
    this.writer.text(analysis.decorators.passive ? " passive ssr>" : " ssr>");
    this.contentOf(analysis, data, true, projections, at);
    this.writer.text(`</${tag}>`);
  }

  contentOf(
    analysis: Analysis,
    data: Expression,
    isInElement: boolean,
    projections: Projection[] = [],
    at?: ChildNode,
  ): void {
    const { writer } = this;
    const call = `${this.rendererFor(analysis, data, at)}(html, context, ${data.code}, ${isInElement}`;
    if (!takesSlots(analysis)) return writer.statement(`${call});`);
    const names = projections.map(([name]) => stringLiteral(name));
    const arms = (): void => {
      projections.forEach(([, write], index) => writer.block(`${names[index]} =>`, write));
      writer.statement("_ => {}");
    };
    writer.block(
      `${call}, prism::Slots { names: &[${names.join(", ")}], render: &mut |html, slot| match slot`,
      arms,
      " });",
    );
  }

  keep(value: Expression, hint: string): Expression {
    return isCheap(value) || value.type.kind === "never"
      ? value
      : { code: this.writer.declare(hint, value.code), type: value.type };
  }

  private nodes(nodes: ViewNode[]): void {
    for (const node of nodes) {
      if (node.type === "text") this.values.text(node.text, true);
      else if (node.type === "separator") this.writer.text(SEPARATOR);
      else if (node.type === "element") this.element(node);
      else if (node.type === "child") this.child(node);
      else if (node.type === "branch") this.branch(node);
      else if (node.type === "loop") this.loop(node);
      else this.slot(node);
    }
  }

  private attributes(node: ElementNode | ChildNode): void {
    const early =
      node.type === "element" && node.isDisabledEarly ? ` disabled="${this.scope.instance!.analysis.summary.tag}"` : "";
    const bindings = node.bindings.filter((binding) => binding.type === "attribute");
    this.writer.text(staticAttributes(node));
    for (const binding of bindings) this.scope.crate.attempt(() => this.values.attribute(binding, early));
    if (!bindings.some(({ name }) => name === "disabled")) this.writer.text(early);
  }

  private element(node: ElementNode): void {
    const { writer, values } = this;
    writer.text(`<${node.name}`);
    this.attributes(node);
    writer.text(`>${leadingBreak(node, true)}`);
    const html = node.bindings.find((binding) => binding.type === "html");
    if (html) this.scope.crate.attempt(() => values.html(html));
    else if (node.text) values.text(node.text, false);
    else if (node.content !== "raw") this.nodes(node.children);
    else for (const child of node.children) writer.text(child.type === "text" ? child.text.parts.join("") : "");
    writer.text(endTag(node));
  }

  private child(node: ChildNode): void {
    const { scope } = this;
    // A shadow host's light children are one piece, which the browser shares out.
    const projections: Projection[] = node.children.length
      ? [["", () => this.nodes(node.children)]]
      : node.projections.map(({ name, content }) => [name, () => this.fragment(content)]);
    scope.crate.attempt(() => {
      const [child, data] = [scope.crate.analysisOf(node), childData(node, this.values, scope)];
      if (child.decorators.endpoint) this.unloaded(node, child, data);
      else this.component(child, data, () => this.attributes(node), projections, node);
    });
  }

  /** A `@RenderFromEndpoint` child is empty, but for the parameters that the browser fetches its content with. */
  private unloaded(node: ChildNode, child: Analysis, given: Expression): void {
    const { writer, scope } = this;
    writer.text(`<${child.summary.tag}`);
    this.attributes(node);
    writer.text(' aria-busy="true" ssr>');
    const plan = scope.crate.plans.ofEmpty(child);
    const data = writer.declare("parameters", toValue(endpointParameters(given, child, node, scope), scope));
    if (plan) writer.statement(`html.carry(&${plan.path}, ${data}, ${data}, &[], prism::Carrier::Comment);`);
    writer.text(`</${child.summary.tag}>`);
  }

  private branch(node: Branch): void {
    const { writer, scope } = this;
    const rendered = node.cases.map(({ test, content }, index): [string | undefined, () => void] => [
      test && (scope.crate.attempt(() => condition(test, scope)) ?? "false"),
      () => {
        writer.text(blockStart(index));
        this.fragment(content);
      },
    ]);
    writer.choose(node.cases.at(-1)!.test ? [...rendered, [undefined, () => writer.text(blockStart())]] : rendered);
    writer.text(BLOCK_END);
  }

  private loop(loop: Loop): void {
    const { writer, scope } = this;
    writer.text(blockStart());
    scope.crate.attempt(() => {
      const given = orElse(translate(loop.list, scope), () => EMPTY_LIST, scope);
      const hasPairs =
        loop.mode !== "items" && leavesOf(given.type).some(({ kind }) => kind === "map" || kind === "set");
      const items = this.keep(
        asList(hasPairs ? cases(given, scope, (found) => entriesOf(found, loop.list, scope)) : given, loop.list, scope),
        "items",
      );
      if (items.type.kind === "never") writer.statement(`let _: () = ${items.code};`);
      if (elementOf(items).kind === "never") return;
      const [index, reference] = ["index", "item"].map((hint) => scope.temporaries.variable(hint));
      writer.block(`for (${index}, ${reference}) in ${items.code}.iter().enumerate()`, () => {
        const entry = itemAt(items, reference);
        const [key, item] = hasPairs
          ? ["0", "1"].map((half) => member(entry, half, loop.list, scope))
          : [number(`(${index} as f64)`), entry];
        scope.instance!.rows.set(loop, { key, item });
        this.row(loop);
      });
    });
    writer.text(BLOCK_END);
  }

  private row(loop: Loop): void {
    const { writer } = this;
    const { content, source, isWrapped } = loop;
    if (
      source?.record !== undefined ||
      content.region.takenLength ||
      content.region.sources.some(({ kind }) => kind === "list")
    ) {
      this.declareRecord(content.region);
    }
    writer.text(isWrapped ? blockStart() : "");
    this.fragment(content);
    writer.text(isWrapped ? BLOCK_END : "");
    if (!source) return;
    writer.statement(`${rowsAreExact(loop)} &= ${rowIsExact(loop, this.scope)};`);
    if (source.record !== undefined)
      writer.statement(`${marksOf(source.fragment.region)}[${source.record}].rows.extend(${marksOf(content.region)});`);
  }

  private slot({ name, fallback }: SlotNode): void {
    const { writer } = this;
    const filled = (): void => {
      writer.text(blockStart(1));
      writer.statement(`(slots.render)(html, ${stringLiteral(name)});`);
    };
    const empty = (): void => {
      writer.text(blockStart(0));
      this.fragment(fallback);
    };
    writer.choose([
      [`slots.names.contains(&${stringLiteral(name)})`, filled],
      [undefined, empty],
    ]);
    writer.text(BLOCK_END);
  }
}
