import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "rollup";
import { hash } from "../../adapter/files.js";
import { posixRelative } from "../../adapter/folders.js";
import { BuildError } from "../../adapter/report.js";
import { renderShell } from "../../runtime/server/pages/index.js";
import { shown } from "../errors.js";
import type { Settings } from "../settings/schema.js";
import { buildBackend } from "./backend.js";
import { bundleApp, type AppBundle } from "./client.js";
import type { Files, Site } from "./output.js";
import { SERVER_ENTRY } from "./server-bundle.js";
import { loadShell } from "./shell.js";
import { requireSources, type Sources } from "./sources.js";
import type { Step } from "./steps.js";
import { unbundleApp } from "./mirror/unbundled.js";

/** A whole build, by absolute path. `extra` plugins join the browser's bundle. */
export async function buildApp(
  settings: Settings,
  step: Step,
  extra: Plugin[],
): Promise<{ files: Files; site?: Site }> {
  const { outputPath, serverOutputPath, context, bundleOutput, relativeBasePath: base } = settings;
  const sources = requireSources(settings);
  const shell = loadShell(settings);
  const client: AppBundle = await step("Browser modules", () =>
    bundleOutput ? bundleApp(settings, sources, extra) : unbundleApp(settings, sources),
  );
  const defaults = { shell, assets: client.assets };
  const shellName = context === "client" ? "index.html" : "shell.html";

  const served: Files = new Map([...client.files, [shellName, renderShell(defaults)]]);
  await step("Assets", () => copyAssets(settings, sources, served));
  const isHashed = (name: string): boolean =>
    bundleOutput && client.files.has(name) && (settings.versioning || name.startsWith("assets/"));
  const listServed = () =>
    [...served.keys()].sort().map((name) => ({ name, hashed: isHashed(name), version: hash(served.get(name)!) }));

  const app = { sources, defaults, routed: client.routed, served, listServed };
  const modules: Files =
    context === "client" ? new Map() : await step("Server modules", () => buildBackend(settings, app));

  const files: Files = new Map([...served].map(([name, content]) => [join(outputPath, name), content]));
  for (const [name, content] of modules) {
    const path = join(serverOutputPath, name);
    if (files.has(path))
      throw new BuildError(
        `${shown(path)} is both a public file and a server module. Choose another serverOutputPath.`,
      );
    files.set(path, content);
  }
  protectSources(files, [...Object.values(sources).flat(), settings.templatePath]);

  const server = modules.has(`${SERVER_ENTRY}.js`)
    ? posixRelative(outputPath, join(serverOutputPath, `${SERVER_ENTRY}.js`))
    : undefined;
  return { files, site: bundleOutput ? { base, publicFiles: listServed(), shell: shellName, server } : undefined };
}

function copyAssets({ assetPath }: Settings, { copied }: Sources, served: Files): void {
  for (const file of copied) {
    const name = posixRelative(assetPath, file);
    const content = readFileSync(file);
    const rival = served.get(name);
    if (rival !== undefined && !content.equals(Buffer.from(rival))) {
      throw new BuildError(
        `${shown(file)} would replace the build's own ${name}. Rename it${name.endsWith(".html") ? ", or make it the templatePath" : ""}.`,
      );
    }
    served.set(name, content);
  }
}

export function protectSources(files: Files, sources: (string | undefined)[]): void {
  const lost = sources.find((file) => file && files.has(file));
  if (lost) throw new BuildError(`The build would overwrite its own source ${shown(lost)}. Choose another outputPath.`);
}
