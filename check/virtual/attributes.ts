import type * as ES from "@oxc-project/types";
import {
  findRouteMistake,
  parametersOf,
  parseRoute,
  unhandled,
  type Attribute,
  type ComponentUse,
  type Element,
} from "../../core/tooling.js";
import { EVENT, HELPERS, PREFIX, type TemplateCode } from "./code.js";
import { hasAttribute, staticValue, type CheckedComponent } from "./component.js";
import type { Writer } from "./writer.js";

export interface Context extends CheckedComponent {
  out: Writer;
  code: TemplateCode;
  /** Where the handlers start that are functions to call, and not statements to run. */
  callees: Set<number>;
}

type Host = Element | ComponentUse;
type AttributeOf<Type> = Extract<Attribute, { type: Type }>;

export function typeOfHost(host: Host, className: string): string {
  if (host.type === "ComponentUse") return `InstanceType<typeof ${host.name === "This" ? className : host.name}>`;
  if (host.namespace === "math") return "MathMLElement";
  const tag = JSON.stringify(host.name);
  return `import("prism-sfc/internal/typing/template").${host.namespace === "svg" ? "Svg" : "Html"}Element<${tag}>`;
}

export function writeAttribute(context: Context, host: Host, attribute: Attribute): void {
  const { out, code, analysis } = context;
  const hostType = typeOfHost(host, analysis.summary.className);
  const writeHost = (): void => out.silently(() => out.write(`${HELPERS}.some<${hostType}>()`));
  switch (attribute.type) {
    case "Dynamic":
      return code.use(attribute.value);
    case "Style":
      return attribute.declarations.forEach(({ value }) => code.use(value));
    case "Html":
      return code.expect("string | null | undefined", attribute.value, () => code.expression(attribute.value));
    case "Property":
      out.write("(");
      writeHost();
      out.write(")");
      out.access(attribute.name, { start: attribute.start, end: attribute.start + 1 + attribute.name.length });
      out.write(" = ");
      code.expression(attribute.value);
      return out.write(";\n");
    case "Ref":
      code.mention(() => {
        out.write("this");
        out.access(attribute.name, attribute);
      });
      return code.expect(`(typeof this)[${JSON.stringify(attribute.name)}]`, attribute, writeHost);
    case "Event":
      return writeHandler(context, host, attribute, hostType);
    case "Bind":
      return writeBind(context, host, attribute.target);
    case "To":
      return writeLink(context, attribute);
    case "Action":
      return mentionAction(context, attribute);
    case "Static":
    case "Load":
    case "Relative":
      return;
    default:
      return unhandled(attribute);
  }
}

/** The compiler checks that there is such an action. */
function mentionAction({ out, code, analysis, imported }: Context, attribute: AttributeOf<"Action">): void {
  const { actions, useLayout } = analysis.decorators;
  const isOwn = actions.some(({ name }) => name === attribute.name);
  if (!isOwn && !(useLayout && imported(useLayout.name))) return;
  code.mention(() => {
    out.write(isOwn ? "this" : `${useLayout!.name}.prototype`);
    out.access(attribute.name, attribute);
  });
}

function writeHandler(
  { code, callees }: Context,
  host: Host,
  { name, body }: AttributeOf<"Event">,
  hostType: string,
): void {
  const isCustom = host.type === "ComponentUse" || host.name.includes("-");
  const parameter = `${EVENT}: ${HELPERS}.${isCustom ? "Custom" : ""}EventOf<${hostType}, ${JSON.stringify(name)}>`;
  const [first] = body;
  const only = body.length === 1 && first.type === "ExpressionStatement" ? first.expression : undefined;
  code.closure(parameter, () => {
    if (!only) code.copy(body);
    else if (callees.has(first.start)) code.expect(`(${parameter}) => unknown`, only, () => code.expression(only));
    else code.expression(only);
  });
}

function writeBind({ out, code }: Context, host: Host, target: ES.Expression): void {
  code.expect(boundType(host), target, () => code.expression(target));
  code.closure("", () => {
    code.copy([target]);
    out.write(` = ${HELPERS}.some<never>();`);
  });
}

/** A choice gives back whatever its `$value` is. */
function boundType(host: Host): string {
  const type = staticValue(host, "type")?.toLowerCase();
  if (host.name === "select") return hasAttribute(host, "multiple") ? "unknown[] | null | undefined" : "unknown";
  if (type === "radio" || (type === undefined && hasAttribute(host, "type"))) return "unknown";
  return `${type === "checkbox" ? "boolean | unknown[]" : "string | number"} | null | undefined`;
}

function writeLink({ out, code, analysis, imported }: Context, { page, parameters }: AttributeOf<"To">): void {
  const { className } = analysis.summary;
  const isOwn = page.name === "This" || page.name === className;
  const routes = (isOwn ? analysis.summary : imported(page.name))?.decorators.routes ?? [];
  const patterns = routes
    .filter(({ name }) => !findRouteMistake(name))
    .map(({ name }) => parametersOf(parseRoute(name, "/")));
  const names = patterns.find((found) => found.length === parameters.length);
  const pageClass = isOwn ? className : page.name;
  code.mention(() => (page.name === "This" ? out.write(className) : out.mention(page.name, page)));
  parameters.forEach((parameter, index) => {
    const type = `${HELPERS}.RouteParameter<InstanceType<typeof ${pageClass}>["data"], ${JSON.stringify(names?.[index] ?? PREFIX)}>`;
    code.expect(type, parameter, () => code.expression(parameter));
  });
}
