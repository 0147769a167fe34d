import type * as ES from "@oxc-project/types";
import type MagicString from "magic-string";
import { parseSync, transformSync, visitorKeys } from "prism-sfc/internal/engines";
import { declaredBy } from "../../../analyze/syntax.js";

/**
 * Drops the imports that only the browser's code used, and marks those of types. Erasing types does both for
 * JavaScript output, but a user's compiler would follow them, or keep them under `verbatimModuleSyntax`.
 */
export function tidyImports(text: MagicString, program: ES.Program): void {
  const imports = program.body.filter((node) => node.type === "ImportDeclaration");
  const erased = parseSync("component.js", transformSync("component.ts", text.original, { sourceType: "module" }).code);
  const values = new Set(
    erased.program.body.flatMap((node) => (node.type === "ImportDeclaration" ? declaredBy(node) : [])),
  );
  const mentioned = new Set(program.body.filter((node) => node.type !== "ImportDeclaration").flatMap(identifiersIn));

  for (const node of imports) {
    if (node.specifiers.every(({ local }) => values.has(local.name))) continue;
    const from = text.original.slice(node.source.start, node.end);
    const statements = node.specifiers.flatMap((specifier) => {
      const { name } = specifier.local;
      return mentioned.has(name)
        ? `import ${values.has(name) ? "" : "type "}${clauseOf(specifier, text.original)} from ${from}`
        : [];
    });
    text.overwrite(node.start, node.end, statements.join("\n"));
  }
}

function clauseOf(specifier: ES.ImportDeclarationSpecifier, code: string): string {
  return specifier.type === "ImportSpecifier"
    ? `{ ${code.slice(specifier.imported.start, specifier.end)} }`
    : code.slice(specifier.start, specifier.end);
}

/** Those in types too, which `walk` leaves out. */
function identifiersIn(node: ES.Node | null | undefined): string[] {
  if (!node) return [];
  const fields = node as unknown as Record<string, ES.Node | ES.Node[] | null>;
  const inside = visitorKeys[node.type].flatMap((key) => fields[key]).flatMap(identifiersIn);
  return node.type === "Identifier" ? [node.name, ...inside] : inside;
}
