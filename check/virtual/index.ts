import type * as ES from "@oxc-project/types";
import type { Analysis } from "../../core/tooling.js";
import { TemplateCode } from "./code.js";
import type { CheckedComponent } from "./component.js";
import { decoratorsOf, writeDecorators } from "./decorators.js";
import { writeAddedMembers } from "./members.js";
import { parameterTypes, writeServerChecks } from "./server-code.js";
import { TYPES, writeSurroundings } from "./surroundings.js";
import { writeNodes } from "./template.js";
import { Writer, type Edit } from "./writer.js";

const UNTYPED = `<${TYPES}.UntypedData>`;

/** A TypeScript module that has the same types, and the same mistakes, as a component. It is never run. */
export function toVirtualModule(component: CheckedComponent): Writer {
  const { analysis } = component;
  const { module, script, summary } = analysis;
  const out = new Writer(analysis.source, summary.tagAt);
  const writeBody = (): void => writeClassBody(out, component);

  if (module.script) {
    const removed = [...decoratorsOf(script), ...module.script.rustStatements].map(({ start, end }) => ({
      start,
      end,
    }));
    const added = script.node ? classEdits(out, script.node, summary.className, writeBody) : [];
    out.copy(module.script, [
      ...removed,
      ...added,
      ...parameterTypes(out, analysis),
      ...packageImports(out, script.statements),
    ]);
  }
  if (!script.node) {
    out.write(`\n;class ${summary.className} extends Component${UNTYPED} {`);
    writeBody();
    out.write("}\n");
  }
  writeSurroundings(out, analysis);
  return out;
}

/** Anywhere else, "prism-sfc" is the compiler. */
function packageImports(out: Writer, statements: ES.Statement[]): Edit[] {
  return statements
    .filter((node) => node.type === "ImportDeclaration")
    .filter(({ source }) => /^prism-sfc(\/runtime)?$/.test(source.value))
    .map(({ source }) => ({ ...source, write: () => out.write('"prism-sfc/internal/typing/script"', source) }));
}

function classEdits(out: Writer, node: ES.Class, className: string, writeBody: () => void): Edit[] {
  const insert = (at: number, write: () => void): Edit => ({ start: at, end: at, write });
  const edits = [insert(node.body.end - 1, writeBody)];
  if (!node.superTypeArguments) edits.push(insert(node.superClass!.end, () => out.write(UNTYPED)));
  if (!node.id) {
    const keyword = out.source.lastIndexOf("class", (node.typeParameters ?? node.superClass!).start);
    edits.push(insert(keyword + "class".length, () => out.write(` ${className}`)));
  }
  return edits;
}

/** A static block sees private members, and leaves no trace in the class's type or its declaration file. */
function writeClassBody(out: Writer, component: CheckedComponent): void {
  const { analysis } = component;
  const generics = analysis.script.node?.typeParameters;
  const names = generics ? `<${generics.params.map(({ name }) => name.name).join(", ")}>` : "";
  out.silently(() => {
    out.write("\n;");
    writeAddedMembers(out, analysis);
    out.write("static { void function ");
    if (generics) out.copy(generics);
    out.write(`(this: ${analysis.summary.className}${names}): void {\n`);
  });
  const context = { ...component, out, code: new TemplateCode(out, analysis.references), callees: calleesOf(analysis) };
  writeDecorators(context);
  writeServerChecks(context);
  writeNodes(context, analysis.module.component!.template);
  out.write("}; }\n");
}

function calleesOf({ nodes }: Analysis): Set<number> {
  const bindings = nodes.flatMap((node) => ("bindings" in node ? node.bindings : []));
  return new Set(
    bindings.flatMap((binding) => (binding.type === "event" && binding.callee ? binding.body[0].start : [])),
  );
}
