import MagicString from "magic-string";
import { parseSync } from "prism-sfc/internal/engines";
import { walk } from "../../../dist/core/tooling.js";
import guard from "../sandbox/inside/loop-guard.js?raw";

/** Makes every loop throw once it has kept the thread too long. Half-typed loops are often endless. */
export function guardLoops(code: string): string {
  const text = new MagicString(code);
  walk(parseSync("bundle.js", code, { sourceType: "module" }).program, (node) => {
    if (!/^(For|While|DoWhile)/.test(node.type)) return;
    const { body } = node as { body: { start: number; end: number } };
    text.appendLeft(body.start, "{ playgroundLoopGuard(); ").prependLeft(body.end, " }");
  });
  return `{ ${guard} }\n${text}`;
}
