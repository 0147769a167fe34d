import { execFile, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { PACKAGE_ROOT } from "./project.js";

const DEBIAN_CRATES = "/usr/share/cargo/registry";
const CACHE = join(PACKAGE_ROOT, "node_modules/.cache/prism-rust");

const hasCargo = spawnSync("cargo", ["--version"]).status === 0;

/** The `skip` option of a test that needs Rust. Under CI=true nothing is skipped, so the test fails. */
export const withoutRust =
  !hasCargo && process.env.CI !== "true" && "cargo was not found: install Rust to run this test";

/**
 * Builds a program from `sources` (paths below src/) with every warning an error, and gives the executable's path.
 * Crates come from Debian's packages where those are installed. `name` must be unique among the tests.
 */
export async function buildProgram(name, sources, dependencies = []) {
  const folder = join(CACHE, name);
  const isDebian = existsSync(DEBIAN_CRATES);
  const files = {
    "Cargo.toml": [
      `[package]\nname = "${name}"\nversion = "0.0.0"\nedition = "2021"\n[workspace]`,
      "[profile.dev]\ndebug = false\nincremental = false\n[dependencies]",
      ...dependencies,
    ].join("\n"),
    ".cargo/config.toml": isDebian
      ? `[source.crates-io]\nreplace-with = "debian"\n[source.debian]\ndirectory = "${DEBIAN_CRATES}"`
      : "",
    ...Object.fromEntries(Object.entries(sources).map(([path, text]) => [`src/${path}`, text])),
    "src/main.rs": `#![deny(warnings)]\n#![forbid(unsafe_code)]\n${sources["main.rs"]}`,
  };
  rmSync(folder, { recursive: true, force: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const target = join(CACHE, "target");
  await promisify(execFile)("cargo", ["build", "--quiet", "--target-dir", target], {
    cwd: folder,
    maxBuffer: 2 ** 26,
  }).catch((error) => {
    throw new Error(`cargo build failed in ${folder}:\n${error.stderr?.slice(0, 6000) || error.message}`);
  });
  return join(target, "debug", name);
}

export const CHRONO = 'chrono = { version = "0.4", default-features = false }';
