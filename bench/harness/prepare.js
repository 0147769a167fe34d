import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { benchPath, readJson, rootPath } from "./paths.js";
import { UsageError } from "./usage-error.js";

export const installedVersion = (name) => readJson(benchPath("node_modules", name, "package.json"))?.version;

/** Installs the peers unless each is there at its pinned version. The bundlers come from the main install. */
export function prepare() {
  if (!existsSync(rootPath("node_modules/rollup"))) throw new UsageError("Run `npm ci` in the project's root first.");
  const pinned = Object.entries(readJson(benchPath("package.json")).devDependencies);
  if (pinned.every(([name, version]) => installedVersion(name) === version)) return;
  console.log("Installing the peers into bench/node_modules");
  const command = "npm ci --include=dev --no-audit --no-fund --loglevel=error";
  const { status } = spawnSync(command, { cwd: benchPath(), stdio: "inherit", shell: true });
  if (status !== 0) throw new UsageError("The peers could not be installed: see npm's message above.");
}

/** Some peers need a newer Node than the project does, and every contender runs on the same one. */
export function rerunOnPinnedNode() {
  if (process.versions.node === installedVersion("node")) return;
  const node = benchPath("node_modules/node", readJson(benchPath("node_modules/node/package.json")).bin.node);
  const { status, error } = spawnSync(node, process.argv.slice(1), { stdio: "inherit" });
  if (error) throw new UsageError("The `node` package has no binary. Let npm run its install script, in bench/.");
  process.exit(status ?? 1);
}
