import * as problems from "../../diagnostics/pages.js";
import { closest } from "../../diagnostics/suggest.js";
import type { Attribute, TemplateNode } from "../../parse/ast.js";
import { findComponentClass } from "../../project/index.js";
import type { Context } from "../context.js";
import { isPage } from "../decorators.js";
import type { Tag } from "../model.js";
import { keyName } from "../syntax.js";
import { layoutsOf } from "./layouts.js";

/** Checks where `@Server` and `@Action` are. */
export function checkServerCode({ summary, options, project, report }: Context): void {
  const { serverLoad, actions, routes, layout, endpoint } = summary.decorators;
  const isRouted = routes.length > 0 || layout;
  const uses = [
    ...(serverLoad ? [{ decorator: "Server", at: serverLoad, isReached: isRouted || !!endpoint }] : []),
    ...actions.map((at) => ({ decorator: "Action", at, isReached: isRouted })),
  ];
  for (const { decorator, at, isReached } of uses) {
    if (!isReached) report(problems.misplacedServerCode(decorator), at);
    else if (options.context === "client") {
      const fix = 'Use context: "isomorphic", which has a server.';
      report(problems.decoratorConflict(`@${decorator}`, 'the "client" context', fix), at);
    }
  }
  for (const outer of actions.length ? layoutsOf(summary, project) : []) {
    for (const action of outer.module === summary.module ? [] : actions) {
      if (outer.decorators.actions.some(({ name }) => name === action.name))
        report(problems.duplicateAction(action.name, outer.className), action);
    }
  }
}

/** `#action`: makes `tag` a form that posts to that action, with a script or without. */
export function addAction(
  action: Attribute & { type: "Action" },
  form: TemplateNode,
  tag: Tag,
  context: Context,
): void {
  checkActionName(action, context);
  const lacks = (name: string): boolean =>
    ![...tag.attributes, ...tag.bindings].some((each) => "name" in each && each.name === name);
  if (lacks("method")) tag.attributes.push({ name: "method", value: "post" });
  // In any other encoding, a browser posts a file's name and not the file.
  if (lacks("enctype") && hasFileInput(form)) tag.attributes.push({ name: "enctype", value: "multipart/form-data" });
  tag.bindings.push({
    type: "attribute",
    name: "action",
    value: { kind: "action", name: action.name },
    isBoolean: false,
  });
}

function checkActionName(action: Attribute & { type: "Action" }, { summary, project, report }: Context): void {
  const { decorators, module } = summary;
  if (!isPage(decorators) && !decorators.layout) return report(problems.actionOutsidePage(action.name), action);
  const names = [summary, ...layoutsOf(summary, project)].flatMap((each) =>
    each.decorators.actions.map(({ name }) => name),
  );
  if (names.includes(action.name)) return;
  const members = (module.script && findComponentClass(module.script)?.node.body.body) ?? [];
  const isMethod = members.some((member) => member.type === "MethodDefinition" && keyName(member) === action.name);
  report(problems.unknownAction(action.name, isMethod, closest(action.name, names)), action);
}

function hasFileInput(node: TemplateNode): boolean {
  switch (node.type) {
    case "Text":
      return false;
    case "Slot":
      return node.fallback.some(hasFileInput);
    case "IfBlock":
      return node.branches.some(({ children }) => children.some(hasFileInput));
    case "ForBlock":
    case "ComponentUse":
      return node.children.some(hasFileInput);
    case "Element":
      return node.name === "input"
        ? node.attributes.some((each) => each.type === "Static" && each.name === "type" && /^file$/i.test(each.value))
        : node.children.some(hasFileInput);
  }
}
