/** Compiled code and tables that grow in steps account for this much. */
const ALLOWED_GROWTH = 2 ** 20;

export const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(1);

/** What went wrong in a run, as sentences. The first half of the rounds is a warm-up as far as memory goes. */
export function problemsIn(rounds) {
  const problems = rounds.flatMap(({ failures, errors }) => [
    ...failures,
    ...errors.map((error) => `server: ${error}`),
  ]);
  const last = rounds.at(-1);
  if (last.unfinished > 0) problems.push(`${last.unfinished} responses were still open after their clients had gone.`);
  const growth = last.retained - rounds[Math.floor((rounds.length - 1) / 2)].retained;
  if (growth > ALLOWED_GROWTH)
    problems.push(`Memory did not level off: it grew by ${megabytes(growth)} MB in the second half.`);
  return problems;
}
