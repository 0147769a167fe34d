import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundleDependencies } from "../../scripts/bundle-dependencies.js";
import { PACKAGE_ROOT, temporaryFolder } from "./project.js";

export const MANIFEST = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));

/** Runs a command and gives what it printed. A failure shows all of that. */
export function run(cwd, command, ...rest) {
  const isScript = process.platform === "win32" && command === "npm";
  try {
    return execFileSync(command, rest, { cwd, encoding: "utf8", stdio: "pipe", shell: isScript });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

export const packFolder = (folder) => join(folder, run(folder, "npm", "pack", "--silent").trim());

/** Packs a copy with no `prepare`, which would rebuild dist/ under the tests that are running. */
export async function pack(t) {
  const folder = temporaryFolder(t);
  for (const entry of MANIFEST.files) cpSync(join(PACKAGE_ROOT, entry), join(folder, entry), { recursive: true });
  // The quick build leaves this step out.
  if (!existsSync(join(folder, "dist/dependencies"))) await bundleDependencies(join(folder, "dist"));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...MANIFEST, scripts: {} }));
  return packFolder(folder);
}
