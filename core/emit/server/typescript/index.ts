import type * as ES from "@oxc-project/types";
import MagicString from "magic-string";
import { parseSync } from "prism-sfc/internal/engines";
import type { Analysis } from "../../../analyze/model.js";
import { literalFields, unwrap, walk } from "../../../analyze/syntax.js";
import { quote } from "../../code.js";
import { Output } from "../../output.js";
import { tidyImports } from "./imports.js";

const SIGNATURES = "prism-sfc/internal/server/signatures";
type Signature = "ElementFunction" | "Given" | "LayoutData" | "RenderFunction" | "Steps" | "StreamFunction";

/**
 * Makes a server module, with the script's types still in it, one that passes `tsc --strict`. What it exports is typed
 * by the component's data. Its insides are `any`, because a render has to cope with data that contradicts its type.
 */
export function annotateModule(code: string, analysis: Analysis): string {
  const { program } = parseSync("component.ts", code);
  const text = new MagicString(code);
  const output = new Output<Signature>(analysis.source, SIGNATURES);
  const prefix = output.name("");
  const isGenerated = (node: ES.Node): node is ES.Node & { name: string } =>
    node.type === "Identifier" && node.name.startsWith(prefix);
  const signatures = signaturesOf(program, analysis, output);

  walk(program, (node) => {
    if (node.type === "VariableDeclarator" && isGenerated(node.id)) {
      text.appendLeft(node.id.end, `: ${signatures.get(node.id.name) ?? "any"}`);
      // The conditional type of a signature is not one that a plain function can be assigned to.
      if (signatures.has(node.id.name))
        text.prependRight(node.init!.start, "(").appendLeft(node.init!.end, ") as never");
    } else if (node.type === "MemberExpression" && node.computed && isGenerated(node.property)) {
      text.prependRight(node.object.start, "(").appendLeft(node.object.end, " as any)");
    } else if (
      node.type === "FunctionDeclaration" ||
      node.type === "FunctionExpression" ||
      node.type === "ArrowFunctionExpression"
    ) {
      const isOurs = node.params.length > 0 && isGenerated(node.params[0]);
      for (const parameter of node.params) annotateParameter(text, node, parameter, isOurs);
      if (isOurs && node.generator)
        text.appendLeft(code.lastIndexOf(")", node.body!.start) + 1, `: ${output.helper("Steps")}`);
    }
  });
  tidyImports(text, program);
  return `${output.printImports().replace("import", "import type")}\n${text}\n`;
}

/** A template's callbacks get no types from `any`, and a script need not have been written for `noImplicitAny`. */
function annotateParameter(text: MagicString, owner: ES.Node, parameter: ES.ParamPattern, isOptional: boolean): void {
  if (parameter.type === "TSParameterProperty") return;
  const target = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
  if (target.typeAnnotation) return;
  // A simple default says what the type is.
  if (
    parameter.type === "AssignmentPattern" &&
    target.type === "Identifier" &&
    parameter.right.type === "Literal" &&
    parameter.right.value !== null
  )
    return;
  const mark = isOptional && parameter.type === "Identifier" ? "?" : "";
  text.appendLeft(target.end, parameter.type === "RestElement" ? ": any[]" : `${mark}: any`);
  if (!text.original.slice(owner.start, parameter.start).includes("("))
    text.appendRight(parameter.start, "(").appendLeft(parameter.end, ")");
}

/** The type of each render and stream function, by its local name. */
function signaturesOf(program: ES.Program, analysis: Analysis, output: Output<Signature>): Map<string, string> {
  const { summary, decorators } = analysis;
  const data = `${output.helper("Given")}<typeof ${summary.className}, ${defaultedFields(analysis)}>`;
  const layout = decorators.useLayout ? `, ${output.helper("LayoutData")}<typeof ${decorators.useLayout.name}>` : "";
  const signatures = new Map<string, string>();
  for (const node of program.body) {
    for (const { local, exported } of node.type === "ExportNamedDeclaration" ? node.specifiers : []) {
      if (local.type !== "Identifier" || exported.type !== "Identifier" || !local.name.startsWith(output.name("")))
        continue;
      const ofString = exported.name.endsWith("Component") ? "ElementFunction" : "RenderFunction";
      const signature = exported.name.startsWith("stream") ? "StreamFunction" : ofString;
      signatures.set(local.name, `${output.helper(signature)}<${data}${layout}>`);
    }
  }
  return signatures;
}

/** As a type. Where the defaults are not spelt out, any field may have one. */
function defaultedFields({ decorators: { defaults, noSSRData } }: Analysis): string {
  const literal = defaults && unwrap(defaults);
  const isSpeltOut =
    !literal || (literal.type === "ObjectExpression" && literal.properties.every(({ type }) => type === "Property"));
  if (noSSRData || !isSpeltOut) return "string";
  return [...literalFields(defaults).keys()].map(quote).join(" | ") || "never";
}
