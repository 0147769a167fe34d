// The tables as rows of text, for the terminal and for Markdown alike.

export function formatNumber(value) {
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en", digits);
}

export const withUnit = (value, unit) => `${formatNumber(value)}${unit === "×" ? "" : " "}${unit}`;

/** The median, and half the distance between the quartiles as a share of it. */
function formatValue({ median, low, high, samples }) {
  const spread = samples > 1 && median > 0 ? ` ±${Math.round((50 * (high - low)) / median)}%` : "";
  return formatNumber(median) + spread;
}

export const contendersOf = (measures) => [...new Set(measures.flatMap(({ values }) => Object.keys(values)))];

function tableOf(measures, heading, formatCell) {
  const names = contendersOf(measures);
  const rows = measures
    .filter(({ values }) => Object.keys(values).length > 0)
    .map(({ title, unit, values }) => [
      `${title} (${unit})`,
      ...names.map((name) => (values[name] ? formatCell(values[name]) : "")),
    ]);
  return [[heading, ...names], ...rows];
}

/** The medians and, where the samples have parts, a second table of those. */
export function measureTables({ measures }) {
  const partsOf = ({ values }) => Object.values(values)[0]?.parts;
  const divided = measures.filter(partsOf);
  const formatParts = ({ parts }) =>
    Object.values(parts)
      .map((part) => part.toFixed(part < 100 ? 1 : 0))
      .join(" / ");
  const heading = divided.length > 0 && `Of which ${Object.keys(partsOf(divided[0])).join(" / ")}`;
  const tables = [tableOf(measures, "Lower is better", formatValue), tableOf(divided, heading, formatParts)];
  return tables.filter((rows) => rows.length > 1);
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
  return [["prism-sfc", "Target", "Measured", "Result"], ...rows];
}

export function countTargets(suites) {
  const count = (met) => suites.flatMap(({ targets }) => targets).filter((target) => target.met === met).length;
  const unmeasured = count(undefined) > 0 ? `, ${count(undefined)} not measured` : "";
  return `Targets: ${count(true)} met, ${count(false)} missed${unmeasured}.`;
}
