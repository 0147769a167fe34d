import type * as ES from "@oxc-project/types";
import type { Script } from "../parse/ast.js";

export interface ComponentClass {
  node: ES.Class;
  /** The class itself, or the `export` around it. */
  statement: ES.Statement;
}

const PACKAGE = /^prism-sfc(\/|$)/;

export function findComponentClass(script: Script): ComponentClass | undefined {
  return findComponentClasses(script)[0];
}

/** The top-level classes that extend `Component`, under whichever name it was imported. */
export function findComponentClasses(script: Script): ComponentClass[] {
  const baseNames = namesOfComponent(script.program);
  const classes: ComponentClass[] = [];
  for (const statement of script.program.body) {
    const isExport = statement.type === "ExportNamedDeclaration" || statement.type === "ExportDefaultDeclaration";
    const node = isExport ? statement.declaration : statement;
    if (node?.type !== "ClassDeclaration" || node.declare || !node.superClass) continue;
    if (baseNames.includes(dottedName(node.superClass))) classes.push({ node, statement });
  }
  return classes;
}

/** `feed.page.prism` is `FeedPage`. The result starts with a letter, since the tag is made from it. */
export function classNameFromFile(file: string): string {
  const stem = file.replace(/^.*[\\/]/s, "").replace(/\.prism$/i, "");
  const words = stem.normalize().split(/[\P{ID_Continue}_]+/u);
  const name = words.map((word) => word.replace(/^./u, (initial) => initial.toUpperCase())).join("");
  return /^\p{ID_Start}/u.test(name) ? name : `Component${name || "File"}`;
}

function namesOfComponent(program: ES.Program): string[] {
  const names = ["Component"];
  for (const statement of program.body) {
    if (statement.type !== "ImportDeclaration" || !PACKAGE.test(statement.source.value)) continue;
    for (const specifier of statement.specifiers) {
      if (specifier.type === "ImportNamespaceSpecifier") names.push(`${specifier.local.name}.Component`);
      if (specifier.type !== "ImportSpecifier") continue;
      const { imported, local } = specifier;
      if ((imported.type === "Literal" ? imported.value : imported.name) === "Component") names.push(local.name);
    }
  }
  return names;
}

function dottedName(node: ES.Expression): string {
  if (node.type === "Identifier") return node.name;
  if (node.type !== "MemberExpression" || node.computed || node.object.type !== "Identifier") return "";
  return `${node.object.name}.${node.property.name}`;
}
