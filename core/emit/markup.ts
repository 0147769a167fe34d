import type { ElementNode, HtmlBinding, ViewNode } from "../analyze/model.js";
import { call, objectLiteral, quote } from "./code.js";
import type { Printer } from "./printer.js";

/** Each of these ends where another of its kind starts. */
const ENDED_BY_ITS_KIND = /^(?:a|button|dd|dt|form|li|nobr)$/;

/** The statement that binds `#markup` in the browser. */
export function bindMarkup(printer: Printer, node: ElementNode, binding: HtmlBinding, element: string): string {
  const { analysis, output } = printer;
  const allowed = analysis.markup.map(({ summary }) => [summary.tag, summary.attributes.map(({ name }) => name)]);
  const components = allowed.length > 0 && JSON.stringify(Object.fromEntries(allowed));
  const helper = output.helper("markup", "#markup", "prism-sfc/internal/markup/index");
  return `${call(helper, element, `() => ${printer.expression(binding.value)}`, containerOf(printer, node), components)};`;
}

/** The expression that gives the content on the server. */
export function renderMarkup(printer: Printer, node: ElementNode, binding: HtmlBinding, depth: string): string {
  const { analysis, output } = printer;
  const listed = analysis.markup.map(({ className, summary }) =>
    objectLiteral({
      component: `${className}[${output.helper("COMPONENT", "#markup", "prism-sfc/internal/server")}]`,
      attributes: objectLiteral(
        Object.fromEntries(
          summary.attributes.map(({ name, field, parser }) => [name, `[${quote(field)}, ${output.helper(parser)}]`]),
        ),
      ),
      hasShadow: summary.decorators.shadow,
    }),
  );
  const components = listed.length ? [`[${listed.join(", ")}]`, output.name("context"), depth] : [];
  const helper = output.helper("renderMarkup", "#markup", "prism-sfc/internal/server/markup/index");
  return call(helper, printer.expression(binding.value), containerOf(printer, node), ...components);
}

function containerOf({ analysis, output }: Printer, container: ElementNode): string {
  const { served, options } = analysis;
  const holdsIt = (node: ViewNode): node is ElementNode =>
    node.type === "element" && node.start <= container.start && container.end <= node.end;
  const around = new Set(
    served.nodes
      .filter(holdsIt)
      .map(({ name }) => name)
      .filter((name) => ENDED_BY_ITS_KIND.test(name)),
  );
  const extension =
    Object.keys(options.allowMarkup).length > 0 &&
    call(
      output.helper("extendAllowList", "allowMarkup", "prism-sfc/internal/markup/extension"),
      JSON.stringify(options.allowMarkup),
    );
  return objectLiteral({
    name: quote(container.name),
    around: around.size > 0 && JSON.stringify([...around]),
    extension,
  });
}
