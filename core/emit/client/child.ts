import type { ChildNode } from "../../analyze/model.js";
import { lines, origin, quote } from "../code.js";
import { printContent, type Body } from "./fragment.js";
import { printWhenLoaded } from "./late.js";
import type { ClientPrinter } from "./printer.js";
import { placeOf } from "./reading.js";

const FEATURE = "a child component";

/** Gives a child its data and its slots' content. One that takes neither looks after itself. */
export function bindChild({ printer, binds }: Body, node: ChildNode, child: string): void {
  const print = (defer?: Defer): string => printBinding(printer, node, child, defer);
  const statements = node.load ? printWhenLoaded(printer, node, child, print) : print();
  if (statements) binds.push(origin(node) + statements);
}

/** Gives what to use in the place of a function that gives data. */
type Defer = (getter: string) => string;

function printBinding(printer: ClientPrinter, node: ChildNode, child: string, defer?: Defer): string {
  const { data, projections, summary } = node;
  if (!data && !projections.length) return "";
  const contents = projections.map(({ name, content, isGuarded }) => ({
    name: quote(name),
    variable: printer.output.fresh("content"),
    content,
    isGuarded,
  }));
  const declarations = contents.map(({ name, variable, content, isGuarded }) => {
    const printed = printContent(printer, content);
    return `const ${variable} = ${isGuarded ? printer.use("guardContent", "a slot in #try", child, name, printed) : printed};`;
  });
  const creation = contents.map(
    ({ name, variable }) => `${printer.use("project", "slot content", child, name, variable)};`,
  );
  const handOver = giveData(printer, node, child, defer);
  if (!printer.hydrates)
    return lines([...declarations, ...creation, ...handOver, `${printer.use("mount", FEATURE, child)};`]);

  const isFromServer = printer.use("isFromServer", "hydration", child);
  const ifNew = (statements: string[]): string | false =>
    statements.length > 0 && `if (!${isFromServer}) {\n${lines(statements)}\n}`;
  const adoption = contents.map(
    ({ name, variable }) =>
      `${printer.use("hydrateProjection", "slot content", child, printer.unread, name, variable)};`,
  );
  const adopt = adoption.length > 0 && `if (${isFromServer}) {\n${lines(adoption)}\n}`;
  let statements: (string | false)[];
  if (printer.analysis.decorators.passive) {
    // This component has no data left to give, so a child from the server goes by its own.
    const wake = adoption.length > 0 && `else ${printer.use("wake", "hydration", child)};`;
    statements = [ifNew([...creation, ...handOver, `${printer.use("mount", FEATURE, child)};`]), wake, adopt];
  } else if (summary.decorators.passive) {
    statements = [ifNew([...creation, ...handOver]), `${printer.use("hydrateChild", FEATURE, child)};`, adopt];
  } else {
    statements = [ifNew(creation), ...handOver, `${takeOver(printer, node, child)};`, adopt];
  }
  return lines([...declarations, ...statements]);
}

function giveData(
  printer: ClientPrinter,
  { data, ties, summary }: ChildNode,
  child: string,
  defer: Defer = (getter) => getter,
): string[] {
  if (!data) return [];
  const tied = ties && printer.output.fresh("tied");
  const tying = tied
    ? [
        `const ${tied} = ${printer.use("tiedFields", "volatile data for a child's rows", child, `() => ${printer.rootsOf(ties.inputs)}`)};`,
      ]
    : [];
  // A passive component's children cannot share its data after hydration, so they never do.
  const getter = (value: string): string => {
    const get = `() => ${printer.analysis.decorators.passive ? printer.use("snapshot", "@Passive", value) : `(${value})`}`;
    return tied ? `${tied}(${defer(get)})` : defer(get);
  };
  if (data.kind === "shared")
    return [
      ...tying,
      `${printer.use("share", "$data", child, getter(printer.expression(data.value)), summary.decorators.defaults && printer.output.helper("lendDefaults", "a child's @Default"))};`,
    ];
  // Fields are independent of each other, unless a spread may override them.
  const groups = data.parts.some(({ name }) => name === undefined) ? [data.parts] : data.parts.map((part) => [part]);
  return [
    ...tying,
    ...groups.map((parts) => `${printer.use("assign", "a literal in $data", child, getter(printer.literal(parts)))};`),
  ];
}

function takeOver(printer: ClientPrinter, { data, load }: ChildNode, child: string): string {
  const hasSpread = data?.kind === "literal" && data.parts.some(({ name }) => name === undefined);
  // Its owner reads nothing back from a late child, and any field may be the spread's.
  if (load && hasSpread) return printer.use("hydrateChild", FEATURE, child);
  if (data?.kind === "shared") {
    return printer.use(
      "hydrateChild",
      FEATURE,
      child,
      data.source && printer.use("objectAt", FEATURE, ...placeOf(printer, data.source)),
    );
  }
  const parts = data?.parts ?? [];
  const computed = parts.flatMap(({ name, source }) => (name === undefined || source ? [] : quote(name)));
  const links = parts.flatMap(({ name, source }) =>
    name === undefined || !source ? [] : `[${[quote(name), ...placeOf(printer, source)].join(", ")}]`,
  );
  const spread = parts.find(({ name, source }) => name === undefined && source)?.source;
  const spreadObject = spread && printer.use("objectAt", FEATURE, ...placeOf(printer, spread));
  return printer.use(
    "hydrateLiteralChild",
    FEATURE,
    child,
    `[${computed.join(", ")}]`,
    `[${links.join(", ")}]`,
    spreadObject,
    hasSpread && printer.output.helper("onlyFields", "a spread in $data"),
  );
}
