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

/** Gives the page with everything between its two markers written anew. */
export function replaceFigures(page, results) {
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  if (start < 0 || end < start) return undefined;
  const suites = Object.values(results);
  const sections = Object.entries(results).flatMap(([name, suite]) => [
    `## ${suite.title}`,
    // Growth has no peer to compare with, and its chart gives its ratios.
    suite === results.growth
      ? `![The cost of ten times the input. ${countTargets([suite])}](charts/${name}.svg)`
      : `${toMarkdown(measureTable(suite))}\n\n[As a chart](charts/${name}.svg)`,
  ]);
  const compared = suites.filter((suite) => suite !== results.growth);
  const targets = ["## Targets", countTargets(compared), toMarkdown(targetTable(compared))];
  const figures = [...sections, ...targets, ...describeMachines(results)];
  return [page.slice(0, start) + START, ...figures, page.slice(end)].join("\n\n");
}
