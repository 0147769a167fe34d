// The tables as rows of text, for the terminal and for Markdown alike.

export function formatNumber(value) {
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en", digits);
}

export const withUnit = (value, unit) => `${formatNumber(value)}${unit === "×" ? "" : " "}${unit}`;

/** The median, and half its spread as a share of it. */
function formatValue({ median, low, high, samples }) {
  const spread = samples > 1 && high > low ? ` ±${Math.round((50 * (high - low)) / median)}%` : "";
  return formatNumber(median) + spread;
}

/** In the order of the measure that has the most. */
function contendersOf(measures) {
  const lists = measures.map(({ values }) => Object.keys(values)).sort((a, b) => b.length - a.length);
  return [...new Set(lists.flat())];
}

export function measureTable({ measures }) {
  const names = contendersOf(measures);
  const rows = measures
    .filter(({ values }) => Object.keys(values).length > 0)
    .map(({ title, unit, values }) => [
      `${title} (${unit})`,
      ...names.map((name) => (values[name] ? formatValue(values[name]) : "")),
    ]);
  return [["Lower is better", ...names], ...rows];
}

function verdict({ value, limit, met }) {
  if (met === undefined) return "not measured";
  const margin = `${((100 * Math.abs(value - limit)) / limit).toFixed(1)}%`;
  return met ? `met, by ${margin}` : `MISSED, by ${margin}`;
}

export function targetTable(suites) {
  const rows = suites
    .flatMap(({ targets }) => targets)
    .map((target) => {
      const { label, relation, limit, unit, value } = target;
      const measured = value === undefined ? "" : withUnit(value, unit);
      return [label, `${relation} ${withUnit(limit, unit)}`, measured, verdict(target)];
    });
  return [["Measure", "Target", "Measured", "Result"], ...rows];
}

export function countTargets(suites) {
  const count = (met) => suites.flatMap(({ targets }) => targets).filter((target) => target.met === met).length;
  const unmeasured = count(undefined) > 0 ? `, ${count(undefined)} not measured` : "";
  return `Targets: ${count(true)} met, ${count(false)} missed${unmeasured}.`;
}
