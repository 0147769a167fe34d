import { carriesAtEnd, hasServerContent, kindsInData, mistakableIn } from "../../analyze/plan/features.js";
import { call, lines, member, quote } from "../code.js";
import type { ClientHelper } from "../helpers.js";
import type { ScriptPrinter } from "../script.js";
import { checkedBind } from "./checks.js";
import { bindFragment } from "./fragment.js";
import { hotInfo } from "./hot.js";
import type { ClientPrinter } from "./printer.js";

/** The pieces of code that make a class a component. */
export interface Definition {
  template: string;
  /** The statements of the bind function, whose parameters are the element, `first` and the unread data. */
  bind: string[];
  first: string;
  /** Added to the class. */
  members: string[];
  /** Statements that follow the definition. */
  after: string[];
}

export const HOT_RUNTIME = "prism-sfc/internal/hot/index";

export function createDefinition(printer: ClientPrinter, members: string[]): Definition {
  const { analysis, self, hydrates } = printer;
  const { view, decorators, nodes, need } = analysis;
  const first = printer.output.name("first");
  const { template, statements } = bindFragment(printer, view, first);
  const isRenderedLate = hydrates && !hasServerContent(analysis);
  const supplies = (hydrates ? decorators.onGet : []).map(({ field, method }) =>
    printer.use("supply", "@onGet", self, quote(field.name), `() => ${member(self, method)}()`),
  );
  const watches = decorators.onSet.map(({ field, method }) => {
    const value = member(printer.data, field.name);
    const getValue = need.fields.get(field.name)?.isScalar ? value : printer.use("readDeeply", "@onSet", value);
    return printer.use("watch", "@onSet", `() => ${getValue}`, `${member(self, method)}.bind(${self})`);
  });
  const isRendered =
    hydrates && !isRenderedLate && decorators.passive && printer.use("isFromServer", "hydration", self);
  const bind = [
    ...supplies.map((code) => `${code};`),
    isRenderedLate ? `${first} = ${printer.use("renderIntoShadow", "@Shadow", self, template, first)};` : "",
    statements,
    ...watches.map((code) => `${code};`),
    decorators.passive ? `${printer.use("renderOnce", "@Passive", isRendered)};` : "",
  ];
  const ownsChildren = hydrates && !decorators.passive && nodes.some((node) => node.type === "child" && node.data);
  const after = ownsChildren ? [`${printer.use("wakeEarlyChildren", "a child component")};`] : [];
  return { template, bind, first, members, after };
}

export function printDefinition(printer: ClientPrinter, definition: Definition, script: ScriptPrinter): string {
  const { analysis, output, hydrates } = printer;
  const { summary, decorators, options } = analysis;
  // Every observer notices a date's changes.
  const kinds = [...kindsInData(analysis)].filter((kind) => kind !== "Dates");
  const bind = checkedBind(
    printer,
    `${printer.parameters(printer.self, definition.first)} => {\n${lines(definition.bind)}\n}`,
  );
  const defaults = decorators.defaults && `() => (${script.code(decorators.defaults)})`;
  const names = [quote(summary.tag), summary.className];
  const noteWaking = hydrates && !analysis.sealed?.isAlone && output.helper("noteWaking", "hydration");
  if (printer.isLeaf) {
    const leaf = printer.use("createLeafView", undefined, definition.template, bind, defaults);
    const view = hydrates
      ? printer.use("withLeafHydration", "hydration", leaf, printFingerprint(printer), noteWaking)
      : leaf;
    return lines([
      ...printRevivers(printer),
      mistakableIn(analysis.need).length > 0 && `${printer.use("watchLeafValues", "a primitive that may be a date")};`,
      `${printer.use("define", undefined, ...names, view)};`,
    ]);
  }
  const isDeep = !analysis.isFlat || kinds.length > 0;
  const observe = isDeep ? output.helper("observe", "nested data") : output.helper("observeFlat");
  const host = hostFor(printer);
  let view = printer.use("createView", undefined, definition.template, bind, observe, defaults);
  if (host) view = printer.use("withHost", decorators.shadow ? "@Shadow" : "<slot>", view, host);
  if (hydrates)
    view = printer.use(
      "withHydration",
      "hydration",
      view,
      printDecoder(printer),
      printFingerprint(printer),
      noteWaking,
    );
  const values = [...names, view];
  const define = options.dev
    ? `${summary.className} = ${call(output.helper("hotDefine", "hot reloading", HOT_RUNTIME), hotInfo(analysis), ...values)}`
    : printer.use("define", undefined, ...values);
  const observers = kinds.map((kind) => `${printer.use(`observe${kind}`, `${kind.toLowerCase()} in the data`)};`);
  if (isDeep && !analysis.verdict) observers.push(`${printer.use("meetOtherBundles", "nested data")};`);
  return lines([...observers, ...printRevivers(printer), `${define};`, ...definition.after]);
}

function printFingerprint(printer: ClientPrinter): string {
  const { fingerprint, server } = printer.analysis;
  const children = server.needs.children.map(({ className }) =>
    printer.use("fingerprintOf", "a child component", className),
  );
  if (!children.length) return quote(fingerprint);
  return `new ${printer.use("JoinedFingerprint", "a child component", quote(fingerprint), `() => [${children.join(", ")}]`)}`;
}

export function printRevivers(printer: ClientPrinter): (string | false)[] {
  const { shown, builtIns } = printer.analysis.server.needs.revives;
  return [
    printer.hydrates && shown && `${printer.use("reviveShown", "data that may be an instance")};`,
    printer.hydrates && builtIns && `${printer.use("reviveBuiltIns", "data that may be a URL or an error")};`,
  ];
}

function printDecoder(printer: ClientPrinter): string {
  const decoder = printer.output.helper(decoderFor(printer), "hydration");
  const { moduleDefaults } = printer.analysis.server;
  return moduleDefaults.length ? printer.use("withModuleObjects", "a module's object in @Default", decoder) : decoder;
}

function decoderFor({ analysis }: ClientPrinter): ClientHelper {
  // Fetched content has its fingerprint only at the end.
  if (!analysis.need.isUsed && !analysis.decorators.endpoint) return "nothingCarried";
  if (carriesAtEnd(analysis)) return "carriedAtEnd";
  return analysis.isFlat ? "carriedValues" : "carriedStructure";
}

function hostFor({ analysis, output, hydrates }: ClientPrinter): string | false {
  const { decorators, options, summary } = analysis;
  if (decorators.shadow)
    return output.helper(hydrates && options.declarativeShadowDOM ? "declaredShadowOf" : "shadowOf", "@Shadow");
  return summary.slots.size > 0 && output.helper(hydrates ? "takeOwnChildren" : "takeChildren", "<slot>");
}
