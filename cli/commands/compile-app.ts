import { buildApp } from "../build/app.js";
import { writeOutput } from "../build/output.js";
import type { Site } from "../build/record.js";
import { createSteps } from "../build/steps.js";
import { createSummary } from "../build/summary.js";
import { UsageError } from "../errors.js";
import { serveSite } from "../preview/site.js";
import type { Settings } from "../settings/schema.js";
import type { Invocation } from "./index.js";

export async function run(invocation: Invocation): Promise<void> {
  const settings = await invocation.settings();
  if (settings.run) requireBundle(settings);
  const site = await compileApp(settings);
  if (settings.run) await serveSite(settings, site!);
}

export function requireBundle({ bundleOutput }: Settings): void {
  if (!bundleOutput)
    throw new UsageError(
      'Unbundled output is for another bundler, and cannot be served. Use "prism dev", or --bundleOutput true.',
    );
}

export async function compileApp(settings: Settings): Promise<Site | undefined> {
  // Also for `prism run`, which otherwise leaves it as it is.
  process.env.NODE_ENV = "production";
  const { step, printTimings } = createSteps();
  const { plugins, printSummary } = createSummary(settings);
  const output = await buildApp(settings, step, plugins);
  await step("Writing", () => writeOutput(settings, "app", output));
  printSummary(output.files);
  if (settings.buildTimings) printTimings();
  return output.site;
}
