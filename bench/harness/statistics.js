function quantile(sorted, fraction) {
  const position = (sorted.length - 1) * fraction;
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below + (above - below) * (position % 1);
}

/** Six significant digits keep results.json readable; counts of bytes stay exact. */
export const tidy = (value) => (Number.isInteger(value) ? value : Number(value.toPrecision(6)));

/** The median, with the quartiles as its spread. */
export function summarise(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const [low, median, high] = [0.25, 0.5, 0.75].map((fraction) => tidy(quantile(sorted, fraction)));
  return { median, low, high, samples: samples.length };
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const geometricMean = (values) => Math.exp(sum(values.map(Math.log)) / values.length);
