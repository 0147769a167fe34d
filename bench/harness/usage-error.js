/** A mistake in how the benchmark was started. The message says everything, so it is shown without a stack. */
export class UsageError extends Error {}
