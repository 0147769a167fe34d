import type { Analysis } from "../../analyze/model.js";
import { routingOf } from "../../analyze/pages/routing.js";
import type { ModuleDefault } from "../../analyze/plan/defaults.js";
import type { Project } from "../../project/index.js";
import type { Emitted } from "../client/index.js";
import { lines, objectLiteral, propertyKey, quote } from "../code.js";
import { ScriptPrinter } from "../script.js";
import type { Styles } from "../styles.js";
import { typeTable } from "../type-table.js";
import { printList, printNeed, printShown } from "./needs.js";
import { printPage } from "./pages.js";
import { ServerPrinter } from "./printer.js";
import { printStringFunction } from "./promises.js";
import { RenderParts, printRender } from "./render.js";
import { printScript } from "./script.js";
import { printStream } from "./stream.js";

export function emitServer(analysis: Analysis, project: Project, styles?: Styles): Emitted {
  const printer = new ServerPrinter(analysis);
  const scriptPrinter = new ScriptPrinter(analysis, project, "prism-sfc/internal/server");
  const parts = new RenderParts(printer, scriptPrinter, styles);
  const body = lines([
    printScript(printer, scriptPrinter),
    printPlan(printer, scriptPrinter),
    printRender(printer, parts),
    printExports(printer),
    printPage(printer, parts, routingOf(analysis, project)),
    printStream(printer, parts),
  ]);
  return { draft: lines([printer.output.printImports(), ...printer.hoisted, body]), helpers: printer.output.helpers };
}

/** What the browser reads and where it finds it, and what other modules need to know of the component. */
function printPlan(printer: ServerPrinter, script: ScriptPrinter): string {
  const { analysis, output } = printer;
  const { summary, server } = analysis;
  const { own, ofPassive, ifRemade, named, types } = server.needs;
  const tag = quote(summary.tag);
  const plan = objectLiteral({
    tag,
    fingerprint: printFingerprint(printer),
    need: printer.need,
    shown: printShown(printer, server.shown),
    isFlat: analysis.isFlat,
    constants: printList(server.constants, quote),
    getDefaults: printModuleDefaults(server.moduleDefaults, script),
    supplied: printList(server.supplied, quote),
  });
  const component = objectLiteral({
    tag,
    need: ofPassive ? printNeed(printer, ofPassive) : printer.need,
    fingerprint: `${output.name("plan")}.fingerprint`,
    ifRemade: ifRemade && printNeed(printer, ifRemade),
    named: named && printNeed(printer, named),
    rowFields: server.rowFields === true || printList(server.rowFields, quote),
    render: output.name("render"),
    schema: `() => ${JSON.stringify(typeTable(analysis))}`,
  });
  return lines([
    ...types.map((type, position) => `const ${printer.typeAt(position)} = ${printNeed(printer, type)};`),
    `const ${printer.need} = ${printNeed(printer, own)};`,
    `const ${output.name("plan")} = ${plan};`,
    `${summary.className}[${output.helper("COMPONENT")}] = ${component};`,
  ]);
}

function printModuleDefaults(defaults: ModuleDefault[], script: ScriptPrinter): string | false {
  const parts = defaults.map(
    ({ field, value }) => `${field === undefined ? "..." : `${propertyKey(field)}: `}(${script.code(value)})`,
  );
  return parts.length > 0 && `() => ({ ${parts.join(", ")} })`;
}

function printFingerprint(printer: ServerPrinter): string {
  const { fingerprint, server } = printer.analysis;
  const children = printList(server.needs.children, (child) => `${printer.componentOf(child)}.fingerprint`);
  return children
    ? `new ${printer.use("JoinedFingerprint", quote(fingerprint), `() => ${children}`)}`
    : quote(fingerprint);
}

function printExports(printer: ServerPrinter): string {
  const { analysis, output, given, context } = printer;
  const [render, component, content] = ["render", "renderComponent", "renderContent"].map((name) => output.name(name));
  const { className } = analysis.summary;
  return lines([
    `const ${component} = ${printStringFunction(printer, `render${className}Component`, printer.use("renderElement", render, given, context))};`,
    `const ${content} = ${printStringFunction(printer, `render${className}Content`, `${render}(${given}, ${context}, "", undefined, undefined, 0, false, true)`)};`,
    `export { ${component} as render${className}Component, ${content} as render${className}Content };`,
  ]);
}
