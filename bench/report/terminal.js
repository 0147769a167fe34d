import { countTargets, measureTable, targetTable } from "./tables.js";

function align(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  return rows.map((row) => row.map(pad).join("  ")).join("\n");
}

export function formatSuite(suite) {
  const failures = suite.failures.map(({ contender, message }) => `FAILED ${contender}: ${message}`);
  return [`\n== ${suite.title} ==`, align(measureTable(suite)), ...failures, `Took ${suite.seconds} s.`].join("\n\n");
}

export const formatTargets = (suites) => `\n== Targets ==\n${align(targetTable(suites))}\n\n${countTargets(suites)}`;
