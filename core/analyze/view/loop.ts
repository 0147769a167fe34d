import type * as ES from "@oxc-project/types";
import type { ForBlock } from "../../parse/ast.js";
import type { Loop, LoopVariable } from "../model.js";
import { keyName, namesIn, unwrap } from "../syntax.js";
import { UNKNOWN, isOnly, itemType, mayBe } from "../types.js";
import { buildFragment, resolved, type Place } from "./place.js";

export function buildLoop(block: ForBlock, place: Place): Loop {
  const { names } = place.context;
  const { pattern } = block;
  const loop: Loop = {
    type: "loop",
    id: place.nextLoopId(),
    span: { start: block.children[0]?.start ?? block.end, end: block.children.at(-1)?.end ?? block.end },
    pattern,
    list: resolved(block.list, place),
    mode: "items",
    itemPattern: pattern,
    itemType: UNKNOWN,
    variables: [],
    content: place.fragment,
    isWrapped: false,
  };
  const { collection, isPairs } = readEntries(block.list);
  const type = names.typeOf(collection ?? block.list);
  const [index, item, extra] = pattern.type === "ArrayPattern" ? pattern.elements : [];
  const takesApart =
    pattern.type === "ArrayPattern" &&
    (!index || index.type === "Identifier") &&
    item?.type !== "RestElement" &&
    !extra;

  // `entries()` makes new pairs each time, which would cost every row its identity.
  if (collection && takesApart && !mayBe(type, "map", "set")) {
    Object.assign(loop, {
      list: collection,
      mode: isOnly(type, "array", "tuple") ? "indexed" : "keyed",
      itemPattern: item ?? undefined,
    });
    loop.variables.push(...namesIn(index).map((name): LoopVariable => ({ name, loop, access: "index" })));
  } else if (isPairs || mayBe(type, "map")) loop.key = "pair";
  if (!loop.key && isOnly(type, "array", "tuple", "set")) loop.itemType = itemType(type);
  if (loop.itemPattern) loop.variables.push(...variablesOf(loop.itemPattern, loop, []));

  const inside = { ...place, variables: [...loop.variables, ...place.variables] };
  if (loop.itemPattern) names.resolve(loop.itemPattern, inside.variables, false, namesIn(loop.itemPattern));
  if (block.key) loop.key = resolved(block.key, inside);
  loop.content = buildFragment(block.children, inside, { loop, sources: [], markCount: 0 });
  const [only, second] = loop.content.nodes;
  loop.isWrapped = !only || !!second || only.type === "text";
  return loop;
}

function readEntries(list: ES.Expression): { collection?: ES.Expression; isPairs: boolean } {
  const call = unwrap(list);
  if (call.type !== "CallExpression") return { isPairs: false };
  const callee = unwrap(call.callee);
  if (callee.type !== "MemberExpression" || keyName(callee) !== "entries") return { isPairs: false };
  return { collection: call.arguments.length ? undefined : callee.object, isPairs: true };
}

function variablesOf(pattern: ES.Node, loop: Loop, keys: string[]): LoopVariable[] {
  if (pattern.type === "Identifier") return [{ name: pattern.name, loop, access: keys }];
  const byPattern = (node: ES.Node): LoopVariable[] => namesIn(node).map((name) => ({ name, loop, access: "pattern" }));
  if (pattern.type !== "ObjectPattern") return byPattern(pattern);
  return pattern.properties.flatMap((property) => {
    if (property.type === "RestElement") return byPattern(property);
    const key = keyName(property);
    return key === undefined ? byPattern(property.value) : variablesOf(property.value, loop, [...keys, key]);
  });
}
