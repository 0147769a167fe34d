import type * as ES from "@oxc-project/types";
import { findRouteMistake, parametersOf, parseRoute, type Analysis } from "../../core/tooling.js";
import type { Context } from "./attributes.js";
import { HELPERS } from "./code.js";
import { access, type Edit, type Writer } from "./writer.js";

export const SERVER_TYPES = 'import("prism-sfc/internal/typing/server")';

/** What routes give as `params`. A name that only some of them have counts, as the code may tell them apart. */
export function paramsType(patterns: string[]): string {
  const routes = patterns.filter((pattern) => !findRouteMistake(pattern)).map((pattern) => parseRoute(pattern, "/"));
  // A layout gets those of whichever page is in it.
  if (routes.length === 0) return "any";
  const names = new Set(routes.flatMap(parametersOf));
  return `{ ${[...names].map((name) => `${JSON.stringify(name)}: string`).join("; ")} }`;
}

const paramsOf = ({ decorators }: Analysis): string => paramsType(decorators.routes.map(({ name }) => name));

/** Holds `@Server` and `@Action` methods to what the server calls them with, and does with their results. */
export function writeServerChecks({ out, code, analysis }: Context): void {
  const { serverLoad, actions } = analysis.decorators;
  const params = paramsOf(analysis);
  if (serverLoad) code.expect(`${SERVER_TYPES}.ServerLoad<${params}>`, serverLoad, () => out.write("this.load"));
  for (const action of actions) {
    const method = `this${access(action.name)}`;
    code.expect(`${SERVER_TYPES}.Action<${params}>`, action, () => out.write(method));
    // Apart from its promise, which would bury the field that is wrong in the message.
    const result = `Awaited<ReturnType<(typeof this)[${JSON.stringify(action.name)}]>>`;
    const expected = `${SERVER_TYPES}.ActionResult<${result}, (typeof this)["data"]>`;
    code.expect(expected, action, () => out.write(`${HELPERS}.some<${result}>()`));
  }
}

/** Gives their parameters the types that the author left out, which TypeScript would not do for a method. */
export function parameterTypes(out: Writer, analysis: Analysis): Edit[] {
  const { serverLoad, actions } = analysis.decorators;
  const params = paramsOf(analysis);
  const visit = `${SERVER_TYPES}.ServerVisit<${params}>`;
  const annotate = (name: string, types: string[]): Edit[] => {
    const method = analysis.script.members.get(name)?.at(-1)?.value;
    const declared = method?.type === "FunctionExpression" ? method.params : [];
    return types.flatMap((type, index) => {
      const end = isUntyped(declared[index]) && declared[index].end;
      return end ? { start: end, end, write: () => out.silently(() => out.write(`: ${type}`)) } : [];
    });
  };
  return [
    ...(serverLoad ? annotate("load", [params, visit]) : []),
    ...actions.flatMap(({ name }) => annotate(name, ["FormData", visit])),
  ];
}

const isUntyped = (parameter?: ES.ParamPattern): boolean =>
  (parameter?.type === "Identifier" || parameter?.type === "ObjectPattern") && !parameter.typeAnnotation;
