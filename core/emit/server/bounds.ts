import type { ChildNode } from "../../analyze/model.js";
import type { ServerPrinter } from "./printer.js";

/** The call that renders a child, within the owner's types where its own are looser. */
export function withinBound(
  printer: ServerPrinter,
  child: ChildNode,
  data: string | undefined,
  slots: string | undefined,
  render: (data: string | undefined, slots: string | undefined) => string,
): string {
  const { analysis, output } = printer;
  const { bounds } = analysis.server.needs;
  const index = bounds.findIndex((bound) => bound.child === child);
  if (index < 0) return render(data, slots);
  const [given, outside] = [output.name("childData"), output.name("outside")];
  const call = slots
    ? `(${given}, ${outside}) => ${render(given, `${outside}(${slots})`)}`
    : `(${given}) => ${render(given, slots)}`;
  const owner = bounds[index].isOpaque && output.name("declared");
  return printer.use("renderWithin", data, output.name(`bound${index}`), call, owner);
}

/** Once for a render, as finding the types of its objects takes a walk through the data. */
export function declareOwnType(printer: ServerPrinter): string {
  const { analysis, output } = printer;
  if (!analysis.server.needs.declared) return "";
  return `const ${output.name("declared")} = new ${printer.use("Declared", printer.data, output.name("dataType"))};`;
}
