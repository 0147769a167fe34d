import { existsSync } from "node:fs";
import { runCheck } from "../../check/index.js";
import { print } from "../terminal.js";
import type { Invocation } from "./index.js";

export async function run({ paths, flags, settings }: Invocation): Promise<number> {
  const { root, projectPath } = await settings();
  const { tsconfig, declarations, manifest, watch } = flags as Partial<Parameters<typeof runCheck>[0]>;
  const chosen = paths.length > 0 ? paths : [existsSync(projectPath) ? projectPath : root];
  return runCheck({ root, paths: chosen, tsconfig, declarations, manifest, watch }, print);
}
