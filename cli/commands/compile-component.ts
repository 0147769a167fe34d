import { join, resolve } from "node:path";
import { bundleComponent } from "../build/client.js";
import { writeOutput, type Files } from "../build/output.js";
import { requireComponent } from "../build/sources.js";
import { createSteps } from "../build/steps.js";
import { createSummary } from "../build/summary.js";
import { unbundleComponent } from "../build/mirror/unbundled.js";
import type { Invocation } from "./index.js";

export async function run({ paths: [path], settings: readSettings }: Invocation): Promise<void> {
  const settings = await readSettings();
  const file = requireComponent(resolve(path ?? settings.componentPath));
  const { step, printTimings } = createSteps();
  const { plugins, printSummary } = createSummary(settings);

  const built = await step("Browser modules", () =>
    settings.bundleOutput ? bundleComponent(settings, file, plugins) : unbundleComponent(settings, file),
  );
  const files: Files = new Map([...built].map(([name, content]) => [join(settings.outputPath, name), content]));
  await step("Writing", () => writeOutput(settings, "component", { files }));
  printSummary(files);
  if (settings.buildTimings) printTimings();
}
