import { rmSync } from "node:fs";
import type ts from "typescript";
import { isFile, readBytes } from "../adapter/files.js";
import { BuildError, displayPath } from "../adapter/report.js";
import type { Checked } from "./check.js";
import { componentBehind, declarationFileOf, isComponentDeclaration } from "./files.js";
import { writeIfChanged } from "./output.js";
import { virtualFileOf } from "./program.js";

const HEADER = "// Written by `prism check --declarations`. Changes will be lost.";

const isOurs = (file: string): boolean => readBytes(file)?.toString().startsWith(HEADER) ?? false;

/** Writes `card.d.prism.ts` beside each `card.prism`, and removes those that it wrote for components that are gone. */
export function writeDeclarations({ files, otherFiles, program }: Checked): void {
  const foreign = files.map(declarationFileOf).find((file) => isFile(file) && !isOurs(file));
  if (foreign) {
    throw new BuildError(
      `${displayPath(foreign)} was not written by prism check, so no declaration was written. Move or delete it.`,
    );
  }
  const texts = files.map((file) => declarationOf(program, file));
  files.forEach((file, index) => writeIfChanged(declarationFileOf(file), `${HEADER}\n${texts[index]}`));
  for (const file of otherFiles.filter(isComponentDeclaration))
    if (!isFile(componentBehind(file)) && isOurs(file)) rmSync(file);
}

function declarationOf(program: ts.Program, file: string): string {
  let declaration = "";
  program.emit(program.getSourceFile(virtualFileOf(file)), (_, text) => (declaration = text), undefined, true);
  // For an inferred type TypeScript makes up an import, with the name that it knows the component by.
  return declaration.replace(/(import\("[^"]*\.prism)\.[jt]s"/g, '$1"').replaceAll("\r\n", "\n");
}
