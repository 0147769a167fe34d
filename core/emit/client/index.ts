import type * as ES from "@oxc-project/types";
import { hidesDomMember } from "../../analyze/dom-members.js";
import type { Analysis } from "../../analyze/model.js";
import { routingOf } from "../../analyze/pages/routing.js";
import { namesUsedByTemplate } from "../../analyze/reachability/index.js";
import { summarize } from "../../analyze/summary.js";
import { keyName } from "../../analyze/syntax.js";
import type { Project } from "../../project/index.js";
import type { ComponentInfo } from "../../result.js";
import { call, lines, quote } from "../code.js";
import { ScriptPrinter } from "../script.js";
import type { Styles } from "../styles.js";
import { HOT_RUNTIME, createDefinition, printDefinition } from "./definition.js";
import { passGuard, printGuards } from "./guard.js";
import { lateChildrenOf, printLoaders } from "./late.js";
import { loneBase, printLone } from "./lone.js";
import { bindingsOf, printMembers } from "./members.js";
import { addPage, helpersOf, routeStatements } from "./pages.js";
import { ClientPrinter } from "./printer.js";

export interface Emitted {
  /** TypeScript, with placeholders for the file's own text. */
  draft: string;
  helpers: ComponentInfo["helpers"];
}

export function emitClient(analysis: Analysis, project: Project, styles?: Styles): Emitted {
  const { decorators, options } = analysis;
  const script = analysis.sides.client;
  const printer = new ClientPrinter(analysis);
  const scriptPrinter = new ScriptPrinter(analysis, project, "prism-sfc/runtime");
  scriptPrinter.edits.push(...script.statements.flatMap((statement) => printer.editsIn(statement)));
  if (printer.guardsData && script.node) scriptPrinter.edits.push(...passGuard(printer, script.node));
  const isAlsoOnServer = decorators.shadow && options.declarativeShadowDOM && !styles?.urls.length;
  const adoptStyles = styles?.isInline
    ? { name: printer.hoist("adoptStyles", printStyleSheet(printer, styles)), isAlsoOnServer }
    : undefined;
  const isStatic = analysis.sealed?.hasScript === false;
  const definition =
    analysis.isLone || isStatic ? undefined : createDefinition(printer, printMembers(printer, adoptStyles));
  if (definition) addPage(printer, definition, routingOf(analysis, project));
  const added = definition?.members ?? [];

  // Markup names a component only by its tag, so its import would be erased as unused. Any mention prevents that, but
  // Rollup skips a barrel file that is marked as free of side effects unless the mention is one that it has to keep.
  const { direct, indirect } = usedComponents(analysis, project);
  // What only static markup names must stay too, for what loading it does or for the files behind it.
  const { loaded = [], assets = [] } = (analysis.sealed && analysis.verdict?.pruning) || {};
  const late = lateChildrenOf(analysis).map(({ className }) => className);
  const [mentioned, held] = [
    [...direct, ...loaded],
    [...indirect, ...assets],
  ].map((names) => names.filter((name) => !late.includes(name)).join(", "));
  if (held && definition) added.push(`static ${printer.output.name("uses")}() { return [${held}]; }`);

  // A field would hide the accessor that the compiler gives its name.
  const accessors = new Set(["data", ...bindingsOf(analysis, "ref").map(({ name }) => name)]);
  const members = (script.node?.body.body ?? []).filter(
    (member) => member.type !== "PropertyDefinition" || member.static || !accessors.has(keyName(member) ?? ""),
  );
  const base = definition ? printer.output.helper("Component") : isStatic ? undefined : loneBase(printer);
  const componentClass = scriptPrinter.componentClass(base, members, added);
  const statements = script.statements.map((node) =>
    node === script.statement ? componentClass : scriptPrinter.statement(node),
  );
  const revealed =
    base &&
    hidesDomMember(analysis) &&
    `${printer.use("revealDom", "a member named like the DOM's", analysis.summary.className)};`;
  const guards = printGuards(printer);
  const loaders = printLoaders(printer);
  const defined = definition
    ? printDefinition(printer, definition, scriptPrinter)
    : lines([
        !isStatic && adoptStyles && `${adoptStyles.name}(document);`,
        !isStatic && printLone(printer, scriptPrinter),
        ...routeStatements(analysis, routingOf(analysis, project), helpersOf(printer)),
      ]);

  const templateNames = namesUsedByTemplate(analysis, true);
  const draft = lines([
    printer.output.printImports(),
    scriptPrinter.implicitImports(
      [...script.statements.filter((node) => node !== script.statement), ...members],
      templateNames,
    ),
    ...statements,
    !script.statement && componentClass,
    mentioned && `void (() => [${mentioned}]);`,
    held && !definition && `queueMicrotask(() => [${held}]);`,
    ...printer.hoisted,
    loaders,
    revealed,
    guards,
    defined,
  ]);
  return { draft, helpers: printer.output.helpers };
}

function printStyleSheet(printer: ClientPrinter, { code, urls }: Styles): string {
  const { options, summary } = printer.analysis;
  const css = urls.reduce((text, { placeholder, url }) => {
    const href = `new URL(${quote(url)}, import.meta.url).href.replace(/["\\\\]/g, "\\\\$&")`;
    return `${text}.replaceAll(${quote(placeholder)}, () => ${href})`;
  }, quote(code));
  if (!options.dev) return printer.use("styleSheet", "inline styles", css);
  return call(printer.output.helper("hotStyleSheet", "hot reloading", HOT_RUNTIME), quote(summary.tag), css);
}

/** The components to load with this one, by whether they are imported from their own file. */
function usedComponents(
  { sides: { client: script }, module, served, decorators, options, summary }: Analysis,
  project: Project,
): Record<"direct" | "indirect", string[]> {
  const isWanted = (name: string): boolean => {
    const origin = project.lookUp(module, name);
    // A link to a lazy page must not load it.
    return (
      origin.kind === "component" && !(options.lazyPages && summarize(origin.module, project).decorators.routes.length)
    );
  };
  const isComponentFile = (node: ES.Statement): node is ES.ImportDeclaration =>
    node.type === "ImportDeclaration" && /\.prism$/i.test(node.source.value);
  const imported = script.statements
    .filter(isComponentFile)
    .flatMap(({ specifiers }) => specifiers.map(({ local }) => local.name));
  const names = new Set([
    ...imported.filter((name) => script.bindings.has(name) && isWanted(name)),
    ...served.nodes.flatMap((node) => (node.type === "child" ? node.className : [])),
    ...[...decorators.markup, decorators.useLayout].flatMap((named) => named?.name ?? []),
  ]);
  names.delete(summary.className);
  return {
    direct: [...names].filter((name) => imported.includes(name)),
    indirect: [...names].filter((name) => !imported.includes(name)),
  };
}
