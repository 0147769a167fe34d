import { buildApp } from "../build/app.js";
import { writeOutput, type Site } from "../build/output.js";
import { createSteps } from "../build/steps.js";
import { createSummary } from "../build/summary.js";
import { UsageError } from "../errors.js";
import { serveSite } from "../preview/site.js";
import type { Settings } from "../settings/schema.js";
import type { Invocation } from "./index.js";

export async function run(invocation: Invocation): Promise<void> {
  const settings = invocation.settings();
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
  const { step, printTimings } = createSteps();
  const { plugins, printSummary } = createSummary(settings);
  const { files, site } = await buildApp(settings, step, plugins);
  await step("Writing", () => writeOutput(settings, "app", files, site));
  printSummary(files);
  if (settings.buildTimings) printTimings();
  return site;
}
