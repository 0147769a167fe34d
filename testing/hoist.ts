import type * as ES from "@oxc-project/types";
import MagicString from "magic-string";
import type { Code } from "../adapter/transpile.js";
import { parseModule, type SourceMap } from "../core/tooling.js";

const HOISTED = /^(?:mock|unmock|deepUnmock|enableAutomock|disableAutomock)$/;

/** Moves `jest.mock(…)` above the imports, as babel-jest does: in CommonJS it only affects what is loaded after it. */
export function hoistMocks(code: string, file: string): Code {
  if (!/\bjest\s*\./.test(code)) return { code };
  // TypeScript reports a syntax error afterwards.
  const { body } = parseModule(code, file, () => {}).program;
  const mocks = body.filter((node) => node.type === "ExpressionStatement" && isMockCall(node.expression));
  if (mocks.length === 0) return { code };
  const globals = body.filter((node) => node.type === "ImportDeclaration" && node.source.value === "@jest/globals");
  const first = [...globals, ...mocks];
  const anchor = body.find((node) => !first.includes(node) && !("directive" in node && node.directive));
  const text = new MagicString(code);
  for (const { start, end } of first) {
    if (anchor && start > anchor.start) text.appendLeft(end, ";\n").move(start, end, anchor.start);
  }
  const map = text.generateMap({ source: file, includeContent: true, hires: "boundary" });
  return { code: text.toString(), map: { ...map } as SourceMap };
}

function isMockCall(node: ES.Expression): boolean {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  const { object, property } = node.callee;
  if (property.type !== "Identifier" || !HOISTED.test(property.name)) return false;
  return object.type === "Identifier" ? object.name === "jest" : isMockCall(object);
}
