// A sealed build leaves a tag undefined wherever it can. These are the ways in which an app could tell.

import type * as ES from "@oxc-project/types";
import type { Host } from "../../host.js";
import { keyName, nameOf, staticString, walk } from "../syntax.js";
import { STYLES, type Component, type Graph } from "./graph.js";
import type { Cause } from "./verdict.js";

/** The compound selector before the pseudo-class, which may stand in a `:not()`. */
const DEFINED = /([^\s,>+~(){};"'`]{0,200}?)(?::not\(\s*)?:defined(?![-\w])/gi;
const IMPORT = /@(?:import|use|forward)\s*(?:url\(\s*)?["']?([^"'()\s;]+)/gi;
/** These parse HTML without attaching the shadow roots that it declares. */
const PARSES_HTML = /^(?:innerHTML|outerHTML|insertAdjacentHTML|createContextualFragment|parseFromString)$/;

/** Whether a style sheet, or a selector, may ask if the tag is defined. */
export function asksIfDefined(text: string): (tag: string) => boolean {
  const code = /:defined/i.test(text) ? text.replace(/\/\*[^]*?\*\//g, "") : "";
  const names = [...code.matchAll(DEFINED)].map(([, compound]) => /^[a-z][-\w]*(?![^.#:[])/i.exec(compound)?.[0]);
  return (tag) => names.some((name) => !name || name.toLowerCase() === tag);
}

/** The components whose tags have to be defined, by file. `sheets` are those that no module imports. */
export function findDefined(graph: Graph, host: Host, sheets: string[]): Map<string, Cause> {
  const defined = new Map<string, Cause>();
  const define = (isMeant: (component: Component) => boolean, cause: Cause): void => {
    for (const { file } of graph.components.filter(isMeant)) if (!defined.has(file)) defined.set(file, cause);
  };
  const checkText = (text: string, file: string, start: number): void => {
    const at = text.search(/:defined/i);
    const asks = at >= 0 && asksIfDefined(text);
    if (asks)
      define(({ written }) => asks(written.summary.tag), { reason: "a selector has :defined", file, at: start + at });
  };
  const files = new Set(sheets);
  const checkSheet = (text: string, file: string, start = 0): void => {
    checkText(text, file, start);
    for (const [, url] of text.matchAll(IMPORT)) for (const path of sheetsAt(url, file, host)) files.add(path);
  };
  const checkCode = (node: ES.Node, file: string): void => {
    const text = node.type === "TemplateElement" ? node.value.cooked : staticString(node);
    if (text) checkText(text, file, node.start);
    if (asksRegistry(node)) define(() => true, { reason: "code asks which tags are defined", file, at: node.start });
    if (node.type === "MemberExpression" && PARSES_HTML.test(keyName(node) ?? ""))
      define(hasShadow, { reason: "code may insert its HTML, without its shadow root", file, at: node.start });
  };

  for (const { module, code, imports, component } of graph.units.values()) {
    const { file } = module;
    for (const root of code) walk(root, (node) => checkCode(node, file));
    for (const { path } of imports) if (path && STYLES.test(path)) files.add(path.replace(/\?.*/, ""));
    if (!component) continue;
    // With the template, which may hold a `style` element.
    const { source, style } = module.component!;
    checkSheet(style ? source.slice(style.start, style.end) : "", file, style?.start);
    for (const { index, 0: inline } of source.matchAll(/<style\b[^]*?<\/style/gi)) checkText(inline, file, index);
  }
  for (const file of files) {
    checkSheet((host.readFile(file) as string | undefined) ?? "", file);
  }
  return defined;
}

const hasShadow = ({ browser }: Component): boolean => browser.decorators.shadow;

/** A tag in a string opens its component, so only one that is worked out is left. */
function asksRegistry(node: ES.Node): boolean {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  const [tag] = node.arguments;
  const isQuestion = /^(?:get|whenDefined)$/.test(keyName(node.callee) ?? "");
  return nameOf(node.callee.object) === "customElements" && isQuestion && !!tag && staticString(tag) === undefined;
}

/** Whatever an import may mean, to CSS or to Sass. */
function sheetsAt(url: string, importer: string, host: Host): string[] {
  if (/^(?:\w+:|\/\/)/.test(url) && !url.startsWith("pkg:")) return [];
  const name = url.replace(/^(?:~|pkg:)|[?#].*/g, "");
  const partial = name.replace(/[^/]*$/, "_$&");
  const stems = /\.css$/.test(name) ? [name] : [name, partial, `${name}/_index`, `${name}/index`];
  const names = stems.flatMap((stem) =>
    /\.\w+ss$/.test(stem) ? stem : [`${stem}.scss`, `${stem}.sass`, `${stem}.css`],
  );
  const paths = names.flatMap((each) => (each.startsWith(".") ? each : [`./${each}`, each]));
  const found = paths.map((path) => host.resolve(path, importer, "value"));
  return found.filter((path): path is string => !!path && /\.\w+ss$/.test(path));
}
