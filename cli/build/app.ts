import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hash } from "../../adapter/files.js";
import { isWithin, posixRelative } from "../../adapter/folders.js";
import { noServer, serverFileInAssets } from "../../adapter/problems.js";
import { BuildError, inFile, report } from "../../adapter/report.js";
import { isServerOnly } from "../../adapter/server-only.js";
import { renderShell } from "../../runtime/server/pages/index.js";
import type { PublicFile } from "../../server/index.js";
import { shown } from "../errors.js";
import type { Settings } from "../settings/schema.js";
import { warn } from "../terminal.js";
import { buildBackend, type App } from "./backend.js";
import { bundleApp } from "./client.js";
import { unbundleApp } from "./mirror/unbundled.js";
import type { Files, Output } from "./output.js";
import { prerender } from "./prerender/index.js";
import { filesToKeep } from "./record.js";
import { SERVER_ENTRY } from "./server-bundle.js";
import { loadShell } from "./shell.js";
import { requireSources, type Sources } from "./sources.js";
import type { Step } from "./steps.js";

/** A whole build. `extra` plugins join the browser's bundle. */
export async function buildApp(settings: Settings, step: Step, extra: object[]): Promise<Output> {
  const { outputPath, serverOutputPath, context, bundleOutput, relativeBasePath: base } = settings;
  const sources = requireSources(settings);
  const shell = loadShell(settings);
  const client = await step("Browser modules", () =>
    bundleOutput ? bundleApp(settings, sources, extra) : unbundleApp(settings, sources),
  );
  const defaults = { shell, assets: client.assets };
  const shellName = context === "client" ? "index.html" : "shell.html";

  const served: Files = new Map([...client.files, [shellName, renderShell(defaults)]]);
  const hasServerCode = sources.serverFiles.length > 0 || client.components.some((each) => each.hasServerCode);
  const exposed = sources.copied.filter(isServerOnly).map((file) => inFile(file, serverFileInAssets(hasServerCode)));
  const unused = context === "client" ? sources.serverFiles.map((file) => inFile(file, noServer())) : [];
  report([...exposed, ...unused], ({ message }) => warn(message));
  const copied = await step("Assets", () => copyAssets(settings, sources, served));
  const previous = bundleOutput ? filesToKeep(settings) : new Map<string, undefined>();
  // A plugin may give a file a fixed name.
  const isHashed = (name: string): boolean => bundleOutput && !copied.has(name) && hasHash(name, settings);
  function listServed(): PublicFile[] {
    const current = [...served].map(([name, content]) => ({ name, hashed: isHashed(name), version: hash(content) }));
    const kept = [...previous.values()].flatMap((file) => (file && !served.has(file.name) ? file : []));
    return [...current, ...kept].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  const app: App = {
    sources,
    defaults,
    components: client.components,
    sealing: client.sealing,
    hasServerCode,
    served,
    listServed,
  };
  const pages: Files = settings.prerender ? await step("Prerendering", () => prerender(settings, app)) : new Map();
  const modules: Files = wantsServer(settings)
    ? await step("Server modules", () => buildBackend(settings, app))
    : new Map();
  const server = modules.has(`${SERVER_ENTRY}.js`) ? join(serverOutputPath, `${SERVER_ENTRY}.js`) : undefined;
  // A server renders each page afresh.
  if (!server) for (const [name, content] of pages) served.set(name, content);

  const files: Files = new Map([...served, ...pages].map(([name, content]) => [join(outputPath, name), content]));
  for (const [name, content] of modules) {
    const path = join(serverOutputPath, name);
    if (files.has(path))
      throw new BuildError(
        `${shown(path)} is both a public file and a server module. Choose another serverOutputPath.`,
      );
    files.set(path, content);
  }
  if (!bundleOutput) return { files };

  const site = {
    base,
    publicFiles: listServed(),
    shell: shellName,
    server: server && posixRelative(outputPath, server),
  };
  const kept = [...previous.keys()].filter((path) => !files.has(path));
  return { files, kept, site: settings.prerender && !server ? { ...site, isPrerendered: true } : site };
}

/** A prerendered folder is published whole, so the server's code stays out of it unless a server is asked for. */
function wantsServer({ context, prerender, generateServer, outputPath, serverOutputPath }: Settings): boolean {
  if (context === "client") return false;
  return !prerender || !!generateServer || !isWithin(outputPath, serverOutputPath);
}

const hasHash = (name: string, { versioning }: Settings): boolean =>
  /\.[\w-]{8}(\.\w+)?$/.test(name) && (name.startsWith("assets/") || (versioning && /\.(js|css)$/.test(name)));

/** Gives the names that it adds. */
function copyAssets({ assetPath }: Settings, { copied }: Sources, served: Files): Set<string> {
  const added = new Set<string>();
  for (const file of copied) {
    const name = posixRelative(assetPath, file);
    const content = readFileSync(file);
    const rival = served.get(name);
    if (rival === undefined) added.add(name);
    else if (!content.equals(Buffer.from(rival))) {
      throw new BuildError(
        `${shown(file)} would replace the build's own ${name}. Rename it${name.endsWith(".html") ? ", or make it the templatePath" : ""}.`,
      );
    }
    served.set(name, content);
  }
  return added;
}
