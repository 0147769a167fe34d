import type * as ES from "@oxc-project/types";
import { keyName, unwrap, walk } from "../../analyze/syntax.js";
import type { Edit } from "../code.js";

const SEARCHES = /^(?:indexOf|lastIndexOf|includes|has|get)$/;
const PRIMITIVE = /^(?:Literal|TemplateLiteral|(?:Unary|Binary|Update)Expression)$/;

/**
 * The data gives a module's object with its reactive face, and the module gives it without. These edits take that face
 * off where the two may be compared, so that `plan === PLANS[1]` holds in the browser as it does on the server.
 *
 * @param names The module's names that the defaults use.
 */
export function compareUnwrapped(root: ES.Node, names: Set<string>, helper: () => string): Edit[] {
  const edits: Edit[] = [];
  const wrap = ({ start, end }: ES.Node): void =>
    void edits.push({ start, end: start, text: `${helper()}((` }, { start: end, end, text: "))" });
  const isOfModule = (expression: ES.Expression): boolean => {
    const node = unwrap(expression);
    return node.type === "MemberExpression"
      ? isOfModule(node.object)
      : node.type === "Identifier" && names.has(node.name);
  };
  walk(root, (node) => {
    if (node.type === "BinaryExpression" && /^[=!]==?$/.test(node.operator)) {
      const sides = [node.left, node.right] as ES.Expression[];
      if (sides.every(mayBeObject)) sides.forEach(wrap);
    } else if (node.type === "CallExpression") {
      const [callee, [sought]] = [unwrap(node.callee), node.arguments];
      const isSearch = callee.type === "MemberExpression" && SEARCHES.test(keyName(callee) ?? "") && isOfModule(callee);
      if (isSearch && sought && sought.type !== "SpreadElement" && mayBeObject(sought)) wrap(sought);
    }
  });
  return edits;
}

function mayBeObject(expression: ES.Expression): boolean {
  const node = unwrap(expression);
  return !PRIMITIVE.test(node.type) && !(node.type === "Identifier" && node.name === "undefined");
}
