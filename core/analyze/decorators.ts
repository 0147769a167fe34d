import type * as ES from "@oxc-project/types";
import * as problems from "../diagnostics/analyze.js";
import type { Report } from "../diagnostics/diagnostic.js";
import { closest } from "../diagnostics/suggest.js";
import type { Span } from "../parse/ast.js";
import { keyName, staticString, unwrap } from "./syntax.js";

/** A name or a string that a decorator was given. */
export interface Named extends Span {
  name: string;
}

export interface Hook {
  field: Named;
  method: string;
}

export interface Decorators {
  tagName?: Named;
  defaults?: ES.Expression;
  attributes: Named[];
  shadow: boolean;
  passive: boolean;
  /** Where it has `@Open`. */
  open?: Span;
  carry: Named[];
  globals: Named[];
  clientGlobals: (Named & { type?: ES.TSType })[];
  routes: Named[];
  layout: boolean;
  useLayout?: Named;
  errorPage: boolean;
  /** The method's name, at the `@Server` or the `@Action` on it. */
  serverLoad?: Named;
  actions: Named[];
  title?: ES.Expression;
  metadata?: ES.Expression;
  noSSRData: boolean;
  endpoint?: Named;
  capacity?: number;
  markup: Named[];
  onSet: Hook[];
  onGet: Hook[];
}

/** Reads the arguments into `found`, or gives false where they are not what `usage` shows. */
interface Reader {
  usage: string;
  read(found: Decorators, values: ES.Expression[], at: Span): boolean;
}

type KeyOf<Type> = {
  [Key in keyof Decorators]-?: NonNullable<Decorators[Key]> extends Type ? Key : never;
}[keyof Decorators];
type Convert<Result> = (value: ES.Expression) => Result | undefined;

const asString: Convert<Named> = (value) => {
  const name = staticString(value);
  return name === undefined ? undefined : { name, start: value.start, end: value.end };
};

const asName: Convert<Named & { type?: ES.TSType }> = (value) => {
  const inner = unwrap(value);
  if (inner.type !== "Identifier") return asString(inner);
  const type = value.type === "TSAsExpression" ? value.typeAnnotation : undefined;
  return { name: inner.name, start: inner.start, end: inner.end, type };
};

const asCount: Convert<number> = (node) =>
  node.type === "Literal" && Number.isSafeInteger(node.value) ? (node.value as number) : undefined;

const flag = (key: KeyOf<boolean>, usage: string): Reader => ({
  usage,
  read: (found, values) => (found[key] = values.length === 0),
});

const one = <Result>(key: KeyOf<Result>, convert: Convert<Result>, usage: string): Reader => ({
  usage,
  read(found, values) {
    const value = values.length === 1 && found[key] === undefined ? convert(values[0]) : undefined;
    if (value !== undefined) Object.assign(found, { [key]: value });
    return value !== undefined;
  },
});

const many = (key: KeyOf<Named[]>, convert: Convert<Named>, usage: string): Reader => ({
  usage,
  read(found, values) {
    const names = values.flatMap((value) => convert(value) ?? []);
    found[key].push(...names);
    return names.length === values.length && names.length > 0;
  },
});

const CLASS_DECORATORS = new Map<string, Reader>([
  ["TagName", one("tagName", asString, '@TagName("order-line")')],
  ["Default", one<ES.Expression>("defaults", (value) => value, "@Default({ count: 0 })")],
  ["Attributes", many("attributes", asName, "@Attributes(count, maxItems)")],
  ["Shadow", flag("shadow", "@Shadow")],
  ["Passive", flag("passive", "@Passive")],
  ["Open", { usage: "@Open", read: (found, values, at) => !values.length && !!(found.open = at) }],
  ["Carry", many("carry", asName, "@Carry(id, token)")],
  ["Globals", many("globals", asName, "@Globals(format)")],
  ["ClientGlobals", many("clientGlobals", asName, "@ClientGlobals(user as User)")],
  ["Page", many("routes", asString, '@Page("/user/:name")')],
  ["Layout", flag("layout", "@Layout")],
  ["UseLayout", one("useLayout", asName, "@UseLayout(MainLayout)")],
  ["ErrorPage", flag("errorPage", "@ErrorPage")],
  ["Title", one<ES.Expression>("title", (value) => value, "@Title(`${name} - Site`)")],
  ["Metadata", one<ES.Expression>("metadata", (value) => value, "@Metadata({ description })")],
  ["NoSSRData", flag("noSSRData", "@NoSSRData")],
  ["RenderFromEndpoint", one("endpoint", asString, '@RenderFromEndpoint("/story/:id")')],
  ["WithCapacity", one("capacity", asCount, "@WithCapacity(800)")],
  ["Markup", many("markup", asName, "@Markup(UserLink)")],
]);

/** Reads a decorator on the public method `method`, or gives false where it is not used as `usage` shows. */
interface MethodReader {
  usage: string;
  read(found: Decorators, values: ES.Expression[], method: Named): boolean;
}

const hook = (key: "onSet" | "onGet"): MethodReader => ({
  usage: `@${key}(field), on a public method`,
  read(found, values, { name: method }) {
    const fields = values.flatMap((value) => asName(value) ?? []);
    if (!fields.length || fields.length !== values.length) return false;
    found[key].push(...fields.map((field) => ({ field, method })));
    return true;
  },
});

const server: MethodReader = {
  usage: "@Server, on the method load",
  read(found, values, method) {
    if (values.length || method.name !== "load") return false;
    found.serverLoad = method;
    return true;
  },
};

const action: MethodReader = {
  usage: "@Action, on a public method other than load, connected and disconnected",
  read(found, values, method) {
    if (values.length || ["load", "connected", "disconnected"].includes(method.name)) return false;
    found.actions.push(method);
    return true;
  },
};

const METHOD_DECORATORS = new Map<string, MethodReader>([
  ["onSet", hook("onSet")],
  ["onGet", hook("onGet")],
  ["Server", server],
  ["Action", action],
]);

/** Every decorator, with an example of its use. */
export const DECORATORS = [...CLASS_DECORATORS, ...METHOD_DECORATORS].map(([name, { usage }]) => ({
  name,
  usage,
  isOfMethod: METHOD_DECORATORS.has(name),
}));

/** Whether the component is shown as a whole document: at a route, or for an error. */
export const isPage = ({ routes, errorPage }: Decorators): boolean => routes.length > 0 || errorPage;

export function readDecorators(node: ES.Class | undefined, report: Report): Decorators {
  const found: Decorators = {
    attributes: [],
    carry: [],
    globals: [],
    clientGlobals: [],
    routes: [],
    actions: [],
    markup: [],
    onSet: [],
    onGet: [],
    shadow: false,
    passive: false,
    layout: false,
    errorPage: false,
    noSSRData: false,
  };
  for (const decorator of node?.decorators ?? []) {
    const { name, values } = split(decorator);
    const reader = CLASS_DECORATORS.get(name);
    if (!reader) report(unknown(name), decorator);
    else if (!values || !reader.read(found, values, decorator))
      report(problems.invalidDecorator(name, reader.usage), decorator);
  }
  for (const member of node?.body.body ?? []) {
    for (const decorator of ("decorators" in member && member.decorators) || [])
      readOnMember(found, member, decorator, report);
  }
  return found;
}

function readOnMember(found: Decorators, member: ES.ClassElement, decorator: ES.Decorator, report: Report): void {
  const { name, values } = split(decorator);
  const reader = METHOD_DECORATORS.get(name);
  if (!reader) return report(unknown(name), decorator);
  const isMethod = member.type === "MethodDefinition" && member.kind === "method" && !member.static;
  const method = isMethod && member.key.type !== "PrivateIdentifier" ? keyName(member) : undefined;
  const { start, end } = decorator;
  if (method === undefined || !values || !reader.read(found, values, { name: method, start, end }))
    report(problems.invalidDecorator(name, reader.usage), decorator);
}

function unknown(name: string): ReturnType<typeof problems.unknownDecorator> {
  const place = CLASS_DECORATORS.has(name) ? "the class" : METHOD_DECORATORS.has(name) ? "a method" : undefined;
  const known = [...CLASS_DECORATORS.keys(), ...METHOD_DECORATORS.keys()];
  return problems.unknownDecorator(name, place, closest(name, known));
}

/** No values where one of them is a spread. */
function split({ expression }: ES.Decorator): { name: string; values?: ES.Expression[] } {
  const [callee, given] =
    expression.type === "CallExpression" ? [expression.callee, expression.arguments] : [expression, []];
  const values = given.filter((value) => value.type !== "SpreadElement");
  const name = callee.type === "Identifier" ? callee.name : callee.type === "MemberExpression" ? keyName(callee) : "";
  return { name: name ?? "", values: values.length === given.length ? values : undefined };
}
