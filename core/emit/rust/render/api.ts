import type { Analysis } from "../../../analyze/model.js";
import { literalFields } from "../../../analyze/syntax.js";
import * as problems from "../../../diagnostics/rust.js";
import type { Crate } from "../crate.js";
import type { Expression, Surroundings } from "../expressions/scope.js";
import { block, identifier, snakeCase } from "../syntax.js";
import { storedName, type Type } from "../types/type.js";
import { noData } from "./data.js";
import { writeDocument } from "./page.js";
import type { Body, Renderers } from "./renderers.js";

interface Parameter {
  name: string;
  type: Type;
  /** Only the function that takes a context has it. */
  isOptional?: boolean;
}

/** Room for what the data adds, before the buffer first has to grow. */
const SPARE_CAPACITY = 1024;

/** Rust output only renders. These need the JavaScript request handler. */
function refuseServerCode({ module, summary, decorators }: Analysis, crate: Crate): void {
  const { serverLoad, actions, errorPage, layout, useLayout } = decorators;
  if (serverLoad) crate.report(module.file, problems.noServerLoad(), serverLoad);
  for (const action of actions) crate.report(module.file, problems.noActions(), action);
  if (errorPage) crate.report(module.file, problems.noErrorPage(), summary.tagAt);
  if (layout && useLayout) crate.report(module.file, problems.noNestedLayout(), useLayout);
}

/** Adds a component's public functions to its module. */
export function writeApi(analysis: Analysis, crate: Crate, renderers: Renderers): void {
  const { summary, decorators } = analysis;
  refuseServerCode(analysis, crate);
  const data = parameterFor(analysis, "data", crate);
  if (!data) {
    // Its owners' types are enough for a child.
    const isChild = crate.analyses.some(
      (other) =>
        other !== analysis &&
        other.served.nodes.some((node) => node.type === "child" && crate.analysisOf(node) === analysis),
    );
    if (!isChild || decorators.routes.length || decorators.layout)
      crate.report(analysis.module.file, problems.noDataType(summary.className), summary.tagAt);
    return;
  }
  const { items } = crate.modules.of(analysis.module.file);
  const add = (
    suffix: string,
    about: string,
    parameters: Parameter[],
    write: (body: Body, given: (name: string) => Expression) => void,
  ): void => {
    const name = identifier(`render_${snakeCase(summary.className)}_${suffix}`);
    const define = (head: string, taken: Parameter[], preamble: string[]): string[] => {
      const body = renderers.startBody(analysis);
      write(body, (wanted) =>
        argumentFor(
          taken.find((parameter) => parameter.name === wanted),
          body.scope,
        ),
      );
      const capacity = decorators.capacity ?? body.writer.staticLength + analysis.source.length + SPARE_CAPACITY;
      const start = [
        ...preamble,
        `let mut buffer = prism::Html::with_capacity(${capacity});`,
        "let html = &mut buffer;",
      ];
      return block(head, [...start, ...body.writer.finish(), "buffer.text"]);
    };
    const required = parameters.filter(({ isOptional }) => !isOptional);
    const list = (taken: Parameter[]): string[] =>
      taken.map((parameter) => `${parameter.name}: &${storedName(parameter.type)}`);
    const short = `pub fn ${name}(${list(required).join(", ")}) -> String`;
    const forwarded = `${name}_with(${[...parameters.map((parameter) => parameter.name), "&super::Context::default()"].join(", ")})`;
    const shortForm =
      required.length < parameters.length
        ? define(short, required, ["let context = &super::Context::default();"])
        : block(short, [forwarded]);
    const long = `pub fn ${name}_with(${[...list(parameters), "context: &super::Context"].join(", ")}) -> String`;
    items.push([`/// ${about}`, ...shortForm], define(long, parameters, []));
  };

  const tag = `\`<${summary.tag}>\``;
  add("component", `The ${tag} element.`, data, ({ content }, given) =>
    content.component(analysis, given("data"), () => {}, []),
  );
  add("component_content", `The content of the ${tag} element.`, data, ({ content }, given) =>
    content.contentOf(analysis, given("data"), false),
  );
  if (!decorators.routes.length) return;
  const layout = crate.layoutOf(analysis);
  const layoutData = (layout && parameterFor(layout, "layout", crate))?.map((parameter) => ({
    ...parameter,
    isOptional: !needsData(layout!, parameter.type),
  }));
  add("page", "The whole document.", [...data, ...(layoutData ?? [])], (body, given) =>
    writeDocument(analysis, given("data"), given("layout"), body),
  );
}

function argumentFor(parameter: Parameter | undefined, scope: Surroundings): Expression {
  if (!parameter) return noData(scope);
  const { name, type } = parameter;
  return type.kind === "optional" ? { code: `${name}.as_ref()`, type } : { code: name, type };
}

/** None where the component needs no data, and nothing at all where it needs some of an unknown type. */
function parameterFor(analysis: Analysis, name: string, crate: Crate): Parameter[] | undefined {
  const type = crate.dataTypeOf(analysis);
  const { kind } = (type?.kind === "optional" ? type.inner : type) ?? {};
  if (type && (kind === "struct" || kind === "variants" || kind === "record")) return [{ name, type }];
  const { served, decorators } = analysis;
  const defaults = literalFields(decorators.defaults);
  const lacksField = served.references.some(
    ({ node, meaning, isInHandler }) =>
      meaning.kind === "data" && !isInHandler && !defaults.has((node as { name: string }).name),
  );
  return lacksField && !decorators.noSSRData ? undefined : [];
}

function needsData({ decorators }: Analysis, type: Type): boolean {
  const defaults = literalFields(decorators.defaults);
  if (decorators.noSSRData || type.kind === "optional" || type.kind === "record") return false;
  return (
    type.kind !== "struct" ||
    [...type.fields].some(([key, field]) => field.type.kind !== "optional" && !defaults.has(key))
  );
}
