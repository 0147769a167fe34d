// Bundles the extension with its client, so that the package needs no node_modules.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "rolldown";
import { packagesIn } from "../../scripts/bundle-libraries.js";

const { output } = await build({
  input: "extension.js",
  platform: "node",
  external: ["vscode"],
  output: { file: "dist/extension.cjs", format: "cjs", minify: true },
});
const notices = packagesIn(output[0]).map(({ title, licence }) => `${title}\n\n${licence}`);
writeFileSync("dist/LICENSE.txt", [readFileSync("../../LICENSE", "utf8"), ...notices].join("\n\n"));
