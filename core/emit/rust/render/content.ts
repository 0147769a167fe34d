import { tryInRust } from "../../../diagnostics/boundaries.js";
import type { Analysis, ChildNode, Region } from "../../../analyze/model.js";
import type { Child, Position, Rows, Slot, Step } from "../../../analyze/render/model.js";
import { unhandled } from "../../../unhandled.js";
import { cases, orElse } from "../expressions/cases.js";
import { condition, translate } from "../expressions/index.js";
import { EMPTY_LIST, asList, elementOf, entriesOf, itemAt } from "../expressions/lists.js";
import { member } from "../expressions/members.js";
import type { Expression, Surroundings } from "../expressions/scope.js";
import { isCheap, number, toValue } from "../expressions/values.js";
import { markAt, marksOf, printCondition, rowsAreExact } from "../plan/conditions.js";
import { tieFields, tieRows } from "../plan/ties.js";
import { stringLiteral } from "../syntax.js";
import { leavesOf } from "../types/type.js";
import { childData, hasRequiredFields, noData } from "./data.js";
import { Values } from "./values.js";
import type { Writer } from "./writer.js";

export type Projection = [slot: string, write: () => void];

/** Gives the path of the function that renders a component's content from data of this type. */
export type FindRenderer = (analysis: Analysis, data: Expression, at?: ChildNode) => string;

export const takesSlots = ({ summary, decorators }: Analysis): boolean => summary.slots.size > 0 || decorators.shadow;

/** Writes the statements for a plan's steps. */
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
  declareMarks(region: Region): void {
    this.writer.statement(`let mut ${marksOf(region)} = [prism::UNMARKED; ${region.markCount}];`);
    for (const source of region.sources)
      if (source.kind === "list") this.writer.statement(`let mut ${rowsAreExact(source.loop)} = true;`);
  }

  steps(steps: Step[]): void {
    for (const step of steps) this.scope.crate.attempt(() => this.step(step));
  }

  /** A component's element. Its renderer adds what is carried to the value of `ssr`. */
  component(
    analysis: Analysis,
    data: Expression,
    writeAttributes: () => void,
    projections: Projection[],
    at?: ChildNode,
    lastStatement?: string,
  ): void {
    const { tag } = analysis.summary;
    this.writer.text(`<${tag}`);
    writeAttributes();
    const { serverAttributes, isHydrated } = analysis.server;
    this.writer.text(`${serverAttributes}${isHydrated ? `='${this.scope.crate.plans.fingerprintOf(analysis)}'` : ""}>`);
    this.contentOf(analysis, data, true, projections, at);
    if (lastStatement) this.writer.statement(lastStatement);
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

  private step(step: Step): void {
    switch (step.kind) {
      case "html":
      case "text":
      case "interpolated":
      case "rawHtml":
      case "optionalText":
      case "attribute":
      case "disabledEarly":
      case "toggle":
      case "markup":
        return this.values.write(step);
      case "mark":
        return this.writer.statement(`${markAt(step.mark)}.is_rendered = true;`);
      case "choice":
        return this.choice(step);
      case "attempt":
        return this.scope.crate.report(this.scope.module.module.file, tryInRust(), step.boundary.at);
      case "rows":
        return this.rows(step);
      case "slot":
        return this.slot(step);
      case "child":
        return this.child(step);
      default:
        return unhandled(step);
    }
  }

  private child(step: Child): void {
    const { writer, scope } = this;
    const { node, depth, attributes, slots, ties } = step;
    const projections = slots.map(({ name, steps }): Projection => [name, () => this.steps(steps)]);
    const child = scope.crate.analysisOf(node);
    const { endpoint } = child.decorators;
    const passed = childData(step, this.values, scope);
    const data = ties || endpoint ? this.keep(passed, "given") : passed;
    const tied = ties && tieFields(ties, child, data, scope);
    const write = (given: Expression): void =>
      this.component(child, given, () => this.steps(attributes), projections, node, tied);
    writer.statement(`html.descend(${depth}, ${stringLiteral(node.name)});`);
    this.at(step, () => (endpoint ? this.endpoint(step, child, data, write) : write(data)));
  }

  private endpoint(step: Child, child: Analysis, given: Expression, write: (given: Expression) => void): void {
    const isComplete = hasRequiredFields(given, child, step.node, this.scope);
    if (isComplete === "true") return write(given);
    if (isComplete === "false") return this.unloaded(step, child, given);
    this.writer.choose([
      [isComplete, () => write(given)],
      [undefined, () => this.unloaded(step, child, given)],
    ]);
  }

  /** A `@RenderFromEndpoint` child that lacks data is empty, but for what it was given. */
  private unloaded({ attributes }: Child, child: Analysis, given: Expression): void {
    const { writer, scope } = this;
    writer.text(`<${child.summary.tag}`);
    this.steps(attributes);
    const fingerprint = scope.crate.plans.fingerprintOf(child);
    writer.text(` aria-busy="true" ssr='${fingerprint}'><!--${fingerprint}`);
    const plan = scope.crate.plans.ofEmpty(child);
    const fields = orElse(given, () => noData(scope), scope);
    const data = writer.declare("parameters", toValue(fields, scope));
    if (plan) writer.statement(`html.carry(&${plan.path}, ${data}, ${data}, &[], html.text.len());`);
    writer.text(`--></${child.summary.tag}>`);
  }

  private choice({ cases }: Extract<Step, { kind: "choice" }>): void {
    const { writer, scope } = this;
    writer.choose(
      cases.map(({ test, steps }) => [
        test && (scope.crate.attempt(() => condition(test, scope)) ?? "false"),
        () => this.steps(steps),
      ]),
    );
  }

  private rows(step: Rows): void {
    const { writer, scope } = this;
    const { loop } = step;
    const given = orElse(translate(loop.list, scope), () => EMPTY_LIST, scope);
    const hasPairs = loop.mode !== "items" && leavesOf(given.type).some(({ kind }) => kind === "map" || kind === "set");
    const items = this.keep(
      asList(hasPairs ? cases(given, scope, (found) => entriesOf(found, loop.list, scope)) : given, loop.list, scope),
      "items",
    );
    if (items.type.kind === "never") writer.statement(`let _: () = ${items.code};`);
    if (elementOf(items).kind === "never") return writer.text(step.afterCount ? `0${step.afterCount}` : "");
    if (step.afterCount) writer.statement(`prism::json::index(&mut html.text, ${items.code}.len());`);
    if (step.ties) writer.statement(tieRows(step.ties, items, scope));
    writer.text(step.afterCount ?? "");
    const [index, reference] = ["index", "item"].map((hint) => scope.temporaries.variable(hint));
    writer.block(`for (${index}, ${reference}) in ${items.code}.iter().enumerate()`, () => {
      const entry = itemAt(items, reference);
      const [key, item] = hasPairs
        ? ["0", "1"].map((half) => member(entry, half, loop.list, scope))
        : [number(`(${index} as f64)`), entry];
      scope.instance!.rows.set(loop, { key, item });
      this.row(step);
    });
  }

  private row({ loop, row, isExact = true, mark }: Rows): void {
    const { writer, scope } = this;
    const { region } = loop.content;
    if (region.markCount || region.sources.some(({ kind }) => kind === "list")) this.declareMarks(region);
    this.steps(row);
    if (isExact !== true) writer.statement(`${rowsAreExact(loop)} &= ${printCondition(isExact, scope)};`);
    if (mark) writer.statement(`${markAt(mark)}.rows.extend(${marksOf(region)});`);
  }

  private slot(slot: Slot): void {
    const { writer } = this;
    const { name, depth, filled, unfilled, fallback, blank } = slot;
    const isGiven = `slots.names.contains(&${stringLiteral(name)})`;
    const fill = (): void => {
      writer.text(filled);
      writer.statement(`html.depth += ${depth};`);
      this.at(slot, () => writer.statement(`(slots.render)(html, ${stringLiteral(name)});`));
    };
    if (!blank)
      return writer.choose([
        [isGiven, fill],
        [undefined, () => writer.text(unfilled)],
      ]);
    const start = writer.declare("start", "html.text.len()");
    writer.choose([[isGiven, fill]]);
    const content = writer.declare("blank", `html.take_blank(${start}, ${filled.length})`);
    writer.block(`if html.text.len() == ${start}`, () => {
      writer.choose([
        [isGiven, () => writer.text(blank[0])],
        [undefined, () => writer.text(unfilled)],
      ]);
      this.steps(fallback);
      writer.block(`if let Some(content) = ${content}`, () => {
        writer.text(blank[1]);
        writer.statement("html.markup(&content);");
      });
    });
  }

  /** Writes what stands at a position, to whose depth the buffer has gone, and comes back from it. */
  private at({ depth, isInWorkingForm }: Position, write: () => void): void {
    const { writer } = this;
    const wasInForm = isInWorkingForm && writer.declare("was_in_form", "std::mem::replace(&mut html.is_in_form, true)");
    write();
    if (wasInForm) writer.statement(`html.is_in_form = ${wasInForm};`);
    writer.statement(`html.depth -= ${depth};`);
  }
}
