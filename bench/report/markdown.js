import { countTargets, measureTable, targetTable } from "./tables.js";

const START = "<!-- figures:start -->";
const END = "<!-- figures:end -->";

function toMarkdown([head, ...rows]) {
  const line = (cells) => `| ${cells.join(" | ")} |`;
  const emphasise = (cell) => cell.replace(/^MISSED(.*)/, "**missed$1**");
  const rule = head.map((_, column) => (column === 0 ? "---" : "--:"));
  return [head, rule, ...rows.map((row) => row.map(emphasise))].map(line).join("\n");
}

/** Suites can be measured on different days, so each machine is listed with the suites that ran on it. */
function describeMachines(results) {
  const machines = new Map();
  for (const [name, { date, environment }] of Object.entries(results)) {
    const { Chromium, ...versions } = environment.versions;
    const key = JSON.stringify([date, environment.hardware, versions]);
    const machine = machines.get(key) ?? { date, hardware: environment.hardware, versions, names: [] };
    if (Chromium) machine.versions.Chromium = Chromium;
    machine.names.push(name);
    machines.set(key, machine);
  }
  return [...machines.values()].map(({ date, hardware, versions, names }) => {
    const which = machines.size > 1 ? ` (${names.join(", ")})` : "";
    const software = Object.entries(versions).map((entry) => entry.join(" "));
    return `Measured on ${date}${which}: ${hardware}.\nVersions: ${software.join(", ")}.`;
  });
}

function describeSuites(results) {
  const compared = Object.entries(results).filter(([, suite]) => suite !== results.growth);
  const sections = compared.flatMap(([name, suite]) => [
    `## ${suite.title} ([chart](charts/${name}.svg))`,
    toMarkdown(measureTable(suite)),
  ]);
  return [...sections, ...describeMachines(results)];
}

/** Growth has no peer to compare with, and its chart gives its ratios. */
function describeTargets({ growth, ...others }) {
  const compared = Object.values(others);
  const chart = growth ? [`![The cost of ten times the input. ${countTargets([growth])}](charts/growth.svg)`] : [];
  return [countTargets(compared), toMarkdown(targetTable(compared)), ...chart];
}

/** The pages in docs/ that hold figures. */
export const PAGES = { "performance.md": describeSuites, "benchmark.md": describeTargets };

/** Gives a page's text with everything between its two markers written anew. */
export function replaceFigures(name, text, results) {
  const [start, end] = [text.indexOf(START), text.indexOf(END)];
  if (start < 0 || end < start) return undefined;
  return [text.slice(0, start) + START, ...PAGES[name](results), text.slice(end)].join("\n\n");
}
