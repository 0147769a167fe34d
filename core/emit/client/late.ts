// `#load`: a child whose module is imported only when it is wanted.

import type { Analysis, ChildNode } from "../../analyze/model.js";
import { lines, member, quote } from "../code.js";
import type { ClientPrinter } from "./printer.js";

const FEATURE = "#load";

export const lateChildrenOf = ({ served }: Pick<Analysis, "served">): ChildNode[] =>
  served.nodes.flatMap((node) => (node.type === "child" && node.load ? node : []));

const loaderOf = ({ output }: ClientPrinter, { className }: ChildNode): string => output.name(`late${className}`);

const onePerClass = (children: ChildNode[]): ChildNode[] => [
  ...new Map(children.map((child) => [child.className, child])).values(),
];

/** The statements for the top level of the module. */
export function printLoaders(printer: ClientPrinter): string {
  const children = lateChildrenOf(printer.analysis);
  const loaders = onePerClass(children).map((child) => {
    const { specifier, exported } = child.load!;
    const events = children.flatMap(({ className, load }) => (className === child.className ? load!.events : []));
    const loaded = printer.output.name("loaded");
    // Naming the class keeps it in the chunk where a barrel file is marked as free of side effects.
    const importClass = `() => import(${quote(specifier)}).then((${loaded}) => ${member(loaded, exported)})`;
    const loader = printer.use(
      "lateComponent",
      FEATURE,
      quote(child.name),
      importClass,
      JSON.stringify([...new Set(events)]),
    );
    return `const ${loaderOf(printer, child)} = ${loader};`;
  });
  // The owner holds the child's data, and only the child's module knows what kinds of object that has.
  const helpers = ["observeArrays", "observeCollections", "reviveShown", "reviveBuiltIns"] as const;
  const holdsData = children.some(({ data }) => data);
  return lines([...loaders, ...(holdsData ? helpers.map((name) => `${printer.use(name, FEATURE)};`) : [])]);
}

/** What a server-rendered owner does when it is connected. */
export const printLateWatch = (printer: ClientPrinter, host: string): string =>
  lines(
    onePerClass(lateChildrenOf(printer.analysis)).map(
      (child) => `${printer.use("watchLate", FEATURE, loaderOf(printer, child), host)};`,
    ),
  );

/** @param printBinding Gives the statements that bind the child. It passes each function that gives data through `defer`. */
export function printWhenLoaded(
  printer: ClientPrinter,
  node: ChildNode,
  child: string,
  printBinding: (defer: (getter: string) => string) => string,
): string {
  const getters: string[] = [];
  const given = printer.output.fresh("given");
  // What a passive child was given is not sent, so it must not be watched.
  const binding = printBinding((getter) =>
    node.summary.decorators.passive ? getter : `${given}[${getters.push(getter) - 1}]`,
  );
  const once =
    binding &&
    printer.analysis.decorators.passive &&
    `${printer.use("renderOnce", "@Passive", printer.use("isFromServer", "hydration", child))};`;
  const isNeeded =
    node.projections.length > 0 || node.bindings.some(({ type }) => type === "ref" || type === "property");
  // The parameter hides the owner's unread data, none of which is in the child.
  const bind = `${printer.parameters(given)} => {\n${lines([binding, once])}\n}`;
  return `${printer.use("whenLoaded", FEATURE, loaderOf(printer, node), child, `[${getters.join(", ")}]`, bind, isNeeded && "true")};`;
}
