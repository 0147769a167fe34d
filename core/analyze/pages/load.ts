import type * as ES from "@oxc-project/types";
import type { Report } from "../../diagnostics/diagnostic.js";
import * as problems from "../../diagnostics/pages.js";
import { isPage } from "../decorators.js";
import { freeNames } from "../free-names.js";
import { Reachable, isImported, type ComponentCode } from "../reachability/reachable.js";
import { isFunction, keyName, namesIn, unwrap, walk } from "../syntax.js";

/** The parts of an address that change from one page to the next. */
const OF_THE_PAGE = /^(?:href|pathname|search|hash|toString)$/;
/** The parts of a URL, a request or a visit that hold the host. */
const WITH_THE_HOST = /^(?:url|request|href|origin|host|hostname|toString|toJSON)$/;

/** Warns of the two ways in which `load` commonly goes to the wrong address. */
export function checkLoad(code: ComponentCode, report: Report): void {
  const { script, summary, options } = code;
  const { decorators } = summary;
  if (!script.members.has("load") || !(isPage(decorators) || decorators.layout || decorators.endpoint)) return;
  const reachable = new Reachable(code, { followsBareThis: false });
  reachable.useMember("load");
  const reached = [
    ...[...reachable.members].flatMap((member) => ("value" in member && member.value) || []),
    ...[...reachable.parts].filter((part) => !isImported(part) && part.type !== "ExportNamedDeclaration"),
  ];
  const globals = new Set<ES.Node>(
    reached
      .flatMap((node) => freeNames([node]))
      .flatMap(({ node, isAssigned }) =>
        node.type === "Identifier" && !isAssigned && !script.bindings.has(node.name) ? node : [],
      ),
  );
  const isGlobal = (node: ES.Node, name: string): boolean => {
    if (node.type === "Identifier") return node.name === name && globals.has(node);
    const holders = ["window", "globalThis", "self", "document"];
    return (
      node.type === "MemberExpression" &&
      keyName(node) === name &&
      holders.some((holder) => isGlobal(unwrap(node.object), holder))
    );
  };

  for (const node of reached) findLocationReads(node, isGlobal, (at) => report(problems.locationInLoad(), at));
  if (options.context === "client") return;
  for (const { value } of script.members.get("load")!) {
    if (value && isFunction(value)) findFetchesOfUrl(value, isGlobal, (at) => report(problems.fetchOfOwnUrl(), at));
  }
}

type IsGlobal = (node: ES.Node, name: string) => boolean;

function findLocationReads(code: ES.Node, isGlobal: IsGlobal, found: (at: ES.Node) => void): void {
  walk(code, (node) => {
    if (node.type === "AssignmentExpression") {
      findLocationReads(node.right, isGlobal, found);
      return false;
    }
    if (node.type === "UnaryExpression" && node.operator === "typeof") return false;
    const object = node.type === "MemberExpression" && unwrap(node.object);
    const isPart = !!object && isGlobal(object, "location");
    if (isPart ? OF_THE_PAGE.test(keyName(node as ES.MemberExpression) ?? "href") : isGlobal(node, "location"))
      found(node);
    else if (!isPart) return true;
    return false;
  });
}

function findFetchesOfUrl(
  load: ES.Function | ES.ArrowFunctionExpression,
  isGlobal: IsGlobal,
  found: (at: ES.Node) => void,
): void {
  const withHost = new Set<string>();
  const declare = (pattern: ES.Node | undefined): void => {
    if (pattern?.type !== "ObjectPattern") return namesIn(pattern).forEach((name) => withHost.add(name));
    for (const property of pattern.properties) {
      if (property.type === "Property" && WITH_THE_HOST.test(keyName(property) ?? "")) declare(property.value);
    }
  };
  /** Only what starts the address can give its host. */
  const hasHost = (expression: ES.Argument | undefined): boolean => {
    if (!expression || expression.type === "SpreadElement") return false;
    const node = unwrap(expression);
    if (node.type === "Identifier") return withHost.has(node.name);
    if (node.type === "MemberExpression") return WITH_THE_HOST.test(keyName(node) ?? "") && hasHost(node.object);
    if (node.type === "BinaryExpression") return hasHost(node.left as ES.Expression);
    if (node.type === "TemplateLiteral")
      return node.expressions.some(
        (hole, index) =>
          /^$|\/\/$/.test(index ? node.quasis[index].value.raw || "-" : node.quasis[0].value.raw) && hasHost(hole),
      );
    if (node.type !== "NewExpression" && node.type !== "CallExpression") return false;
    const isAddress = ["URL", "Request", "String"].some((name) => isGlobal(node.callee, name));
    return isAddress ? node.arguments.some(hasHost) : hasHost(node.callee);
  };

  declare(load.params[1]);
  walk(load, (node) => {
    if (node.type === "VariableDeclarator" && hasHost(node.init ?? undefined)) declare(node.id);
    if (node.type === "CallExpression" && isGlobal(node.callee, "fetch") && hasHost(node.arguments[0]))
      found(node.callee);
  });
}
