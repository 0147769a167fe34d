import { resolve } from "node:path";
import { formatReport, sizeReport, type OutputReport } from "../../size-report/index.js";
import { bundleApp, bundleComponent } from "../build/client.js";
import { requireComponent, requireSources } from "../build/sources.js";
import { hasColor, print, showProgress } from "../terminal.js";
import type { Invocation } from "./index.js";

/** Measures what a minified build would ship, and writes none of it. */
export async function run({ paths: [path], flags, settings: readSettings }: Invocation): Promise<void> {
  const settings = { ...(await readSettings()), minify: flags.minify !== false };
  const { json, html, budget } = flags as Record<string, string | undefined>;
  const budgets = budget === undefined ? [] : [{ gzip: Number(budget) || budget }];
  const onReport = (report: OutputReport): void => print(formatReport(report, { color: hasColor() }));
  const plugins = [sizeReport({ root: settings.root, terminal: false, json, html, budgets, onReport })];

  showProgress("Measuring");
  if (path) await bundleComponent(settings, requireComponent(resolve(path)), plugins);
  else await bundleApp(settings, requireSources(settings), plugins);
}
