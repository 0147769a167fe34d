import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import * as vm from "node:vm";
import { readBytes } from "../adapter/files.js";

const OWN_FOLDER = dirname(fileURLToPath(import.meta.url));
const ASSETS =
  "apng avif bmp gif ico jpg jpeg png svg webp eot otf ttf woff woff2 flac m4a mp3 mp4 ogg wav webm vtt pdf";
/** What Node cannot load by itself. `.mts` is apart, because jest refuses to be told its format. */
const COMPILED = ["prism", "ts", "tsx", "jsx", "css", ...ASSETS.split(" ")];

/** Tests are ES modules where both jest and the project allow it, and components must be whatever the tests are. */
function usesModules(folder = process.cwd()): boolean {
  if (!("SyntheticModule" in vm)) return false;
  const manifest = readBytes(join(folder, "package.json"));
  if (manifest) return /"type"\s*:\s*"module"/.test(manifest.toString());
  return dirname(folder) !== folder && usesModules(dirname(folder));
}

/** Jest takes patterns with forward slashes on every platform. */
const patternOf = (path: string): string => path.replaceAll("\\", "/").replace(/[.*+?^${}()|[\]]/g, "\\$&");

/** A linked copy of this package is not under node_modules. */
const BUILT_FILES = `^${patternOf(dirname(OWN_FOLDER))}/`;

export default {
  testEnvironment: "jsdom",
  moduleFileExtensions: ["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "json", "node", "prism"],
  extensionsToTreatAsEsm: usesModules() ? COMPILED.map((extension) => `.${extension}`) : [],
  resolver: join(OWN_FOLDER, "resolver.cjs"),
  transform: { [`\\.(${[...COMPILED, "[cm]?js", "[cm]ts"].join("|")})$`]: join(OWN_FOLDER, "transformer-entry.cjs") },
  // A package may ship components and styles as they are.
  transformIgnorePatterns: ["/node_modules/.*\\.[cm]?js$", BUILT_FILES],
  coveragePathIgnorePatterns: ["/node_modules/", BUILT_FILES, `\\.(css|${ASSETS.replaceAll(" ", "|")})$`],
  setupFilesAfterEnv: [join(OWN_FOLDER, "setup.cjs")],
};
