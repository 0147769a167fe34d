import { arch, availableParallelism, cpus, totalmem, type } from "node:os";
import { chromiumVersion } from "./browser.js";
import { readJson, rootPath } from "./paths.js";
import { installedVersion } from "./prepare.js";

const TOOLS = ["rollup", "terser", "webpack"];

function versionOf(name) {
  if (name === "prism-sfc") return readJson(rootPath("package.json")).version;
  return installedVersion(name) ?? readJson(rootPath("node_modules", name, "package.json")).version;
}

export function describeEnvironment(contenders) {
  const packages = [...contenders.flatMap((contender) => contender.packages), ...TOOLS];
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return {
    hardware: `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory}, ${type()} ${arch()}`,
    versions: {
      Node: process.versions.node,
      Chromium: chromiumVersion(),
      ...Object.fromEntries(packages.map((name) => [name, versionOf(name)])),
    },
  };
}
