import type { Analysis } from "../../analyze/model.js";
import { routingOf } from "../../analyze/pages/routing.js";
import { constantDefaults, isFlat } from "../../analyze/plan/features.js";
import type { Project } from "../../project/index.js";
import type { Emitted } from "../client/index.js";
import { lines, objectLiteral, quote } from "../code.js";
import { ScriptPrinter } from "../script.js";
import type { Styles } from "../styles.js";
import { printPage } from "./pages.js";
import { ServerPrinter } from "./printer.js";
import { printStringFunction } from "./promises.js";
import { RenderParts, printRender } from "./render.js";
import { printSchema } from "./schema.js";
import { printScript } from "./script.js";
import { Shapes } from "./shapes.js";
import { printShown } from "./shown.js";
import { printStream } from "./stream.js";

export function emitServer(analysis: Analysis, project: Project, styles?: Styles): Emitted {
  const printer = new ServerPrinter(analysis);
  const scriptPrinter = new ScriptPrinter(analysis, project, "prism-sfc/internal/server");
  const parts = new RenderParts(printer, scriptPrinter, styles);
  const body = lines([
    printScript(printer, scriptPrinter),
    printPlan(printer),
    printRender(printer, parts),
    printExports(printer),
    printPage(printer, parts, routingOf(analysis, project)),
    printStream(printer, parts),
  ]);
  return { draft: lines([printer.output.printImports(), body]), helpers: printer.output.helpers };
}

/** What the browser reads and where it finds it, and what other modules need to know of the component. */
function printPlan(printer: ServerPrinter): string {
  const { analysis, output } = printer;
  const { summary, need, view, decorators } = analysis;
  const shapes = new Shapes(printer);
  const list = (names: string[]): string | false => names.length > 0 && `[${names.map(quote).join(", ")}]`;
  const tag = quote(summary.tag);
  const shape = shapes.ofNeed(need);
  const plan = objectLiteral({
    tag,
    shape: shapes.root,
    shown: printShown(printer, shapes, view.region.sources),
    isFlat: isFlat(analysis),
    constants: list(constantDefaults(analysis)),
    supplied: list(decorators.onGet.map(({ field }) => field.name)),
  });
  // A passive component sends nothing itself, but reads all of its data if an owner has to make it again.
  const ownersShape = analysis.passiveNeed ? shapes.ofNeed(analysis.passiveNeed) : shapes.root;
  const component = objectLiteral({
    tag,
    shape: ownersShape,
    moved: shapes.ofMoves(need),
    render: output.name("render"),
    schema: printSchema(analysis),
  });
  return lines([
    ...shapes.declarations,
    `const ${shapes.root} = ${shape};`,
    `const ${output.name("plan")} = ${plan};`,
    `${summary.className}[${output.helper("COMPONENT")}] = ${component};`,
  ]);
}

function printExports(printer: ServerPrinter): string {
  const { analysis, output, given, context } = printer;
  const [render, component, content] = ["render", "renderComponent", "renderContent"].map((name) => output.name(name));
  const { className } = analysis.summary;
  return lines([
    `const ${component} = ${printStringFunction(printer, `render${className}Component`, `${render}(${given}, ${context})`)};`,
    `const ${content} = ${printStringFunction(printer, `render${className}Content`, `${render}(${given}, ${context}, "", undefined, undefined, true)`)};`,
    `export { ${component} as render${className}Component, ${content} as render${className}Content };`,
  ]);
}
