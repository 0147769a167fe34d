import type TypeScript from "typescript";
import type { DataType, Sources, TypeQuestion } from "../../core/tooling.js";
import { loadTypeScript } from "../load-typescript.js";
import { asTypeScript } from "../type-resolver.js";
import { TypeConverter } from "./convert.js";
import { createProgram, findAmbientFiles } from "./program.js";

/** Asks TypeScript's checker what a type is. TypeScript is loaded by the first question. */
export function checkType(question: TypeQuestion, sources: Sources): DataType | undefined {
  const ts = loadTypeScript();
  const ask = (ambient: string[]): { type?: DataType; isComplete: boolean } => {
    const program = createProgram(ts, question, sources, ambient);
    const node = findType(ts, program.getSourceFile(asTypeScript(question.file))!, question.position);
    if (!node) return { isComplete: true };
    const converter = new TypeConverter(ts, program);
    return { type: converter.convert(node), isComplete: converter.isComplete };
  };
  try {
    const answer = ask([]);
    // Finding the project's global declarations means listing its folders, which few types are worth.
    const ambient = answer.isComplete ? [] : findAmbientFiles(ts, question.file, sources);
    return (ambient.length ? ask(ambient) : answer).type;
  } catch (error) {
    // A type can be deeper than the stack. The compiler warns of what is left unknown.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The outermost type around a position. What a class extends is not meant, but its type argument. */
function findType(ts: typeof TypeScript, node: TypeScript.Node, position: number): TypeScript.TypeNode | undefined {
  if (position < node.pos || position >= node.end) return undefined;
  if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return node;
  return ts.forEachChild(node, (child) => findType(ts, child, position));
}
