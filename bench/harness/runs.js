import { summarise } from "./statistics.js";

/** The median of the runs' medians. Its spread is from the lowest of them to the highest. */
function combineValues(values) {
  if (values.length === 1) return values[0];
  const medians = values.map(({ median }) => median);
  return {
    median: summarise(medians).median,
    low: Math.min(...medians),
    high: Math.max(...medians),
    samples: values.length,
  };
}

/** Joins the measures of several runs of a suite. A contender that any run lacks has no figure. */
export function combineRuns(runs) {
  return runs[0].map((measure, index) => {
    const valuesOf = (name) => runs.map((run) => run[index].values[name]);
    const names = Object.keys(measure.values).filter((name) => valuesOf(name).every(Boolean));
    return { ...measure, values: Object.fromEntries(names.map((name) => [name, combineValues(valuesOf(name))])) };
  });
}
