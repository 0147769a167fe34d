import type { Analysis, Binding } from "../../analyze/model.js";
import { hasServerContent } from "../../analyze/plan/features.js";
import { isDynamic } from "../../analyze/view/traverse.js";
import { lines, member, propertyKey, quote } from "../code.js";
import { printPlacement, printPortalWaking } from "./boundaries.js";
import { printUnmatchedSelects } from "./controls.js";
import { printLateWatch } from "./late.js";
import type { ClientPrinter } from "./printer.js";

// The members that the compiler adds to the class.

export function bindingsOf<Type extends Binding["type"]>(
  { nodes }: Analysis,
  type: Type,
): (Binding & { type: Type })[] {
  return nodes
    .flatMap((node) => ("bindings" in node ? node.bindings : []))
    .filter((binding): binding is Binding & { type: Type } => binding.type === type);
}

/** @param adoptStyles The function that applies the module's own styles to a root. */
export function printMembers(
  printer: ClientPrinter,
  adoptStyles?: { name: string; isAlsoOnServer: boolean },
): string[] {
  const { analysis } = printer;
  const refs = [...new Set(bindingsOf(analysis, "ref").map(({ name }) => name))];
  const disconnected = lines([
    printPlacement(printer),
    analysis.script.members.has("disconnected") &&
      `${printer.use("afterUpdate", "disconnected()", "() => this.disconnected()")};`,
  ]);
  return [
    `connectedCallback() {\n${printConnection(printer, adoptStyles)}\n}`,
    ...(disconnected ? [`disconnectedCallback() { ${disconnected} }`] : []),
    ...refs.map(
      (name) =>
        `get ${propertyKey(name)}() { return ${printer.use("getRef", "#ref", "this", quote(name), printer.hydrates && printer.output.helper("wake", "hydration"))}; }`,
    ),
    ...printAttributes(printer),
  ];
}

function printConnection(printer: ClientPrinter, adoptStyles?: { name: string; isAlsoOnServer: boolean }): string {
  const { analysis, hydrates } = printer;
  const { summary, decorators, script } = analysis;
  const root = `${printer.dom("this")}.${decorators.shadow ? "shadowRoot" : "getRootNode()"}`;
  const adopt = adoptStyles && `${adoptStyles.name}(${root});`;
  const connected = lines([
    printPlacement(printer),
    script.members.has("connected") &&
      `${printer.use("afterUpdate", "connected()", `() => ${printer.dom("this")}.isConnected && this.connected()`)};`,
  ]);
  const onLoad = hydrates && printLoad(printer, adoptStyles?.isAlsoOnServer ? undefined : adopt, connected);
  const whenParsed =
    onLoad && `${printer.use("whenParsed", "hydration", `(${printer.output.name("parsed")}) => {\n${onLoad}\n}`)};`;
  const noteConnection =
    hydrates && summary.attributes.length > 0 && `this.#${printer.output.name("hasConnected")} = true;`;
  if (analysis.sealed) return lines([noteConnection, whenParsed]);

  const early = ["data", ...summary.attributes.map(({ field }) => field)].map((name) =>
    takeEarlyProperty(printer, name),
  );
  let inBrowser = lines([
    `${printer.use(printer.isLeaf ? "renderLeaf" : "render", undefined, "this")};`,
    adopt,
    connected,
  ]);
  if (summary.slots.size && !decorators.shadow) {
    const start = printer.output.name("start");
    inBrowser = `const ${start} = () => {\n${inBrowser}\n};\n${printer.use("awaitsChildren", "<slot>", "this")} ? ${printer.use("whenParsed", "<slot>", start)} : ${start}();`;
  }
  if (!hydrates) return lines([...early, inBrowser]);

  const isFromServer = printer.use("isFromServer", "hydration", "this");
  const choice = onLoad
    ? `if (${isFromServer}) ${whenParsed}\nelse {\n${inBrowser}\n}`
    : `if (!${isFromServer}) {\n${inBrowser}\n}`;
  return lines([...early, noteConnection, choice]);
}

function takeEarlyProperty(printer: ClientPrinter, name: string): string {
  if (!printer.isLeaf || printer.analysis.summary.attributes.length)
    return `${printer.use("takeEarlyProperty", undefined, "this", quote(name))};`;
  // For one property in a bundle that may hold nothing else, the helper's body is smaller than the helper.
  const value = printer.output.name("value");
  return `if (Object.hasOwn(this, "data")) { const ${value} = this.data; delete this.data; this.data = ${value}; }`;
}

/** All that a server-rendered element does when it is connected. */
function printLoad(printer: ClientPrinter, adopt: string | undefined, connected: string | false): string {
  const { analysis } = printer;
  const { decorators } = analysis;
  const wake = `${printer.use("wake", "hydration", "this")};`;
  const whenOwned = (statements: string): string =>
    statements && `${printer.use("whenOwned", "work on load", "this", `() => {\n${statements}\n}`)};`;
  const check = `${printer.use("checkFingerprintSoon", "hydration", "this")};`;
  if (!hasServerContent(analysis)) return lines([check, whenOwned(lines([wake, adopt, connected]))]);

  const host = decorators.shadow ? `${printer.dom("this")}.shadowRoot` : "this";
  const isBound = bindingsOf(analysis, "bind").length > 0;
  const events = new Set([
    ...bindingsOf(analysis, "event").map(({ name }) => name),
    ...(isBound ? ["input", "change", "compositionstart"] : []),
  ]);
  const imageEvents = imageEventsOf(analysis);
  return lines([
    decorators.shadow && `${printer.use("declaredShadowOf", "@Shadow", "this")};`,
    adopt,
    analysis.view.nodes.some(isDynamic)
      ? `${printer.use("greet", "hydration", "this", printer.output.name("parsed"), ...[...events].map(quote))};`
      : check,
    printLateWatch(printer, host),
    analysis.server.moduleDefaults.length > 0 &&
      `${printer.use("wakeIfShared", "a module's object in @Default", "this")};`,
    analysis.readsSharedState === "unsteady" &&
      `${printer.use("noteStoreChange", "a store whose initial value may differ in the browser")};`,
    analysis.readsSharedState && `${printer.use("followSharedState", "shared state", "this")};`,
    imageEvents.length > 0 &&
      `${printer.use("repeatImageEvents", "an image's handlers", host, ...imageEvents.map(quote))};`,
    bindingsOf(analysis, "attribute").some(({ name }) => name === "disabled") &&
      `${printer.use("wakeRestoredControls", "hydrating $disabled", host)};`,
    isBound && `${printer.use("wakeEditedControls", "hydrating #bind", host)};`,
    decorators.endpoint &&
      `${printer.output.helper("fetchIfEmpty", "@RenderFromEndpoint", "prism-sfc/internal/router/endpoint")}(this);`,
    whenOwned(
      lines([
        bindingsOf(analysis, "property").length > 0 && wake,
        printUnmatchedSelects(printer, host),
        printPortalWaking(printer, host),
        connected,
      ]),
    ),
  ]);
}

function imageEventsOf({ nodes }: Analysis): string[] {
  const bindings = nodes.flatMap((node) => (node.type === "element" && node.name === "img" ? node.bindings : []));
  return ["load", "error"].filter((type) =>
    bindings.some((binding) => binding.type === "event" && binding.name === type),
  );
}

function printAttributes(printer: ClientPrinter): string[] {
  const { summary, script } = printer.analysis;
  const { attributes } = summary;
  if (!attributes.length) return [];
  const [name, previous, text, value, hasConnected] = ["name", "previous", "text", "value", "hasConnected"].map(
    (word) => printer.output.name(word),
  );
  const cases = attributes.map((attribute) => {
    const apply = printer.use(
      "applyAttribute",
      "@Attributes",
      "this",
      quote(attribute.field),
      text,
      printer.output.helper(attribute.parser, "@Attributes"),
    );
    return `if (${name} == ${quote(attribute.name)}) ${apply};`;
  });
  // The server has already rendered what the first attributes say.
  const skip =
    printer.hydrates && `if (!this.#${hasConnected} && ${printer.use("isFromServer", "hydration", "this")}) return;`;
  const properties = attributes
    .filter(({ field }) => field !== "data" && !script.members.has(field))
    .map(({ field }) => {
      const [key, place] = [propertyKey(field), member("this.data", field)];
      return `get ${key}() { return ${place}; }\nset ${key}(${value}) { ${place} = ${value}; }`;
    });
  return [
    ...(printer.hydrates ? [`#${hasConnected};`] : []),
    `static observedAttributes = [${attributes.map((attribute) => quote(attribute.name)).join(", ")}];`,
    `attributeChangedCallback(${name}, ${previous}, ${text}) {\n${lines([skip, ...cases])}\n}`,
    ...properties,
  ];
}
