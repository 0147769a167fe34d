// The platform's functions whose results go by the clock, by chance, or by the locale or the time zone.

import type * as ES from "@oxc-project/types";
import { mayBeDate } from "../plan/instances.js";
import type { Need } from "../reads/need.js";
import { keyName, literalFields, nameOf, staticString, unwrap } from "../syntax.js";
import { mayBe } from "../types.js";

const STEADY_GLOBAL =
  /^(?:Array|BigInt|Boolean|Date|\w*Error|Infinity|Intl|JSON|Map|Math|NaN|Number|Object|Promise|Reflect|RegExp|Set|String|Symbol|Text(?:En|De)coder|URL|URLSearchParams|Weak(?:Map|Set)|\w+\d+Array|(?:de|en)codeURI(?:Component)?|is(?:Finite|NaN)|parse(?:Float|Int)|undefined|structuredClone|atob|btoa|console)$/;
const UNSTEADY_METHOD =
  /^(?:now|random|to(?:Date|Time)String|[gs]et(?:FullYear|Month|Date|Day|Hours|Minutes|TimezoneOffset))$/;
/** These are steady where they are told the locale, and for a date the time zone. */
const LOCALE_METHOD = /^(?:toLocale\w+|localeCompare)$/;

export const isSteadyGlobal = (name: string): boolean => STEADY_GLOBAL.test(name);

/** One that both sides are built with, such as `import.meta.env.PUBLIC_NAME`. */
const isSharedSetting = (node: ES.Node): node is ES.MemberExpression & { object: ES.MemberExpression } =>
  node.type === "MemberExpression" &&
  node.object.type === "MemberExpression" &&
  node.object.object.type === "MetaProperty" &&
  /^(?:PUBLIC_|VITE_|DEV$|PROD$)/.test(keyName(node) ?? "");

/** What a node turns into a string. A date's is in local time. */
function madeTextBy(node: ES.Node): ES.Node[] {
  if (node.type === "TemplateLiteral") return node.expressions;
  if (node.type === "BinaryExpression" && node.operator === "+") return [node.left, node.right];
  if (node.type === "CallExpression" && nameOf(node.callee) === "String") return node.arguments;
  return node.type === "MemberExpression" && keyName(node) === "toString" ? [node.object] : [];
}

/** Looks at nodes in the order of a walk, as a call can show its callee to be harmless. */
export class UnsteadyCode {
  readonly #harmless = new Set<ES.Node>();

  /** Whether a value whose type is not evident may be a date. */
  readonly #mayBeDate: boolean;
  /** The fields that are declared to hold one. */
  readonly #dates: (string | null)[];

  /** @param need What the code reads of the data, where that is known. */
  constructor(need?: Need) {
    const all = need?.all();
    this.#mayBeDate = all?.some(mayBeDate) ?? true;
    this.#dates = all?.flatMap(({ type, key }) => (mayBe(type, "date") ? key : [])) ?? [];
  }

  /** Names what the node goes by, if anything. */
  in(node: ES.Node): string | undefined {
    if (this.#harmless.has(node)) return undefined;
    if (madeTextBy(node).some(this.#isDate)) return "the time zone";
    if (node.type === "MetaProperty") return "import.meta";
    if (isSharedSetting(node)) this.#harmless.add(node.object.object);
    if (node.type === "Identifier") return node.name === "Intl" ? "Intl" : undefined;
    if (node.type === "CallExpression" || node.type === "NewExpression") return this.#call(node);
    const key = (node.type === "MemberExpression" && keyName(node)) || "";
    return UNSTEADY_METHOD.test(key) || LOCALE_METHOD.test(key) ? `${key}()` : undefined;
  }

  readonly #isDate = (expression: ES.Node): boolean => {
    const node = unwrap(expression as ES.Expression);
    return node.type === "NewExpression" ? nameOf(node.callee) === "Date" : this.#dates.includes(nameOf(node) ?? "");
  };

  #call(node: ES.CallExpression | ES.NewExpression): string | undefined {
    const callee = unwrap(node.callee);
    if (callee.type === "Identifier" && callee.name === "Date")
      return node.type === "CallExpression" || node.arguments.length !== 1 ? "the clock" : undefined;
    if (callee.type !== "MemberExpression") return undefined;
    const name = keyName(callee) ?? "";
    const object = unwrap(callee.object);
    const isIntl = object.type === "Identifier" && object.name === "Intl";
    const [locale, options] = node.arguments.slice(name === "localeCompare" ? 1 : 0);
    if (!(isIntl || LOCALE_METHOD.test(name)) || !locale || staticString(locale) === undefined) return undefined;
    const fields = [...literalFields(options?.type === "SpreadElement" ? undefined : options).keys()];
    const isOfNumber = fields.some((field) => /^(?:style|currency|notation|\w+Digits)$/.test(field));
    const isDate = this.#mayBeDate || object.type === "NewExpression";
    const isOfDate = /Date|^toLocaleTime/.test(name) || (name === "toLocaleString" && isDate && !isOfNumber);
    if (!isOfDate || fields.includes("timeZone")) this.#harmless.add(isIntl ? object : callee);
    return undefined;
  }
}
