import type * as ES from "@oxc-project/types";
import type { TemplateNode } from "../../parse/ast.js";
import { childrenOf } from "../../parse/traverse.js";
import type { ChildNode, Fragment, Loop, RowOrigins } from "../model.js";
import { findInputs, findRowNeed, type Code } from "../reads/index.js";
import type { Need } from "../reads/need.js";
import { isFunction, literalFields, unwrap, walk } from "../syntax.js";
import { forEachNode } from "../view/traverse.js";
import type { Dependences } from "./volatility.js";

/**
 * Rows are matched to their items by position wherever the browser is sure to get the server's items. This marks the
 * rest for the server to tie to their items: lists of volatile expressions, and children that are given one.
 */
export function planTies(code: Code, dependences: Dependences): RowOrigins {
  const origins: RowOrigins = { fields: [], code: [] };
  const named = new Set<string>();
  const isVolatile = (expression: ES.Expression): boolean => {
    const dependence = dependences.of(expression);
    if (dependence.fields === true) origins.fields = true;
    else for (const field of dependence.fields) named.add(field);
    if (!dependence.isVolatile) origins.code.push(...dependence.code);
    return dependence.isVolatile;
  };

  const planChild = (child: ChildNode, fragment: Fragment): void => {
    const { data, summary } = child;
    const { passive, noSSRData, endpoint } = summary.decorators;
    if (!data || passive || noSSRData || endpoint || !mayHaveRows(summary.module.component?.template ?? [])) return;
    const parts = data.kind === "shared" ? [{ name: undefined, ...data }] : data.parts;
    const tied = parts.filter(({ value, source }) => !isFunction(unwrap(value)) && isVolatile(value) && !source);
    if (!tied.length) return;
    const names = tied.flatMap(({ name }) => name ?? []);
    const inputs = findInputs(
      tied.map(({ value }) => value),
      fragment,
      code,
    );
    child.ties = { inputs, fields: names.length < tied.length || names };
  };

  forEachNode(code.view, (node, fragment) => {
    if (node.type === "child") planChild(node, fragment);
    if (node.type === "loop" && isVolatile(node.list) && !node.source)
      node.ties = { inputs: findInputs([node.list], fragment, code), item: findCopied(node, code, dependences) };
  });
  return origins.fields === true ? origins : { ...origins, fields: [...named] };
}

/** What tells one computed item from another: the fields that its row reads, or if those are not known, that it is made with. */
function findCopied(loop: Loop, code: Code, dependences: Dependences): Need {
  const item = findRowNeed(loop, code);
  for (const root of item.isWhole ? [loop.list, ...dependences.of(loop.list).code] : []) {
    walk(root, (node) => {
      if (node.type === "ObjectExpression")
        for (const name of literalFields(node).keys()) item.field(name).isRead = true;
    });
  }
  return item;
}

function mayHaveRows(nodes: TemplateNode[]): boolean {
  return nodes.some(
    (node) => node.type === "ForBlock" || node.type === "ComponentUse" || mayHaveRows(childrenOf(node)),
  );
}
