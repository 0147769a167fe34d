import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { listFiles } from "./list-files.js";

const FOLDER = "core/emit/rust/support";

/** Writes Rust's support code as one module, since the compiler reads no files of its own. */
export function embedRust() {
  return {
    name: "embed-rust",
    generateBundle() {
      const files = listFiles(FOLDER, /\.rs$/).map((file) => [
        posix.basename(file),
        readFileSync(file, "utf8").replaceAll("\r\n", "\n"),
      ]);
      const source = `export default ${JSON.stringify(Object.fromEntries(files), null, 2)};\n`;
      this.emitFile({ type: "asset", fileName: `${FOLDER}/sources.js`, source });
    },
  };
}
