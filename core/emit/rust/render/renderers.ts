import type { Analysis, ChildNode } from "../../../analyze/model.js";
import type { Closing } from "../../../analyze/render/model.js";
import * as problems from "../../../diagnostics/rust.js";
import { unhandled } from "../../../unhandled.js";
import { shadowSheet } from "../../styles.js";
import type { Crate } from "../crate.js";
import { Untranslatable, type Expression, type Surroundings } from "../expressions/scope.js";
import { toValue } from "../expressions/values.js";
import { marksOf, printCondition } from "../plan/conditions.js";
import { unsendableFields } from "../plan/index.js";
import { block, itemPath } from "../syntax.js";
import { borrowedName, keyOf, type Type } from "../types/type.js";
import { Content, takesSlots } from "./content.js";
import { noData, withDefaults } from "./data.js";
import { Writer } from "./writer.js";

/** The function that renders one component's content from data of one type. */
interface Renderer {
  analysis: Analysis;
  type: Type;
  name: string;
  /** The one that first called for it. */
  owner?: Renderer;
}

/** How often a component may recur with new types before the recursion counts as endless. */
const MOST_SHAPES = 6;

/** A function's body that is being written. */
export interface Body {
  writer: Writer;
  content: Content;
  scope: Surroundings;
}

export const parameterType = (type: Type): string => borrowedName(type).replaceAll("'a ", "").replaceAll("'a", "'_");

/**
 * A component gets a function for each type of data that it is given. Like JavaScript, it then works on what its owner
 * really passes, whatever it declares, and nothing has to be copied into a struct of its own.
 */
export class Renderers {
  private readonly known = new Map<Analysis, Map<string, Renderer>>();
  private readonly waiting: Renderer[] = [];

  constructor(private readonly crate: Crate) {}

  /** Starts a function of a component's module. */
  startBody(analysis: Analysis, owner?: Renderer): Body {
    const scope = this.crate.scopeOf(analysis);
    const writer = new Writer(scope.temporaries);
    return {
      scope,
      writer,
      content: new Content(writer, scope, (child, { type }, at) => this.pathFor(child, type, owner, at)),
    };
  }

  /** Writes all that have been called for, and those that they call for. */
  finish(): void {
    for (const renderer of this.waiting) this.crate.attemptIn(renderer.analysis, () => this.write(renderer));
  }

  private pathFor(analysis: Analysis, type: Type, owner?: Renderer, at?: ChildNode): string {
    const known = this.known.get(analysis) ?? new Map<string, Renderer>();
    this.known.set(analysis, known);
    if (!known.has(keyOf(type))) {
      let shapes = 0;
      for (let above = owner; above; above = above.owner) if (above.analysis === analysis) shapes++;
      if (shapes > MOST_SHAPES)
        throw new Untranslatable(problems.endlessData(analysis.summary.className), owner!.analysis.module.file, at!);
      const renderer = { analysis, type, name: `write_content_${known.size + 1}`, owner };
      known.set(keyOf(type), renderer);
      this.waiting.push(renderer);
    }
    return itemPath(this.crate.modules.of(analysis.module.file).name, known.get(keyOf(type))!.name);
  }

  private write(renderer: Renderer): void {
    const { analysis, type, name } = renderer;
    const { server, view } = analysis;
    const body = this.startBody(analysis, renderer);
    const { writer, content } = body;
    prepareData(analysis, { code: "given", type }, body);
    if (server.carries) writer.statement("let (start, alterations) = (html.text.len(), html.alterations);");
    content.declareMarks(view.region);
    writer.text(server.opening);
    content.steps(server.content ?? []);
    if (server.carrier === "attribute") this.writeCarried(body);
    for (const part of server.closing) this.writeClosing(part, body);
    const parameters = [
      "html: &mut prism::Html",
      "context: &super::Context",
      `given: ${parameterType(type)}`,
      "is_in_element: bool",
    ];
    const head = `pub(super) fn ${name}(${[...parameters, ...(takesSlots(analysis) ? ["slots: prism::Slots"] : [])].join(", ")})`;
    this.crate.modules.of(analysis.module.file).items.push(block(head, writer.finish()));
  }

  private writeClosing(part: Closing, body: Body): void {
    switch (part.kind) {
      case "html":
        return body.writer.text(part.html);
      case "styles":
        return this.writeStyles(body);
      case "carried":
        body.writer.text(`<!--${this.crate.plans.fingerprintOf(body.scope.instance!.analysis)}`);
        this.writeCarried(body);
        return body.writer.text("-->");
      case "lightChildren":
        return body.writer.statement('(slots.render)(html, "");');
      default:
        return unhandled(part);
    }
  }

  private writeStyles({ writer, scope }: Body): void {
    const css = shadowSheet(this.crate.styles.get(scope.instance!.analysis));
    if (!css) return;
    writer.text("<style");
    writer.statement('html.attribute(" nonce=\\"", context.nonce.map_or(Value::Undefined, Value::from));');
    writer.text(`>${css}</style>`);
  }

  private writeCarried({ writer, scope }: Body): void {
    const { analysis, data, given } = scope.instance!;
    const plan = this.crate.plans.of(analysis);
    if (!plan) return;
    const at = analysis.script.node?.superTypeArguments ?? analysis.summary.tagAt;
    for (const [path, reason] of unsendableFields(plan.need, data.type))
      this.crate.report(analysis.module.file, problems.noRustType(path, reason), at);
    const hasModuleObjects = analysis.server.moduleDefaults.some(({ isReference }) => isReference);
    const isExact = printCondition(!hasModuleObjects && analysis.server.isExact, scope);
    const atEnd = analysis.server.carrier === "comment";
    const tests = [
      ...(atEnd ? [] : ["is_in_element"]),
      ...(isExact === "false" ? [] : [`!(alterations == html.alterations && ${isExact})`]),
    ];
    // The start tag ends in `'>`.
    const position = atEnd ? "html.text.len()" : "start - 2";
    const values = [
      `&${plan.path}`,
      toValue(data, scope),
      toValue(given, scope),
      `&${marksOf(analysis.view.region)}`,
      position,
    ];
    const carry = (): void => writer.statement(`html.carry(${values.join(", ")});`);
    if (tests.length) writer.block(`if ${tests.join(" && ")}`, carry);
    else carry();
  }
}

/** Makes the body's expressions those of a component with this data. */
export function prepareData(analysis: Analysis, passed: Expression, { content, scope }: Body): void {
  const given = analysis.decorators.noSSRData ? noData(scope) : passed;
  const data = content.keep(withDefaults(given, analysis, scope), "data");
  const meanings = new Map(analysis.served.references.map(({ node, meaning }) => [node, meaning]));
  scope.instance = { analysis, data, given, meanings, rows: new Map() };
}
