import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { benchPath, writeFile } from "../../harness/paths.js";
import { host, workloadPath } from "../prism.js";

const hasRust = spawnSync("rustc", ["--version"]).status === 0;

/** Builds the list page's Rust output as `cargo build --release` would. */
async function serverCommand() {
  const { compileRust } = await import("../../../dist/core/emit/rust/index.js");
  const { files, diagnostics } = compileRust([workloadPath("list")], {
    host,
    root: benchPath("workloads"),
  });
  if (!files["mod.rs"]) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  const out = (...parts) => benchPath("out/prism-rust", ...parts);
  for (const [path, code] of Object.entries(files)) writeFile(out("templates", path), code);
  const main = writeFile(out("main.rs"), readFileSync(new URL("main.rs", import.meta.url)));
  const { status, stderr } = spawnSync("rustc", ["--edition=2021", "-Copt-level=3", "-o", out("render-loop"), main], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return [out("render-loop")];
}

// Without a Rust toolchain it takes part in no suite.
export default { name: "prism-rust", role: "subject", packages: [], ...(hasRust && { serverCommand }) };
