import { readRecord } from "../build/record.js";
import { serveSite } from "../preview/site.js";
import type { Invocation } from "./index.js";

export async function run(invocation: Invocation): Promise<void> {
  const settings = await invocation.settings();
  let { site } = readRecord(settings, "app");
  if (!site) {
    const { compileApp, requireBundle } = await import("./compile-app.js");
    requireBundle(settings);
    site = await compileApp(settings);
  }
  await serveSite(settings, site!);
}
